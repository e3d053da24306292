import { isPositiveSemidefinite } from '../numerics/semidefinite.ts';
import { objectiveHessian } from './pieces.ts';
import { oncePerProblem, type Problem } from './problem.ts';

/** LCP and NCP have pairs and no objective; LPCC and QPCC have affine rows and pairs. */
export type ProblemClass = 'LP' | 'QP' | 'NLP' | 'LCP' | 'NCP' | 'LPCC' | 'QPCC' | 'MPCC';

export const hasAffineRows = ({ constraints, pairs }: Problem): boolean =>
  constraints.every(({ body }) => body.degree <= 1) && pairs.every(({ G, H }) => G.degree <= 1 && H.degree <= 1);

export const objectiveDegree = ({ objective }: Problem): number => objective?.body.degree ?? 0;

export const hasIntegers = ({ variables }: Problem): boolean => variables.some((v) => v.integer && v.lower < v.upper);

/** The indices of the integer variables, fixed ones included. */
export const integersOf = ({ variables }: Problem): number[] => variables.flatMap((v, j) => (v.integer ? [j] : []));

export function classOf(problem: Problem): ProblemClass {
  const paired = problem.pairs.length > 0;
  if (paired && !problem.objective) return hasAffineRows(problem) ? 'LCP' : 'NCP';
  const degree = hasAffineRows(problem) ? objectiveDegree(problem) : Infinity;
  if (degree <= 1) return paired ? 'LPCC' : 'LP';
  if (degree === 2) return paired ? 'QPCC' : 'QP';
  return paired ? 'MPCC' : 'NLP';
}

/** Whether every piece is known to be an LP or a convex QP. False means "not known", for any other model. */
export const hasConvexPieces = oncePerProblem((problem): boolean => {
  if (!hasAffineRows(problem) || objectiveDegree(problem) > 2) return false;
  return objectiveDegree(problem) <= 1 || isPositiveSemidefinite(objectiveHessian(problem));
});
