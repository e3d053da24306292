import type { Engines } from '../../engines/engines.ts';
import { problemFunctions } from '../../model/evaluate.ts';
import { objectiveWeights } from '../../model/pieces.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { isPositiveSemidefinite } from '../../numerics/semidefinite.ts';
import { forEachEntry, multiply, toDense, type SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { allFinite, normInf, type Vector } from '../../numerics/vector.ts';
import { leastCurvature } from '../questions/cone-curvature.ts';
import { DRIFT, type Balance } from './cone-program.ts';
import { hasAffineRows, signsWithin, type Linearisation } from './cone.ts';
import { MOST_LISTED_PAIRS, shownDescent, solveEachBranch, type SolvedBranch } from './each-branch.ts';
import type { BranchMinimality, Minimality, SecondOrder, Verdict } from './verdict.ts';

/** The test is dense. */
const MOST = { variables: 60, faces: 100 };

type Finding = Omit<BranchMinimality, 'zero'>;

/** Whether the point is a local minimiser on each branch, and so of the model. Small models only. */
export function* secondOrderAt(
  at: Linearisation,
  verdict: Verdict,
  engines: Engines,
  clock: Clock,
): Work<SecondOrder | undefined> {
  if (!at.problem.objective || at.x.length > MOST.variables || verdict.B === null) return undefined;
  const relaxed = at.cone.corners.length > MOST_LISTED_PAIRS;
  if (relaxed && !verdict.S) return { outcome: withoutBranches(at, verdict), branches: [] };

  const branches: BranchMinimality[] = [];
  for (const branch of yield* solveEachBranch(at, engines, clock)) {
    const finding = yield* testBranch(at, verdict, branch, clock);
    // A direction of the relaxation need not lie in any branch.
    const outcome = relaxed && finding.outcome === 'not-minimiser' ? 'open' : finding.outcome;
    branches.push({ zero: branch.zero, ...finding, outcome });
  }
  const worst = (['not-minimiser', 'open', 'minimiser'] as const).find((own) =>
    branches.some(({ outcome }) => outcome === own),
  );
  return { outcome: worst ?? 'strict-minimiser', branches };
}

function withoutBranches(at: Linearisation, { B, qualifications }: Verdict): Minimality {
  if (B) return isConvexNearby(at) ? 'minimiser' : 'open';
  return qualifications?.ACQ ? 'not-minimiser' : 'open';
}

/** With affine active rows and a convex quadratic objective, first order is enough. */
function isConvexNearby(at: Linearisation): boolean {
  const functions = problemFunctions(at.problem);
  if (!hasAffineRows(at) || functions.degrees[0] > 2) return false;
  return isPositiveSemidefinite(functions.hessian(at.x, objectiveWeights(functions.count)));
}

function* testBranch(
  at: Linearisation,
  verdict: Verdict,
  { answer, regions }: SolvedBranch,
  clock: Clock,
): Work<Finding> {
  if (answer.kind === 'unknown') return { outcome: 'open', test: 'descent' };
  if (answer.kind === 'direction') {
    // Without a qualification, no feasible path need follow the direction.
    const outcome = verdict.qualifications?.ACQ ? 'not-minimiser' : 'open';
    return { outcome, test: 'descent', direction: shownDescent(at, answer.direction) };
  }
  const { multipliers: y } = answer;
  const hessian = lagrangianHessian(at, y);
  if (!allFinite(hessian.values)) return { outcome: 'open', test: 'curvature' };

  // A doubtful multiplier counts as zero, which can only enlarge the critical cone.
  const signs = signsWithin(at.cone, regions);
  const isHeld = (i: number) => signs[i] === '*' || y[i] > 10 * at.tolerance;
  const rows = toDense(at.cone.matrix);
  const critical = { equal: rows.filter((_, i) => isHeld(i)), nonnegative: rows.filter((_, i) => !isHeld(i)) };
  const margin = curvatureMargin(hessian, answer);
  const { bound, least } = yield* leastCurvature(symmetric(hessian), critical, { clock, nodeLimit: MOST.faces });
  if (bound === Infinity) return { outcome: 'strict-minimiser', test: 'sharp' };
  const found = {
    test: 'curvature',
    ...(least && { curvature: least.value, direction: named(at, least.direction) }),
  } as const;
  if (bound > margin) return { outcome: 'strict-minimiser', ...found };
  if (isConvexNearby(at)) return { outcome: 'minimiser', test: 'convexity' };

  // One vector of multipliers can refute only if every other gives the same Hessian.
  const decisive = verdict.qualifications?.LICQ || hasAffineRows(at);
  const isCritical = (d: Vector) =>
    multiply(at.cone.matrix, d).every((slope, i) => slope <= DRIFT || y[i] <= 1e-6 * at.tolerance);
  return {
    outcome: decisive && least && least.value < -margin && isCritical(least.direction) ? 'not-minimiser' : 'open',
    ...found,
  };
}

/** At a distance t from the flat point of x^3 the slope is 3t^2 and the curvature 6t, which must not pass for positive. */
function curvatureMargin(hessian: SparseMatrix, { residual }: Balance): number {
  const size = Math.max(1, normInf(hessian.values));
  return Math.max(TOLERANCE.stationarity * size, 10 * Math.sqrt(residual * size));
}

function lagrangianHessian({ problem, x, active, lengths }: Linearisation, y: Vector): SparseMatrix {
  const functions = problemFunctions(problem);
  const weights = objectiveWeights(functions.count);
  active.rows.forEach(
    ({ kind, source, turn }, i) => kind !== 'bounds' && (weights[source] -= (turn * y[i]) / lengths[i]),
  );
  return functions.hessian(x, weights);
}

function symmetric(lower: SparseMatrix): Vector[] {
  const full = toDense(lower);
  forEachEntry(lower, (i, j, value) => (full[j][i] = value));
  return full;
}

const named = ({ problem }: Linearisation, direction: Vector) =>
  Object.fromEntries(
    problem.variables.flatMap(({ name }, j) => (Math.abs(direction[j]) > 1e-12 ? [[name, direction[j]]] : [])),
  );
