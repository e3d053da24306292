import { hasAffineRows, objectiveDegree } from '../model/classify.ts';
import { OBJECTIVE_ROW, problemFunctions, rowLayout } from '../model/evaluate.ts';
import { distanceToSide, objectiveHessian, sideRanges } from '../model/pieces.ts';
import { sidesOf, type Problem } from '../model/problem.ts';
import { absolute, forEachEntry, multiply, multiplySymmetric, type SparseMatrix } from '../numerics/sparse.ts';
import { TOLERANCE } from '../numerics/tolerances.ts';
import { dot, normInf, type Vector } from '../numerics/vector.ts';
import { exactly, plus, signOf, times, ZERO } from './certificate/dyadic.ts';

/** A sum counts as zero only if its terms cancel, never because they are all small. */
const unlessCancelled = (total: number, size: number) => (Math.abs(total) <= TOLERANCE.lp * size ? 0 : total);

const recedes = (slope: number, lower: number, upper: number) =>
  slope === 0 || (slope > 0 ? upper === Infinity : lower === -Infinity);

/** Whether, from the feasible point x, the model stays feasible along `ray` and its objective improves without end. */
export function provesUnbounded(problem: Problem, x: Vector, ray: Vector): boolean {
  if (!hasAffineRows(problem) || objectiveDegree(problem) > 2) return false;
  const length = normInf(ray);
  if (!(length > 0 && length < Infinity)) return false;
  // Tiny entries may be rounding errors, or the steps of variables with tiny units.
  return (
    holdsAlong(problem, x, ray) ||
    holdsAlong(
      problem,
      x,
      ray.map((entry) => unlessCancelled(entry / length, 1e-3)),
    )
  );
}

function holdsAlong(problem: Problem, x: Vector, d: Vector): boolean {
  const size = d.map(Math.abs);
  const functions = problemFunctions(problem);
  const values = functions.values(x);
  const jacobian = functions.jacobian(x);
  const sizes = multiply(absolute(jacobian), size);
  const slopes = multiply(jacobian, d).map((slope, i) => unlessCancelled(slope, sizes[i]));
  const at = rowLayout(problem);

  const staysFeasible =
    problem.variables.every((v, j) => recedes(d[j], v.lower, v.upper)) &&
    problem.constraints.every((row, i) => recedes(slopes[at.constraints + i], row.lower, row.upper)) &&
    problem.pairs.every((pair, i) =>
      sidesOf(pair).some((side) => {
        const [lowG, highG, lowH, highH] = sideRanges(pair, side);
        const onSide = distanceToSide(pair, side, values[at.G + i], values[at.H + i]) <= TOLERANCE.feasibility;
        return onSide && recedes(slopes[at.G + i], lowG, highG) && recedes(slopes[at.H + i], lowH, highH);
      }),
    );
  if (!staysFeasible) return false;

  const hessian = objectiveHessian(problem);
  const bend = multiplySymmetric(hessian, d);
  const bendSizes = multiplySymmetric(absolute(hessian), size);
  if (unlessCancelled(dot(d, bend), dot(size, bendSizes)) < 0) return true;
  // Each term of d'Qd must vanish, not only their sum: a small positive curvature turns the objective round in the end.
  const straight = bend.every((entry, j) => d[j] === 0 || unlessCancelled(entry, bendSizes[j]) === 0);
  return (straight || isExactlyFlat(hessian, d)) && slopes[OBJECTIVE_ROW] < 0;
}

/** The terms of an indefinite d'Qd can cancel each other, and then no tolerance will do. */
function isExactlyFlat(hessian: SparseMatrix, d: Vector): boolean {
  let total = ZERO;
  forEachEntry(hessian, (i, j, q) => {
    total = plus(total, times(exactly(i === j ? q : 2 * q), times(exactly(d[i]), exactly(d[j]))));
  });
  return signOf(total) === 0;
}
