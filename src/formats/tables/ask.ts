import { BiactiveError } from '../../model/errors.ts';
import { cliqueMatrix } from '../../model/questions/graph.ts';
import { readQuestion } from '../questions/read.ts';
import { writeQuestion } from '../questions/write.ts';
import type { SourceFile } from '../source.ts';
import { isCounting } from './labels.ts';
import { shapeOf, type Table } from './table.ts';

export const ASKS = ['lcp', 'copositivity', 'standard-qp', 'eicp'] as const;

export type Ask = (typeof ASKS)[number];

export interface Asked {
  readonly ask: Ask;
  /** For the copositivity of a graph: its matrix is copositive exactly if no clique has more vertices than this. */
  readonly clique?: number;
}

type Rows = Table['rows'];

const refuse = ({ file, line }: Table, message: string) =>
  new BiactiveError('input', message, { file, line, column: 1 });

const isSquare = (rows: Rows) => rows.length > 0 && rows.length === rows[0].length;
const isVector = ({ rows }: Table) => rows.length === 1 || rows[0].length === 1;
const shapesOf = (tables: readonly Table[]) =>
  tables.slice(0, 4).map(shapeOf).join(' and ') + (tables.length > 4 ? ' and more' : '');

const numbersRows = ({ rows, labelled }: Table) => !labelled?.rows && isCounting(rows.map((row) => row[0]));
const numbersColumns = ({ rows, labelled }: Table) => !labelled?.columns && isCounting(rows[0]);

/** A first row or column that only counts is dropped, where the matrix is square without it and not with it. */
function square(table: Table, what: string): Rows {
  const { rows } = table;
  const narrower = rows.map((row) => row.slice(1));
  if (isSquare(rows)) return rows;
  if (numbersColumns(table) && isSquare(rows.slice(1))) return rows.slice(1);
  if (numbersRows(table) && isSquare(narrower)) return narrower;
  throw refuse(table, `${what} must be square, but this table is ${shapeOf(table)}.`);
}

/** A table that is cut after `height` rows, if its file sets the rest apart. */
const cut = (table: Table, height: number): Table[] =>
  table.breaks?.includes(height)
    ? [table.rows.slice(0, height), table.rows.slice(height)].map((rows) => ({ ...table, rows }))
    : [table];

function lcpData(given: readonly Table[]): { M: Rows; q: readonly number[] } {
  const tables = given.length === 1 ? cut(given[0], given[0].rows[0].length) : given;
  const [first, second] = tables;
  const { rows } = first;
  if (tables.length === 1 && rows[0].length === rows.length + 1) {
    if (rows.length > 2 && numbersRows(first))
      throw refuse(
        first,
        'The first column may number the rows, or be part of M. If it is part of M, put a label before each row.',
      );
    return { M: rows.map((row) => row.slice(0, -1)), q: rows.map((row) => row[rows.length]) };
  }
  if (tables.length === 1 && rows[0].length === rows.length + 2 && numbersRows(first))
    return { M: rows.map((row) => row.slice(1, -1)), q: rows.map((row) => row[rows.length + 1]) };
  if (tables.length !== 2 || !tables.some(isVector))
    throw refuse(
      first,
      `An LCP needs a square M and a vector q: as one more column, or as a table of its own. This is ${shapesOf(tables)}.`,
    );
  const [M, q] = isVector(second) && !/^q$/i.test(first.name ?? '') ? [first, second] : [second, first];
  if (!isVector(q)) throw refuse(q, `q must be one row or one column, but this table is ${shapeOf(q)}.`);
  return { M: square(M, 'M'), q: q.rows.flat() };
}

function pencilData(given: readonly Table[]): { A: Rows; B?: Rows } {
  const tables = given.length === 1 ? cut(given[0], given[0].rows[0].length) : given;
  if (tables.length > 2)
    throw refuse(tables[2], `This question takes A, and B if it is not the identity. These are ${shapesOf(tables)}.`);
  const [A, B] =
    tables.length === 2 && (tables[0].name === 'B' || tables[1].name === 'A') ? tables.toReversed() : tables;
  return { A: square(A, 'A'), B: B && square(B, 'B') };
}

function formOf(tables: readonly Table[], name: string, sigma: number | undefined) {
  const [table, second] = tables;
  if (second) throw refuse(second, `This question takes one matrix, but these are ${shapesOf(tables)}.`);
  if (!table.isGraph) return square(table, name);
  if (sigma === undefined || !Number.isInteger(sigma) || sigma < 1)
    throw refuse(
      table,
      'For the copositivity of a graph, give the size of clique that is not to be exceeded: a whole number from 1.',
    );
  return cliqueMatrix({ order: table.rows.length, joined: (i, j) => table.rows[i][j] === 1 }, sigma);
}

function dataOf(tables: readonly Table[], { ask, clique }: Asked): object {
  if (clique !== undefined && !(ask === 'copositivity' && tables[0].isGraph))
    throw refuse(tables[0], 'A size of clique goes only with the copositivity of a DIMACS graph.');
  if (ask === 'lcp') return { class: 'LCP', ...lcpData(tables) };
  if (ask === 'eicp') return { class: 'EiCP', ...pencilData(tables) };
  if (ask === 'copositivity') return { class: 'copositivity', M: formOf(tables, 'M', clique) };
  return { class: 'standard QP', Q: formOf(tables, 'Q', 1) };
}

/** The JSON file of the question that is asked about some tables. It is known to read. */
export function questionAbout(tables: readonly Table[], asked: Asked): SourceFile {
  const file = { name: `${tables[0].file.replace(/\.\w+$/, '')}.json`, text: writeQuestion(dataOf(tables, asked)) };
  try {
    readQuestion(file);
  } catch (error) {
    throw error instanceof BiactiveError ? refuse(tables[0], error.message) : error;
  }
  return file;
}

/** The question that the shapes suggest, to offer first. */
export function likelyAsk(tables: readonly Table[]): Ask {
  const [{ rows, isGraph }] = tables;
  if (isGraph) return 'standard-qp';
  if (tables.length > 1) return tables.some(isVector) ? 'lcp' : 'eicp';
  if (!isSquare(rows)) return rows.length === 2 * rows[0].length ? 'eicp' : 'lcp';
  return rows.every((row, i) => row.every((value, j) => value === rows[j][i])) ? 'copositivity' : 'eicp';
}
