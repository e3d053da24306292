import type { Bounded } from '../../model/problem.ts';
import type { LinearProgram, MixedIntegerProgram } from '../../model/programs.ts';
import { range } from '../../numerics/dense/matrix.ts';
import { fromRows, rowOf, type SparseRow } from '../../numerics/sparse.ts';
import { filled, joined, type Vector } from '../../numerics/vector.ts';

/** A column and its coefficient. A column may come more than once. */
export type Term = readonly [column: number, weight: number];

export interface Row extends SparseRow, Bounded {}

export const sparseOf = (terms: readonly Term[]): SparseRow => ({
  indices: terms.map(([j]) => j),
  values: terms.map(([, weight]) => weight),
});

export function rowBetween(lower: number, terms: readonly Term[], upper: number): Row {
  const present = terms.filter(([, weight]) => weight !== 0);
  return { ...sparseOf(present), lower, upper };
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

export function withRows(program: LinearProgram, rows: readonly Row[]): LinearProgram {
  if (rows.length === 0) return program;
  const { matrix, rowLower, rowUpper } = program;
  const [lower, upper] = [rows.map((row) => row.lower), rows.map((row) => row.upper)];
  return {
    ...program,
    matrix: fromRows([...range(matrix.rows).map((i) => rowOf(matrix, i)), ...rows], matrix.columns),
    rowLower: joined(rowLower, lower),
    rowUpper: joined(rowUpper, upper),
  };
}

/** Appends binary columns that cost nothing, and the rows that tie them to the rest. */
export function withBinaries(program: LinearProgram, count: number, rows: readonly Row[]): MixedIntegerProgram {
  const { columns } = program.matrix;
  const widened = {
    ...program,
    matrix: { ...program.matrix, columns: columns + count },
    cost: joined(program.cost, filled(count, 0)),
    lower: joined(program.lower, filled(count, 0)),
    upper: joined(program.upper, filled(count, 1)),
  };
  return { ...withRows(widened, rows), integers: range(count).map((k) => columns + k) };
}

/** Variable v in terms of the columns, where v counts the columns and then the rows. */
export const inColumns = ({ matrix }: LinearProgram, v: number): SparseRow =>
  v < matrix.columns ? { indices: [v], values: [1] } : rowOf(matrix, v - matrix.columns);
