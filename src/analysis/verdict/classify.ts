import type { Engines } from '../../engines/engines.ts';
import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { UNLIMITED, type Clock, type Work } from '../../numerics/clock.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import { rowLabel, type ActiveRow } from './active-set.ts';
import { linearise, type Linearisation } from './cone.ts';
import { allClasses, decide } from './decide.ts';
import { qualificationsAt } from './qualifications.ts';
import type { Limits } from './search.ts';
import type { Borderline, Verdict } from './verdict.ts';

export interface VerdictOptions {
  readonly engines: Engines;
  readonly clock?: Clock;
  /** For each search in each independent block. */
  readonly nodeLimit?: number;
  /** `B` works out only B and its descent, and whatever follows from them. */
  readonly depth?: 'B';
}

const NODE_LIMIT = { verdict: 5000, borderline: 100 };
const OTHER_ACTIVITIES = [1e-4, 1e-8];
const HUGE_MULTIPLIER = 1e8;

/** Which kinds of stationarity hold at x, over all multipliers, and why. */
export function* classifyPoint(problem: Problem, x: Vector, options: VerdictOptions): Work<Verdict> {
  const { engines, clock = UNLIMITED, nodeLimit = NODE_LIMIT.verdict, depth } = options;
  const { violation, worst } = measure(problem, x);
  if (violation > TOLERANCE.feasibility) {
    const message =
      violation < Infinity ? `${worst} is violated by ${formatNumber(violation, 3)}` : `${worst} is undefined`;
    return { feasible: false, ...allClasses(false), reason: { kind: 'infeasible', message } };
  }
  const at = linearise(problem, x);
  if ('message' in at) return { feasible: true, ...allClasses(null), reason: at };
  const verdict = yield* decide(at, engines, { clock, nodeLimit }, depth === 'B');
  if (depth === 'B') return verdict;

  const qualifications = qualificationsAt(at, engines, clock);
  const borderline = yield* borderlines(at, x, engines, {
    clock,
    nodeLimit: Math.min(nodeLimit, NODE_LIMIT.borderline),
  });
  return { ...verdict, qualifications, borderline, warnings: warningsOn(at, verdict) };
}

/** The verdict under each other activity tolerance that changes the active set. */
function* borderlines(usual: Linearisation, x: Vector, engines: Engines, limits: Limits): Work<Borderline[]> {
  const keyOf = ({ kind, source }: ActiveRow) => (kind === 'bounds' ? -1 - source : source);
  function onlyIn({ active }: Linearisation, other: Linearisation): ActiveRow[] {
    const keys = new Set(other.active.rows.map(keyOf));
    return active.rows.filter((row) => !keys.has(keyOf(row)));
  }
  const found: Borderline[] = [];
  for (const activity of OTHER_ACTIVITIES) {
    const at = linearise(usual.problem, x, activity);
    if ('message' in at) continue;
    const rows = [...onlyIn(at, usual), ...onlyIn(usual, at)].map(rowLabel);
    if (rows.length === 0) continue;
    const { S, B, M, A, C, W } = yield* decide(at, engines, limits, false);
    found.push({ activity, rows, S, B, M, A, C, W });
  }
  return found;
}

function warningsOn({ problem, cone, tolerance }: Linearisation, verdict: Verdict): string[] {
  const warnings: string[] = [];
  const { S, M, A, C, W } = verdict.witnesses ?? {};
  const witness = S ?? M ?? A ?? C ?? W;
  const groups = witness ? [witness.constraints, witness.bounds, witness.G, witness.H] : [];
  const largest = normInf(Float64Array.from(groups.flatMap((group) => Object.values(group))));
  const slope = normInf(cone.gradient);
  if (largest > HUGE_MULTIPLIER * Math.max(1, slope))
    warnings.push(
      `A multiplier reaches ${formatNumber(largest, 2)}: the active gradients are tiny or nearly dependent.`,
    );
  const linear = problem.objective?.body.degree === 1;
  if (linear && slope > 0 && slope < 100 * tolerance)
    warnings.push(
      `The objective's slope is only ${formatNumber(slope, 2)}, near the tolerance: rescale it to be sure.`,
    );
  return warnings;
}
