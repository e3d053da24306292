// What a QP's solver concludes, held against the program term by term, so that no scaling can hide an error.
// Multipliers and bounds are by variable: x, and then the rows.
import type { QuadraticProgram } from '../../model/programs.ts';
import { total } from '../../numerics/dense/matrix.ts';
import type { SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Sums, with the size of their terms. */
class Sums {
  readonly totals: Vector;
  readonly sizes: Vector;

  constructor(start: Vector) {
    this.totals = start.slice();
    this.sizes = start.map(Math.abs);
  }

  /** Adds matrix x, matrix' x, or both without the diagonal twice, as for the lower triangle of a symmetric matrix. */
  add({ rows, starts, indices, values }: SparseMatrix, x: Vector, how: 'plain' | 'transposed' | 'symmetric'): this {
    const { totals, sizes } = this;
    for (let i = 0; i < rows; i++) {
      if (how === 'transposed' && x[i] === 0) continue;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = indices[k];
        if (how !== 'transposed') {
          totals[i] += values[k] * x[j];
          sizes[i] += Math.abs(values[k] * x[j]);
        }
        if (how === 'transposed' || (how === 'symmetric' && i !== j)) {
          totals[j] += values[k] * x[i];
          sizes[j] += Math.abs(values[k] * x[i]);
        }
      }
    }
    return this;
  }

  cancels(k: number, slack = 0): boolean {
    return Math.abs(this.totals[k]) <= 10 * TOLERANCE.lp * this.sizes[k] + slack;
  }
}

export function isStationary(
  { matrix, hessian, cost }: QuadraticProgram,
  x: Vector,
  duals: Vector,
  objective: number,
): boolean {
  const negated = duals.map((dual) => -dual);
  const residuals = new Sums(cost.map((c, j) => c - duals[j]))
    .add(hessian, x, 'symmetric')
    .add(matrix, negated.subarray(x.length), 'transposed');
  return cost.every((c, j) => {
    const last = hessian.starts[j + 1] - 1;
    const curvature = last >= hessian.starts[j] && hessian.indices[last] === j ? hessian.values[last] : 0;
    // Along a curved direction a residual r costs about r^2 / curvature.
    return residuals.cancels(j, 1e-14 * Math.abs(c) + TOLERANCE.lp * Math.sqrt(curvature * (1 + Math.abs(objective))));
  });
}

export function provesEmpty({ matrix }: QuadraticProgram, weights: Vector, lower: Vector, upper: Vector): boolean {
  const residuals = new Sums(weights.slice(0, matrix.columns)).add(
    matrix,
    weights.subarray(matrix.columns),
    'transposed',
  );
  const terms = weights.map((weight, v) => (weight === 0 ? 0 : weight * (weight > 0 ? lower : upper)[v]));
  const [margin, size] = [terms, terms.map(Math.abs)].map(total);
  return margin > TOLERANCE.lp * size && residuals.totals.every((_, j) => residuals.cancels(j));
}

export function isDescentRay(
  { matrix, hessian, cost }: QuadraticProgram,
  ray: Vector,
  lower: Vector,
  upper: Vector,
): boolean {
  const bends = new Sums(new Float64Array(ray.length)).add(hessian, ray, 'symmetric');
  const slopes = new Sums(new Float64Array(matrix.rows)).add(matrix, ray, 'plain');
  const recedes = (slope: number, v: number) => slope === 0 || !Number.isFinite((slope > 0 ? upper : lower)[v]);
  return (
    ray.every((slope, j) => bends.cancels(j) && recedes(slope, j)) &&
    slopes.totals.every((slope, i) => slopes.cancels(i) || recedes(slope, ray.length + i)) &&
    cost.reduce((total, c, j) => total + c * ray[j], 0) < 0
  );
}
