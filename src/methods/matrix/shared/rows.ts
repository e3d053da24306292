import type { Bounded } from '../../../model/problem.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import { fromRows, type SparseRow } from '../../../numerics/sparse.ts';
import type { Vector } from '../../../numerics/vector.ts';

/** A column and its coefficient. A column may come more than once. */
export type Term = readonly [column: number, weight: number];

export interface Row extends SparseRow, Bounded {}

export function rowBetween(lower: number, terms: readonly Term[], upper: number): Row {
  const present = terms.filter(([, weight]) => weight !== 0);
  return { indices: present.map(([j]) => j), values: present.map(([, weight]) => weight), lower, upper };
}

export const atLeast = (terms: readonly Term[], lower: number): Row => rowBetween(lower, terms, Infinity);

export const atMost = (terms: readonly Term[], upper: number): Row => rowBetween(-Infinity, terms, upper);

export const equalTo = (terms: readonly Term[], value: number): Row => rowBetween(value, terms, value);

/** factor * weights[k] for the column first + k. */
export const termsFrom = (first: number, weights: Vector, factor = 1): Term[] =>
  Array.from(weights, (weight, k) => [first + k, factor * weight]);

export const linearProgram = (cost: Vector, rows: readonly Row[], lower: Vector, upper: Vector): LinearProgram => ({
  cost,
  matrix: fromRows(rows, cost.length),
  lower,
  upper,
  rowLower: Float64Array.from(rows, (row) => row.lower),
  rowUpper: Float64Array.from(rows, (row) => row.upper),
});
