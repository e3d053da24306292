import { hasAffineRows, hasConvexPieces, hasIntegers } from '../../../../model/classify.ts';
import { rowLayout } from '../../../../model/evaluate.ts';
import { affineRows } from '../../../../model/pieces.ts';
import { oncePerProblem, type Problem } from '../../../../model/problem.ts';
import {
  largestEntry,
  mapEntries,
  matrixProduct,
  padded,
  picked,
  symmetricPart,
  times,
  transposed,
  type Matrix,
} from '../../../../numerics/dense/matrix.ts';
import { leastEigenvalue, nullSpace } from '../../../../numerics/dense/spectral.ts';
import { denseRow } from '../../../../numerics/sparse.ts';
import { normInf } from '../../../../numerics/vector.ts';

/** The test of monotonicity is dense. */
const MOST_VARIABLES = 400;
const MOST_ROWS = 1500;

export interface Follower {
  /** A basis of the ways in which the continuous variables can move and keep the model's equations. */
  readonly moves: Matrix;
  /** Of the sum of the products G H, along those. The follower is monotone if this is positive semidefinite. */
  readonly curvature: Matrix;
  readonly isMonotone: boolean;
}

/** The leader has the integer variables, and the follower all the others. */
export const followerOf = oncePerProblem((problem): Follower => {
  const { variables, constraints, pairs } = problem;
  const own = variables.flatMap(({ integer, lower, upper }, j) => (integer || lower === upper ? [] : [j]));
  const [{ matrix }, at] = [affineRows(problem), rowLayout(problem)];
  const row = (i: number) => picked(denseRow(matrix, i), own);
  const equations = [
    ...constraints.flatMap(({ lower, upper }, i) => (lower === upper ? [row(at.constraints + i)] : [])),
    ...pairs.flatMap(({ lower, upper }, i) => (lower === upper ? [row(at.G + i)] : [])),
    ...pairs.flatMap(({ lower, upper }, i) => (lower === -Infinity && upper === Infinity ? [row(at.H + i)] : [])),
  ].map((equation) => equation.map((entry) => entry / (normInf(equation) || 1)));
  const basis = own.length > 0 ? nullSpace(equations, own.length, 1e-11) : [];
  if (basis.length === 0) return { moves: [], curvature: [], isMonotone: true };
  const [G, H] = [at.G, at.H].map((first) => pairs.map((_, i) => times(basis, row(first + i))));
  const curvature = symmetricPart(matrixProduct(transposed(G), H));
  const sizes = pairs.map((_, i) => normInf(row(at.G + i)) * normInf(row(at.H + i))).filter((size) => size > 0);
  // Against the smallest pair, so that a large one cannot hide it, but never below the rounding errors of the largest.
  const noise = Math.max(
    1e-10 * Math.min(largestEntry(curvature), ...sizes),
    1e-14 * own.length * Math.max(0, ...sizes),
  );
  const isMonotone = largestEntry(curvature) <= noise || leastEigenvalue(mapEntries(curvature, (v) => v / noise)) >= -1;
  return { moves: basis.map((move) => padded(move, own, variables.length)), curvature, isMonotone };
});

/** Why the model is not that of a bounded integer leader with an affine monotone follower. */
export function whyNoLeaderAndFollower(problem: Problem): string | undefined {
  const { variables, constraints, pairs } = problem;
  if (!hasIntegers(problem)) return 'It needs a leader with integer variables, and this model has none.';
  if (pairs.length === 0) return 'It needs a follower’s equilibrium, and this model has no pairs.';
  const loose = variables.find(({ integer, lower, upper }) => integer && !Number.isFinite(upper - lower));
  if (loose) return `The leader’s variable ${loose.name} needs a lower and an upper bound in its declaration.`;
  if (!hasAffineRows(problem)) {
    const curved =
      constraints.find(({ body }) => body.degree > 1) ?? pairs.find(({ G, H }) => Math.max(G.degree, H.degree) > 1);
    return `It needs affine rows and pairs, and ${curved?.name} is not affine.`;
  }
  if (!hasConvexPieces(problem)) return 'It needs a linear or convex quadratic objective.';
  if (variables.length > MOST_VARIABLES || constraints.length + 2 * pairs.length > MOST_ROWS)
    return `It takes up to ${MOST_VARIABLES} variables and ${MOST_ROWS} rows, a pair counting as two.`;
  return followerOf(problem).isMonotone
    ? undefined
    : 'The follower is not monotone: with the integer variables fixed, the sum of the products G H is not convex.';
}
