import Papa from 'papaparse';
import type { Span } from '../ampl/sources.ts';
import type { Cursor } from '../reading.ts';
import { isNumeral } from './numerals.ts';

export interface CellRow extends Span {
  readonly cells: string[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
export const SPACES = ' ';
const SAMPLE = 200_000;

function split(text: string, delimiter: string, at?: Cursor): CellRow[] {
  if (delimiter === SPACES) {
    return Array.from(text.matchAll(/^.*$/gm), ({ 0: line, index: start }) => ({
      cells: Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word),
      start,
      end: start + line.length,
    }));
  }
  const rows: CellRow[] = [];
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const span = { start, end: Math.max(start, meta.cursor - 1) };
      if (errors.length > 0 && at) throw at.fault('The quotation marks of this row do not match.', span);
      rows.push({ cells: data.map((cell) => cell.trim().replace(/^=?"(.*)"$|^'(?=[-+.\d])/, '$1')), ...span });
      start = meta.cursor;
    },
  });
  return rows;
}

/** The delimiter that Excel's `sep=` line names, or else the first that is seen to stand between numbers. */
function delimiterOf(text: string): string {
  const declared = /^"?sep=([\t;,|])/i.exec(text);
  if (declared) return declared[1];
  const sample = text.slice(0, SAMPLE);
  const filled = (delimiter: string) =>
    split(sample, delimiter).filter(({ cells }) => cells.length > 1 || delimiter === SPACES);
  const hasNeighbours = ({ cells }: CellRow) =>
    cells.filter(Boolean).some((cell, k, all) => k > 0 && isNumeral(cell) && isNumeral(all[k - 1]));
  const endsInNumber = ({ cells }: CellRow) => isNumeral(cells.findLast(Boolean) ?? '');
  // A tab or a semicolon beside a lone number settles it: "q1;1,5" is not "q1;1" and "5".
  const isSure = (delimiter: string) => delimiter !== ',' && filled(delimiter).filter(endsInNumber).length > 1;
  return (
    DELIMITERS.find((delimiter) => filled(delimiter).some(hasNeighbours) || isSure(delimiter)) ??
    (filled(SPACES).some(hasNeighbours)
      ? SPACES
      : DELIMITERS.find((delimiter) => filled(delimiter).some(endsInNumber))) ??
    SPACES
  );
}

export function cellsOf(at: Cursor): { rows: CellRow[]; delimiter: string } {
  // Comments are blanked, so that every row keeps its place. A cell such as #N/A is no comment.
  const text = at.file.text.replace(/^(?:#(?![A-Z/\d]+[!?]|N\/A)|%|\/\/).*/gm, (comment) => ' '.repeat(comment.length));
  const delimiter = delimiterOf(text);
  return { rows: split(text, delimiter, at), delimiter };
}
