import type { Engines } from '../../engines/engines.ts';
import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { countdown, UNLIMITED, type Clock, type Work } from '../../numerics/clock.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import { rowLabel, type ActiveRow } from './active-set.ts';
import { linearise, type Linearisation } from './cone.ts';
import { allClasses, decide } from './decide.ts';
import { recheckExactly } from './exact/recheck.ts';
import { qualificationsAt } from './qualifications.ts';
import type { Limits } from './search.ts';
import { secondOrderAt } from './second-order.ts';
import type { Borderline, Verdict } from './verdict.ts';

export interface VerdictOptions {
  readonly engines: Engines;
  readonly clock?: Clock;
  /** For each search in each independent block. */
  readonly nodeLimit?: number;
  /**
   * `B` works out only B and its descent, and what follows from them. `classes` decides all six. By default the
   * qualifications and borderline active sets are added, and with `all` the exact recheck and the second-order test.
   */
  readonly depth?: 'B' | 'classes' | 'all';
}

const NODE_LIMIT = { verdict: 5000, borderline: 100 };
/** The borderline active sets are a footnote, and in a large model one LP for them can outlast the whole solve. */
const BORDERLINE_SECONDS = 2;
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
  if (depth === 'B' || depth === 'classes') return verdict;

  const qualifications = qualificationsAt(at, engines, clock);
  const borderline = yield* borderlines(at, engines, {
    clock: countdown(BORDERLINE_SECONDS, clock),
    nodeLimit: Math.min(nodeLimit, NODE_LIMIT.borderline),
  });
  const whole = { ...verdict, qualifications, borderline, warnings: warningsOn(at, verdict) };
  return depth === 'all' ? { ...whole, ...(yield* assurances(at, whole, engines, clock)) } : whole;
}

/** What can be said of a small model beyond a first-order verdict within tolerances. */
export function* assurances(
  at: Linearisation,
  verdict: Verdict,
  engines: Engines,
  clock: Clock,
): Work<Pick<Verdict, 'exact' | 'secondOrder'>> {
  const exact = recheckExactly(at, verdict);
  const secondOrder = yield* secondOrderAt(at, verdict, engines, clock);
  return { ...(exact && { exact }), ...(secondOrder && { secondOrder }) };
}

/** The verdict under each other activity tolerance that changes the active set. */
function* borderlines(usual: Linearisation, engines: Engines, limits: Limits): Work<Borderline[]> {
  const keyOf = ({ kind, source }: ActiveRow) => (kind === 'bounds' ? -1 - source : source);
  function onlyIn({ active }: Linearisation, other: Linearisation): ActiveRow[] {
    const keys = new Set(other.active.rows.map(keyOf));
    return active.rows.filter((row) => !keys.has(keyOf(row)));
  }
  const found: Borderline[] = [];
  for (const activity of OTHER_ACTIVITIES) {
    const at = linearise(usual.problem, usual.x, activity);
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
