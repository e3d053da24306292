import { formatNumber } from '../../numerics/format.ts';
import type { Random } from '../../numerics/random.ts';

type Rows = readonly (readonly number[])[];

export const listOf = <T>(length: number, entry: (i: number) => T): T[] => Array.from({ length }, (_, i) => entry(i));

export const matrixOf = (rows: number, columns: number, entry: (i: number, j: number) => number) =>
  listOf(rows, (i) => listOf(columns, (j) => entry(i, j)));

export const inner = (a: readonly number[], b: readonly number[]) =>
  a.reduce((total, entry, k) => total + entry * b[k], 0);

/** Four decimals, so that the file holds exactly the numbers that the generator reasoned with. */
export const rounded = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;

/** AMPL data for parameters over 1..n, a column each. */
export function columnData(columns: Readonly<Record<string, readonly number[]>>): string {
  const lists = Object.values(columns);
  const lines = lists[0].map((_, i) => [i + 1, ...lists.map((list) => list[i])].join('  '));
  return `param: ${Object.keys(columns).join(' ')} :=\n${lines.map((line) => `  ${line}`).join('\n')};`;
}

/** AMPL data for the nonzero entries of a matrix, a row a line. */
export function matrixData(name: string, rows: Rows): string {
  const lines = rows.flatMap((row, i) => {
    const entries = row.flatMap((value, j) => (value === 0 ? [] : [`${j + 1} ${formatNumber(value, 14)}`]));
    return entries.length > 0 ? [`  [${i + 1},*]  ${entries.join('  ')}`] : [];
  });
  return `param ${name} :=\n${lines.join('\n')};`;
}

export const sparseNormal = (order: number, density: number, random: Random): number[][] =>
  listOf(order, () => listOf(order, () => (random.uniform() < density ? rounded(random.normal()) : 0)));

/** The symmetric matrix with the lower triangle of this one. */
export const mirrored = (rows: Rows): number[][] =>
  rows.map((row, i) => row.map((value, j) => (j <= i ? value : rows[j][i])));
