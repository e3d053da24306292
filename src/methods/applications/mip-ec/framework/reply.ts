import { linearForm, valueOf, type Restriction } from '../../../../engines/tableau/linear-form.ts';
import { QuadraticTableau } from '../../../../engines/tableau/quadratic-tableau.ts';
import { measure, problemFunctions, rowLayout } from '../../../../model/evaluate.ts';
import { affineRows, distanceToSide } from '../../../../model/pieces.ts';
import { oncePerProblem, sidesOf, type Piece, type Problem } from '../../../../model/problem.ts';
import { mapEntries, matrixProduct, symmetricPart, times, transposed } from '../../../../numerics/dense/matrix.ts';
import { fromDense, multiplyTransposed } from '../../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../../numerics/tolerances.ts';
import { addScaled, type Vector } from '../../../../numerics/vector.ts';
import type { Context } from '../../../method.ts';
import { followerOf } from './follower.ts';

/** A side is ruled out, or an equilibrium missing, only by this much. */
const CLEARLY = 100 * TOLERANCE.feasibility;

/**
 * The equilibria of a monotone follower form a convex set: a side of a pair that one of them leaves is of no use to any.
 * So one equilibrium decides every pair that is not biactive at it.
 */
export function sidesSharedWith(problem: Problem, equilibrium: Vector): Piece {
  const [values, at] = [problemFunctions(problem).values(equilibrium), rowLayout(problem)];
  const sides = problem.pairs.map((pair, i) =>
    sidesOf(pair).filter((side) => distanceToSide(pair, side, values[at.G + i], values[at.H + i]) <= CLEARLY),
  );
  return sides.map((near) => (near.length === 1 ? near[0] : '?')).join('');
}

/** Of the gap, the sum of the products G H, along the follower's moves. */
const gapHessian = oncePerProblem((problem) => {
  const { moves, curvature } = followerOf(problem);
  const full = moves.length > 0 ? matrixProduct(transposed(moves), matrixProduct(curvature, moves)) : [];
  const dense = mapEntries(symmetricPart(full), (entry) => 2 * entry);
  return { dense, lower: fromDense(mapEntries(dense, (entry, i, j) => (j <= i ? entry : 0))) };
});

/**
 * An equilibrium for a fixed leader, as the minimum of the gap: a convex QP. `x` keeps the model's equations.
 * There is no answer where a pair has two bounds, since the gap is then not quadratic, or where the QP fails.
 */
export function findEquilibrium(
  problem: Problem,
  leader: readonly Restriction[],
  x: Vector,
  { clock, count }: Context,
): Vector | 'none' | undefined {
  const [form, hessian, at] = [linearForm(problem), gapHessian(problem), rowLayout(problem)];
  if (hessian.dense.length === 0 || problem.pairs.some((pair) => sidesOf(pair).length > 2)) return undefined;
  const values = problemFunctions(problem).values(x);
  const weights = new Float64Array(values.length);
  problem.pairs.forEach((pair, i) => {
    if (sidesOf(pair).length < 2) return;
    weights[at.G + i] = values[at.H + i];
    weights[at.H + i] = values[at.G + i] - (pair.lower > -Infinity ? pair.lower : pair.upper);
  });
  const gradient = multiplyTransposed(affineRows(problem).matrix, weights);
  const cost = addScaled(gradient, -1, times(hessian.dense, x));
  const qp = new QuadraticTableau({ ...form.program, cost, hessian: hessian.lower });
  for (const { variable, lower, upper } of leader) qp.setBounds(variable, lower, upper);
  count('qps');
  const y = qp.solve({ clock }) === 'optimal' ? qp.point() : undefined;
  const sizes = problem.pairs.flatMap((_, i) =>
    y && form.members(i) ? [form.members(i)?.map((m) => valueOf(m, qp)) ?? []] : [],
  );
  qp.dispose();
  if (y && measure(problem, y).violation <= 0.01 * TOLERANCE.feasibility) return y;
  const gap = sizes.reduce((sum, [G, H]) => sum + G * H, 0);
  return gap > CLEARLY * sizes.reduce((sum, [G, H]) => sum + G + H, 1) ? 'none' : undefined;
}
