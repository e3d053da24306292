import { normInf, type Vector } from '../vector.ts';
import { addRows, range, type Matrix } from './matrix.ts';

/** Solves a system with the matrix that was factorised. */
export type Solver = (b: Vector) => Vector;

/**
 * The rows of L in A = L L', as far as they exist: fewer than A has if a pivot falls to `margin` times its diagonal
 * entry. Only the lower triangle is read, and the zeros that begin a row cost nothing.
 */
export function choleskyRows(A: Matrix, margin = 0): Vector[] {
  const L: Vector[] = [];
  for (let i = 0; i < A.length; i++) {
    const row = nextCholeskyRow(L, A[i].subarray(0, i + 1), margin);
    if (!row) break;
    L.push(row);
  }
  return L;
}

/** The row that extends L when its matrix is bordered by `border`, whose last entry is on the diagonal. */
export function nextCholeskyRow(L: Matrix, border: Vector, margin = 0): Vector | undefined {
  const i = L.length;
  const row = border.slice();
  let first = 0;
  while (first < i && row[first] === 0) first++;
  let pivot = row[i];
  for (let j = first; j < i; j++) {
    const above = L[j];
    let value = row[j];
    for (let k = first; k < j; k++) value -= row[k] * above[k];
    row[j] = value /= above[j];
    pivot -= value * value;
  }
  row[i] = Math.sqrt(pivot);
  return pivot > 0 && pivot > margin * border[i] ? row : undefined;
}

/** Solves L L' x = b. */
export function choleskySolve(L: Matrix, b: Vector): Vector {
  const x = b.slice();
  for (let i = 0; i < L.length; i++) {
    const row = L[i];
    let value = x[i];
    for (let k = 0; k < i; k++) value -= row[k] * x[k];
    x[i] = value / row[i];
  }
  for (let i = L.length - 1; i >= 0; i--) {
    const row = L[i];
    const value = (x[i] /= row[i]);
    for (let k = 0; k < i; k++) x[k] -= value * row[k];
  }
  return x;
}

/** Undefined unless the symmetric A is positive definite. */
export function cholesky(A: Matrix, margin = 0): Solver | undefined {
  const L = choleskyRows(A, margin);
  return L.length === A.length ? (b) => choleskySolve(L, b) : undefined;
}

/** Columns that are eliminated together. */
const PANEL = 32;

/** Gaussian elimination with scaled row pivoting. Undefined if A is singular to working precision. */
export function lu(A: Matrix): Solver | undefined {
  const n = A.length;
  const scales = A.map((row) => 1 / normInf(row));
  const rows = A.map((row, i) => addRows(new Float64Array(n), [scales[i]], [row]));
  const order = range(n);
  for (let first = 0; first < n; first += PANEL) {
    const end = Math.min(first + PANEL, n);
    for (let k = first; k < end; k++) {
      let best = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
      if (!(Math.abs(rows[best][k]) > 1e-14)) return undefined;
      [rows[k], rows[best], order[k], order[best]] = [rows[best], rows[k], order[best], order[k]];
      for (let i = k + 1; i < n; i++) eliminate(rows[i], rows[k], k, end);
    }
    if (end < n) updateBeyond(rows, first, end);
  }
  return (b) => {
    const x = Float64Array.from(order, (i) => b[i] * scales[i]);
    for (let i = 0; i < n; i++) x[i] -= partialDot(rows[i], x, 0, i);
    for (let i = n - 1; i >= 0; i--) x[i] = (x[i] - partialDot(rows[i], x, i + 1, n)) / rows[i][i];
    return x;
  };
}

function eliminate(row: Vector, pivotRow: Vector, k: number, end: number): void {
  const factor = (row[k] /= pivotRow[k]);
  if (factor !== 0) for (let j = k + 1; j < end; j++) row[j] -= factor * pivotRow[j];
}

/** Carries the eliminations of one panel over to the columns on its right. */
function updateBeyond(rows: Matrix, first: number, end: number): void {
  const panel = rows.slice(first, end);
  const factors = new Float64Array(panel.length);
  for (let i = first + 1; i < rows.length; i++) {
    for (let k = first; k < end; k++) factors[k - first] = k < i ? -rows[i][k] : 0;
    addRows(rows[i], factors, panel, end);
  }
}

function partialDot(a: Vector, b: Vector, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k++) sum += a[k] * b[k];
  return sum;
}
