import { dot, normInf, type Vector } from '../vector.ts';

/** A dense matrix, as its rows. */
export type Matrix = readonly Vector[];

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export function vectorFrom(length: number, entry: (i: number) => number): Vector {
  const vector = new Float64Array(length);
  for (let i = 0; i < length; i++) vector[i] = entry(i);
  return vector;
}

export const matrixFrom = (rows: number, columns: number, entry: (i: number, j: number) => number): Vector[] =>
  Array.from({ length: rows }, (_, i) => vectorFrom(columns, (j) => entry(i, j)));

export const matrixOf = (rows: readonly ArrayLike<number>[]): Vector[] => rows.map((row) => Float64Array.from(row));

export const unitVector = (length: number, i: number): Vector => new Float64Array(length).fill(1, i, i + 1);

export const identity = (order: number): Vector[] => range(order).map((i) => unitVector(order, i));

export const mapEntries = (A: Matrix, entry: (value: number, i: number, j: number) => number): Vector[] =>
  A.map((row, i) => vectorFrom(row.length, (j) => entry(row[j], i, j)));

/** A + factor B. */
export const plus = (A: Matrix, factor: number, B: Matrix): Vector[] =>
  mapEntries(A, (value, i, j) => value + factor * B[i][j]);

export const plusDiagonal = (A: Matrix, shift: number): Vector[] => A.map((row, i) => row.with(i, row[i] + shift));

export const transposed = (A: Matrix): Vector[] => matrixFrom(A[0]?.length ?? 0, A.length, (i, j) => A[j][i]);

export const symmetricPart = (A: Matrix): Vector[] => mapEntries(A, (value, i, j) => (value + A[j][i]) / 2);

export const isSymmetric = (A: Matrix): boolean => A.every((row, i) => row.every((value, j) => value === A[j][i]));

export const largestEntry = (A: Matrix): number => A.reduce((largest, row) => Math.max(largest, normInf(row)), 0);

export const picked = (x: Vector, indices: readonly number[]): Vector =>
  vectorFrom(indices.length, (k) => x[indices[k]]);

/** The reverse of `picked`, with zeros elsewhere. */
export function padded(part: ArrayLike<number>, indices: readonly number[], length: number): Vector {
  const x = new Float64Array(length);
  indices.forEach((j, k) => (x[j] = part[k]));
  return x;
}

export const principal = (A: Matrix, indices: readonly number[]): Vector[] => indices.map((i) => picked(A[i], indices));

export const times = (A: Matrix, x: Vector): Vector => vectorFrom(A.length, (i) => dot(A[i], x));

/** A'y. */
export function timesTransposed(A: Matrix, y: Vector, columns = A[0]?.length ?? 0): Vector {
  const out = new Float64Array(columns);
  for (let i = 0; i < A.length; i++) {
    const row = A[i];
    const factor = y[i];
    if (factor !== 0) for (let j = 0; j < columns; j++) out[j] += factor * row[j];
  }
  return out;
}

/** A B. The zeros of A cost nothing. */
export const matrixProduct = (A: Matrix, B: Matrix): Vector[] => A.map((row) => timesTransposed(B, row));

/** x'Ax. */
export function quadraticForm(A: Matrix, x: Vector): number {
  let value = 0;
  for (let i = 0; i < A.length; i++) if (x[i] !== 0) value += x[i] * dot(A[i], x);
  return value;
}

export function total(x: Vector): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i];
  return sum;
}

/** The first index of the least entry. */
export function argmin(x: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < x.length; i++) if (x[i] < x[best]) best = i;
  return best;
}

export const leastEntry = (x: ArrayLike<number>): number => x[argmin(x)];

export const supportOf = (x: Vector, tolerance = 0): number[] => range(x.length).filter((i) => x[i] > tolerance);
