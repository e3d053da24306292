import type { Span } from '../ampl/sources.ts';
import { cited, parseNumber, type Cursor } from '../reading.ts';

type Mark = '.' | ',';

const numeral = (mark: string, groupMark: string) =>
  new RegExp(
    `^[-+]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[${groupMark} '’]\\d{3})+)(?:${mark}\\d*)?|${mark}\\d+)(?:[eEdD][-+]?\\d+)?(?<!,)$`,
  );

const NUMERALS = { '.': numeral('\\.', ','), ',': numeral(',', '.') };

export const isNumeral = (cell: string): boolean => NUMERALS['.'].test(cell) || NUMERALS[','].test(cell);

export const valueOf = (cell: string, mark: Mark): number =>
  parseNumber(mark === '.' ? cell.replace(/[, '’]/g, '') : cell.replace(/[. '’]/g, '').replace(',', '.'));

/** The decimal mark that the cells agree on. Where 1,234 is all there is to go by, the delimiter may decide. */
export function decimalMark(
  at: Cursor,
  rows: readonly (Span & { cells: readonly string[] })[],
  delimiter: string,
): Mark {
  const first: Partial<Record<Mark | 'either.' | 'either,', { cell: string; row: Span }>> = {};
  for (const row of rows) {
    for (const cell of row.cells) {
      if (!/[.,]/.test(cell)) continue;
      const [withPoint, withComma] = [NUMERALS['.'].test(cell), NUMERALS[','].test(cell)];
      if (withPoint && withComma) first[cell.includes('.') ? 'either.' : 'either,'] ??= { cell, row };
      else if (withPoint || withComma) first[withPoint ? '.' : ','] ??= { cell, row };
    }
  }
  const { '.': point, ',': comma } = first;
  if (point && comma) {
    const later = point.row.start > comma.row.start ? point : comma;
    throw at.fault(
      `${cited(point.cell)} has a decimal point and ${cited(comma.cell)} a decimal comma. Use one mark throughout.`,
      later.row,
    );
  }
  if (point || comma) return point ? '.' : ',';
  const doubtful =
    (delimiter === ';' ? undefined : first['either,']) ?? (';\t'.includes(delimiter) ? first['either.'] : undefined);
  if (!doubtful) return delimiter === ';' ? ',' : '.';
  const { cell, row } = doubtful;
  const readings = [valueOf(cell, '.'), valueOf(cell, ',')].sort((a, b) => Math.abs(a) - Math.abs(b));
  throw at.fault(
    `${cited(cell)} may be ${readings[0]} or ${readings[1]}. Write ${cell}0 for the first, or ${readings[1]} for the second.`,
    row,
  );
}
