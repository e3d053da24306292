import { compile } from '../../../model/derivatives/compile.ts';
import type { Expression } from '../../../model/expression.ts';
import type { Functions } from '../../../model/functions.ts';
import { choleskySolve, nextCholeskyRow } from '../../../numerics/dense/factor.ts';
import { addRows, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { denseRow, multiplySymmetric, type SparseMatrix } from '../../../numerics/sparse.ts';
import { addScaled, dot, normInf, type Vector } from '../../../numerics/vector.ts';

const ARMIJO = 1e-4;
const ONE = Float64Array.of(1);

/** What the method needs of the function that it minimises. A direction may have more entries than x. */
export class Objective {
  private readonly functions: Functions;
  private constantHessian?: SparseMatrix;

  constructor(
    private readonly body: Expression,
    size: number,
  ) {
    this.functions = compile([body], size);
  }

  value(x: Vector): number {
    return this.functions.values(x)[0];
  }

  gradient(x: Vector): Vector {
    return denseRow(this.functions.jacobian(x), 0);
  }

  /**
   * Newton's direction in the span of the edges. If the reduced Hessian is not positive definite, the direction is
   * instead one that falls with no positive curvature, which leads to a bound.
   */
  faceDirection(x: Vector, gradient: Vector, edges: readonly Vector[], tolerance: number): Vector {
    const hessian = this.hessian(x);
    const curved: Vector[] = [];
    const L: Vector[] = [];
    for (const edge of edges) {
      const image = multiplySymmetric(hessian, edge);
      const border = vectorFrom(L.length + 1, (k) => dot(image, curved[k] ?? edge));
      const row = nextCholeskyRow(L, border, 1e-11);
      if (row) {
        L.push(row);
        curved.push(edge);
        continue;
      }
      const weights = choleskySolve(L, border.subarray(0, -1)).map((weight) => -weight);
      const conjugate = addRows(edge.slice(), weights, curved);
      const slope = dot(gradient, conjugate);
      if (Math.abs(slope) > tolerance / 2) return conjugate.map((entry) => -Math.sign(slope) * entry);
    }
    const reduced = vectorFrom(L.length, (k) => -dot(gradient, curved[k]));
    return addRows(new Float64Array(edges[0].length), choleskySolve(L, reduced), curved);
  }

  /** A length in (0, longest] that lowers the function enough: exact for a quadratic. 0 if there is none. */
  stepLength(x: Vector, gradient: Vector, direction: Vector, longest: number): number {
    const slope = dot(gradient, direction);
    if (!(slope < 0)) return 0;
    const curvature = this.curvature(x, direction);
    const newton = Math.min(longest, curvature > 0 ? -slope / curvature : Infinity);
    if (this.body.degree <= 2) return newton;

    const before = this.value(x);
    const valueAt = (length: number) => this.value(addScaled(x, length, direction));
    const isEnough = (length: number) =>
      valueAt(length) <= before + ARMIJO * length * slope + 1e-15 * Math.abs(before) &&
      normInf(this.gradient(addScaled(x, length, direction))) < Infinity;
    let length = newton < Infinity ? newton : (1 + normInf(x)) / normInf(direction);
    for (let halvings = 0; !isEnough(length); length /= 2) if (++halvings > 80) return 0;
    return length;
  }

  /** 0 if it is no more than rounding. */
  private curvature(x: Vector, direction: Vector): number {
    const { rows, starts, indices, values } = this.hessian(x);
    let [curvature, size] = [0, 0];
    for (let i = 0; i < rows; i++) {
      for (let k = starts[i]; k < starts[i + 1] && direction[i] !== 0; k++) {
        const term = (indices[k] === i ? 1 : 2) * values[k] * direction[i] * direction[indices[k]];
        curvature += term;
        size += Math.abs(term);
      }
    }
    return Math.abs(curvature) > 1e-13 * size ? curvature : 0;
  }

  /** An entry that is undefined is left out: the line search guards the step. */
  private hessian(x: Vector): SparseMatrix {
    if (this.constantHessian) return this.constantHessian;
    const exact = this.functions.hessian(x, ONE);
    const hessian = { ...exact, values: exact.values.map((value) => (Number.isFinite(value) ? value : 0)) };
    if (this.body.degree <= 2) this.constantHessian = hessian;
    return hessian;
  }
}
