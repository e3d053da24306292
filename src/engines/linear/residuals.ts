import type { LinearProgram } from '../../model/programs.ts';
import { multiplySymmetric, type SparseMatrix } from '../../numerics/sparse.ts';
import { allFinite, clamped, dot, normInf, type Vector } from '../../numerics/vector.ts';
import type { Optimum } from '../engines.ts';

/** The largest relative residual of an answer that is passed on. The libraries aim a hundred times lower. */
const ACCEPTED = 1e-7;

/** `failed` for data that are not numbers, `infeasible` for crossed bounds, and nothing if a library may see it. */
export function screen(program: LinearProgram): 'failed' | 'infeasible' | undefined {
  const { cost, matrix, lower, upper, rowLower, rowUpper } = program;
  if (!allFinite(cost) || !allFinite(matrix.values)) return 'failed';
  if ([lower, upper, rowLower, rowUpper].some((bounds) => Number.isNaN(normInf(bounds)))) return 'failed';
  const crossed = (low: Vector, high: Vector) =>
    low.some((l, i) => l === Infinity || high[i] === -Infinity || l - high[i] > 1e-11 * (1 + Math.abs(l)));
  return crossed(lower, upper) || crossed(rowLower, rowUpper) ? 'infeasible' : undefined;
}

/** The rows at x, and the size of the terms of each. A term near zero still carries the rounding errors of the largest x. */
function activities({ rows, starts, indices, values }: SparseMatrix, x: Vector) {
  const activity = new Float64Array(rows);
  const size = new Float64Array(rows);
  const floor = (1e-14 / ACCEPTED) * normInf(x);
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      activity[i] += values[k] * x[indices[k]];
      size[i] += Math.abs(values[k]) * (Math.abs(x[indices[k]]) + floor);
    }
  }
  return { activity, size };
}

const within = (value: number, lower: number, upper: number, size: number): boolean =>
  Math.max(lower - value, value - upper) <= ACCEPTED * (1 + size);

export function isFeasible({ matrix, lower, upper, rowLower, rowUpper }: LinearProgram, x: Vector): boolean {
  const { activity, size } = activities(matrix, x);
  return (
    x.every((value, j) => within(value, lower[j], upper[j], Math.abs(value))) &&
    activity.every((value, i) => within(value, rowLower[i], rowUpper[i], size[i]))
  );
}

/** The answer as an Optimum, if it meets the optimality conditions of the program as it was given. */
export function checkedOptimum(
  program: LinearProgram,
  answer: { readonly x: Vector; readonly rowDuals: Vector },
  hessian?: SparseMatrix,
): Optimum | undefined {
  const { cost, matrix, lower, upper, rowLower, rowUpper } = program;
  const { rowDuals } = answer;
  const x = clamped(answer.x, lower, upper);
  if (!allFinite(x) || !allFinite(rowDuals)) return undefined;
  const curvature = hessian ? multiplySymmetric(hessian, x) : new Float64Array(x.length);
  const reducedCosts = cost.map((c, j) => c + curvature[j]);
  const costSize = Math.max(normInf(cost), normInf(curvature), hessian ? 1e-3 * normInf(hessian.values) : 0) || 1;
  const dualSize = new Float64Array(x.length);
  /** A dual value above its noise must belong to a bound that is reached. */
  const complementary = (dual: number, noise: number, value: number, low: number, high: number, size: number) =>
    Math.abs(dual) <= ACCEPTED * noise || (dual > 0 ? value - low : high - value) <= ACCEPTED * (1 + size);

  const { activity, size } = activities(matrix, x);
  for (let i = 0; i < matrix.rows; i++) {
    let largest = 0;
    for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
      const term = matrix.values[k] * rowDuals[i];
      reducedCosts[matrix.indices[k]] -= term;
      dualSize[matrix.indices[k]] += Math.abs(term);
      largest = Math.max(largest, Math.abs(matrix.values[k]));
    }
    if (!within(activity[i], rowLower[i], rowUpper[i], size[i])) return undefined;
    if (!complementary(rowDuals[i] * largest, costSize, activity[i], rowLower[i], rowUpper[i], size[i]))
      return undefined;
  }
  if (!reducedCosts.every((z, j) => complementary(z, costSize + dualSize[j], x[j], lower[j], upper[j], Math.abs(x[j]))))
    return undefined;
  return { status: 'optimal', x, objective: dot(cost, x) + dot(curvature, x) / 2, rowDuals, reducedCosts };
}
