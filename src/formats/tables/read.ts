import { BiactiveError } from '../../model/errors.ts';
import { plainFile } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { readDelimited } from './delimited.ts';
import { readDimacs } from './dimacs.ts';
import { readLiterals } from './literal.ts';
import { readMatrixMarket } from './matrix-market.ts';
import type { Table } from './table.ts';

const MATRIX_MARKET = /%MatrixMarket/i;
const DIMACS = /^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$/im;
const LITERAL = /^[^\n[%#]*?(?:^|[=(*>-])[ \t]*\[[\s[]{0,200}[-+.\d%#]/m;
const ROW_OF_NUMBERS = /(?:^|[\t;,| ])"?[-+]?[.,]?\d[\d.,eE+-]{0,40}"?[\t;,| ]{0,40}\r?$/m;

export const isDimacs = (text: string): boolean => DIMACS.test(text);

export const looksLikeTable = (text: string): boolean =>
  [MATRIX_MARKET, DIMACS, LITERAL, ROW_OF_NUMBERS].some((pattern) => pattern.test(text));

/** The matrices and vectors in a file, whose format is told by its content. */
export function readTables(given: SourceFile): Table[] {
  const file = plainFile(given);
  const { name, text } = file;
  if (MATRIX_MARKET.test(text)) return [readMatrixMarket(file)];
  if (DIMACS.test(text)) return [readDimacs(file)];
  const tables = LITERAL.test(text) ? readLiterals(file) : readDelimited(file);
  if (tables.length === 0)
    throw new BiactiveError('input', `${name} holds no numbers.`, { file: name, line: 1, column: 1 });
  return tables;
}
