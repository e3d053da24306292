import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import type { CopositiveProgram } from '../../model/questions/question.ts';
import { slackMatrix } from '../../model/questions/state.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Claim } from '../claim.ts';
import type { Judgement } from '../judge.ts';
import type { Verdict } from '../verdict/verdict.ts';
import { simplexMinimum } from './simplex-minimum.ts';

/** y is feasible if u'S(y)u is nowhere below -1e-6 on the simplex. The model's few rows say nothing here. */
export function* judgeProgram(
  problem: Problem,
  program: CopositiveProgram,
  claim: Claim,
  clock?: Clock,
): Work<Judgement> {
  const { x: y } = claim;
  const saying = (sentence: string) => ({ evidence: { sentence } });
  const bound = Number.isFinite(claim.bound) ? claim.bound : undefined;
  if (claim.infeasible === 'proved') return { status: 'infeasible', findings: saying('No y makes S(y) copositive.') };
  if (!y) return { status: 'unknown', bound, findings: saying('No y was found that makes S(y) copositive.') };

  const least = yield* simplexMinimum(slackMatrix(program, y), { clock, nodeLimit: 100_000 });
  const violation = Math.max(0, -least.value);
  const feasible = violation <= TOLERANCE.feasibility && (least.complete || claim.copositive !== undefined);
  const reason = { kind: 'undefined', message: 'Stationarity is not defined for infinitely many rows.' } as const;
  const verdict: Verdict = { feasible, W: null, A: null, C: null, M: null, S: null, B: null, reason };
  const point = { x: y, measurement: { ...measure(problem, y), violation }, verdict };
  if (!feasible)
    return { status: 'unknown', point, bound, findings: saying('S(y) was not shown to be copositive at the last y.') };

  const { objective } = point.measurement;
  const gap = ((bound ?? Infinity) - objective) / (1 + Math.abs(objective));
  const optimal = Math.abs(gap) <= TOLERANCE.gap;
  const sentence =
    `S(y) is copositive to within ${formatNumber(TOLERANCE.feasibility)} at a y with b'y = ${formatNumber(objective, 8)}. ` +
    (optimal ? 'No y that makes it copositive does better.' : 'That was not proved to be the most.');
  const evidence = { sentence, exact: false, tolerance: TOLERANCE.feasibility };
  return {
    status: optimal ? 'optimal' : 'feasible',
    point,
    bound: gap < -TOLERANCE.gap ? undefined : bound,
    findings: { evidence },
  };
}
