import { range } from '../../numerics/dense/matrix.ts';
import { cited, type Cursor } from '../reading.ts';
import type { CellRow } from './cells.ts';
import { isNumeral } from './numerals.ts';

/** What a spreadsheet shows for a missing number, or a number with a slip in it. */
const SPOILT_NUMBER = /^([-+]?(nan|inf(inity)?|n\/?a|null|none)|#.*|[-+.\d][-+.,\d]*[a-z][\d.]*)$/i;

export const isLabel = (cell = ''): boolean =>
  cell === '' || (/\p{L}/u.test(cell) && !isNumeral(cell) && !SPOILT_NUMBER.test(cell));

export const isCounting = (values: readonly number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && values.every((value, k) => value === values[0] + k);

/** The rows and the columns that hold the numbers. `heading` is the row of words above them, if there is one. */
export function withoutLabels(at: Cursor, all: readonly CellRow[], heading: CellRow | undefined) {
  const longest = all.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const used = range(longest).filter((j) => all.some(({ cells }) => cells[j]));
  const [corner, ...others] = used;
  const isNumbered = isNumberedHeader(
    others.map((j) => all[0].cells[j] ?? ''),
    all.map(({ cells }) => cells[corner]),
  );
  const [header, rows] = isNumbered ? [all[0], all.slice(1)] : [heading, all];
  const down = rows.map(({ cells }) => cells[corner]);
  const hasHeader = header !== undefined && others.length > 0 && others.every((j) => header.cells[j]);
  const hasLabels = others.length > 0 && (isNumbered || (hasHeader && !header.cells[corner]) || down.every(isLabel));
  const columns = hasLabels ? others : used;
  const total = [...rows, ...(hasHeader ? [header] : [])].find(({ cells }) =>
    cells.some((cell) => /^(total|sum)s?$/i.test(cell)),
  );
  if (total) throw at.fault('Totals are no part of a matrix. Remove them.', total);
  if (hasHeader)
    requireOrder(
      at,
      header,
      columns.map((j) => header.cells[j]),
      down.map((label) => (hasLabels ? label : '')),
    );
  return { rows, columns, labelled: { rows: hasLabels, columns: hasHeader } };
}

/** Numbers are labels if they follow a corner that is none, and either count or are repeated down the side. */
function isNumberedHeader(across: readonly string[], [corner, ...down]: readonly string[]): boolean {
  if (down.length === 0 || !isLabel(corner) || (corner && !isNumeral(down[0]))) return false;
  const labels = across.length > 2 && isLabel(across.at(-1)) ? across.slice(0, -1) : across;
  return labels.every(Boolean) && (isCounting(labels.map(Number)) || labels.every((label, k) => label === down[k]));
}

/** Entries are taken by their position, so labels that say otherwise must not pass unseen. */
function requireOrder(at: Cursor, header: CellRow, across: readonly string[], down: readonly string[]): void {
  const [columnLabels, rowLabels] = [new Set(across), new Set(down)];
  const k = down.findIndex((label, i) => label !== across[i]);
  if (k >= 0 && k < across.length && columnLabels.has(down[k]) && rowLabels.has(across[k])) {
    const cause = `Row ${k + 1} is ${cited(down[k])}, but column ${k + 1} is ${cited(across[k])}.`;
    throw at.fault(`${cause} Put the rows and the columns in the same order.`, header);
  }
  if (across.length === down.length + 1 && across.slice(0, -1).includes('q') && !rowLabels.has('q'))
    throw at.fault('The column q must be the last.', header);
}
