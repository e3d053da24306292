import { choleskySolve, nextCholeskyRow } from '../../../numerics/dense/factor.ts';
import { addRows, identity, times, vectorFrom } from '../../../numerics/dense/matrix.ts';
import type { Clock, Work } from '../../../numerics/clock.ts';
import type { SparseRow } from '../../../numerics/sparse.ts';
import { dot, norm2, type Vector } from '../../../numerics/vector.ts';

/**
 * The factors of an equality-constrained convex QP with the Hessian M and the rows A, updated by plane rotations as
 * rows come and go. Y and Z are orthonormal bases, A = T Y' with T lower triangular, A Z = 0, and Z'M Z = L L'.
 */
export class NullSpace {
  private readonly Y: Vector[] = [];
  private readonly Z: Vector[];
  private readonly T: Vector[] = [];
  /** Empty until `factorCurvature`, which makes the first rows cheap to add. */
  private L: Vector[] = [];

  constructor(
    private readonly order: number,
    private readonly timesHessian: (v: Vector) => Vector,
  ) {
    this.Z = identity(order);
  }

  *factorCurvature(clock: Clock): Work<void> {
    while (this.L.length < this.Z.length && !clock.expired()) {
      this.extendCurvature();
      yield;
    }
  }

  /** Appends a row, unless its part outside the span of the others is at most `least` long. */
  add(row: SparseRow, least: number): boolean {
    const { Y, Z, T } = this;
    const outside = components(Z, row);
    if (!(norm2(outside) > least)) return false;
    for (let k = 0; k + 1 < Z.length; k++) {
      if (outside[k] === 0) continue;
      const length = Math.hypot(outside[k], outside[k + 1]);
      const [cos, sin] = [outside[k + 1] / length, -outside[k] / length];
      outside[k + 1] = length;
      if (cos === 0 && this.L.length === 0) {
        [Z[k], Z[k + 1], outside[k + 1]] = [Z[k + 1], Z[k], outside[k]];
      } else {
        rotate(Z[k], Z[k + 1], cos, sin);
        if (this.L.length > 0) this.rotateCurvature(k, cos, sin);
      }
    }
    Y.push(...Z.splice(-1));
    this.L.pop();
    T.push(new Float64Array(this.order));
    T[T.length - 1].set(components(Y, row));
    return true;
  }

  /** Removes the row at this position, counted in the order of `add`. */
  drop(position: number): void {
    const { Y, Z, T } = this;
    T.splice(position, 1);
    for (let k = position; k < T.length; k++) {
      const [cos, sin] = clearAboveDiagonal(T, k);
      rotate(Y[k], Y[k + 1], cos, sin);
    }
    Z.push(...Y.splice(-1));
    this.extendCurvature();
  }

  /** The minimiser of gradient'd + d'Md / 2 over A d = 0. */
  step(gradient: Vector): Vector {
    const reduced = times(this.Z, gradient).map((slope) => -slope);
    return addRows(new Float64Array(this.order), choleskySolve(this.L, reduced), this.Z);
  }

  /** The weights with which the rows add up to v, as nearly as they can. */
  weightsOf(v: Vector): Vector {
    const weights = times(this.Y, v);
    for (let i = weights.length - 1; i >= 0; i--) {
      const row = this.T[i];
      weights[i] /= row[i];
      for (let k = 0; k < i; k++) weights[k] -= weights[i] * row[k];
    }
    return weights;
  }

  distanceFromRows(v: Vector): number {
    return norm2(times(this.Z, v));
  }

  private extendCurvature(): void {
    const k = this.L.length;
    const image = this.timesHessian(this.Z[k]);
    const border = vectorFrom(k + 1, (j) => dot(this.Z[j], image));
    // Rounding can eat up a tiny curvature. A little more is put in its place.
    let row = nextCholeskyRow(this.L, border, 1e-15);
    for (let shift = 1e-14 * Math.abs(border[k]) + 1e-300; !row && shift < Infinity; shift *= 100) {
      row = nextCholeskyRow(this.L, border.with(k, border[k] + shift));
    }
    this.L.push(new Float64Array(k + 2));
    this.L[k].set(row ?? border);
  }

  /** Follows a rotation of the columns k and k + 1 of Z. Each row of L has room for one entry above the diagonal. */
  private rotateCurvature(k: number, cos: number, sin: number): void {
    rotate(this.L[k], this.L[k + 1], cos, sin);
    clearAboveDiagonal(this.L, k);
  }
}

function components(basis: readonly Vector[], { indices, values }: SparseRow): Vector {
  const result = new Float64Array(basis.length);
  for (let i = 0; i < basis.length; i++) {
    const vector = basis[i];
    let total = 0;
    for (let k = 0; k < indices.length; k++) total += values[k] * vector[indices[k]];
    result[i] = total;
  }
  return result;
}

function rotate(a: Vector, b: Vector, cos: number, sin: number): void {
  for (let j = 0; j < a.length; j++) {
    const first = a[j];
    a[j] = cos * first + sin * b[j];
    b[j] = cos * b[j] - sin * first;
  }
}

/** Rotates the columns k and k + 1 so that the entry (k, k + 1) vanishes, and returns the rotation. */
function clearAboveDiagonal(rows: readonly Vector[], k: number): [cos: number, sin: number] {
  const length = Math.hypot(rows[k][k], rows[k][k + 1]);
  const [cos, sin] = [rows[k][k] / length, rows[k][k + 1] / length];
  for (let i = k; i < rows.length; i++) {
    const row = rows[i];
    const first = row[k];
    row[k] = cos * first + sin * row[k + 1];
    row[k + 1] = cos * row[k + 1] - sin * first;
  }
  rows[k][k + 1] = 0;
  return [cos, sin];
}
