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

/** Adds factors[k] * rows[k] to `out`, from column `from` on. Four rows a pass, since the passes are what costs. */
export function addRows(out: Vector, factors: ArrayLike<number>, rows: Matrix, from = 0): Vector {
  const used: number[] = [];
  for (let k = 0; k < rows.length; k++) if (factors[k] !== 0) used.push(k);
  const end = out.length;
  let k = 0;
  for (; k + 3 < used.length; k += 4) {
    const [a, b, c, d] = [rows[used[k]], rows[used[k + 1]], rows[used[k + 2]], rows[used[k + 3]]];
    const [p, q, r, s] = [factors[used[k]], factors[used[k + 1]], factors[used[k + 2]], factors[used[k + 3]]];
    for (let j = from; j < end; j++) out[j] += p * a[j] + q * b[j] + (r * c[j] + s * d[j]);
  }
  for (; k < used.length; k++) {
    const [row, factor] = [rows[used[k]], factors[used[k]]];
    for (let j = from; j < end; j++) out[j] += factor * row[j];
  }
  return out;
}

/** A'y. */
export const timesTransposed = (A: Matrix, y: Vector): Vector => addRows(new Float64Array(A[0]?.length ?? 0), y, A);

/** A'A. */
export function gram(A: Matrix): Vector[] {
  const G = transposed(A).map((column, i) => addRows(new Float64Array(A[0].length), column, A, i));
  for (let i = 0; i < G.length; i++) for (let j = 0; j < i; j++) G[i][j] = G[j][i];
  return G;
}

/** A B. The zeros of A cost nothing. */
export const matrixProduct = (A: Matrix, B: Matrix): Vector[] => A.map((row) => timesTransposed(B, row));

/** x'Ax. */
export function quadraticForm(A: Matrix, x: Vector): number {
  let value = 0;
  for (let i = 0; i < A.length; i++) if (x[i] !== 0) value += x[i] * dot(A[i], x);
  return value;
}

export function total(x: ArrayLike<number>): number {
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
