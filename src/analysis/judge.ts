import { measure, type Measurement } from '../model/evaluate.ts';
import { senseFactor, type Problem } from '../model/problem.ts';
import type { Work } from '../numerics/clock.ts';
import { TOLERANCE } from '../numerics/tolerances.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Claim } from './claim.ts';
import type { Findings } from './questions/findings.ts';
import { judgeQuestion } from './questions/judge.ts';
import { provesUnbounded } from './ray.ts';
import { classifyPoint } from './verdict/classify.ts';
import type { Verdict } from './verdict/verdict.ts';

export type Status =
  'optimal' | 'stationary' | 'feasible' | 'infeasible' | 'unbounded' | 'locally-infeasible' | 'unknown';

export interface Judgement {
  readonly status: Status;
  /** Absent if the method gave no point at which the model is defined. */
  readonly point?: { readonly x: Vector; readonly measurement: Measurement; readonly verdict: Verdict };
  readonly bound?: number;
  readonly findings?: Findings;
}

type Tools = Parameters<typeof classifyPoint>[2];

/** The one place where a status is set: the claim is held against the model as it was written. */
export const judge = (problem: Problem, claim: Claim, tools: Tools): Work<Judgement> =>
  judgeQuestion(problem, claim, tools, (own) => judgeModel(problem, own, tools));

function* judgeModel(problem: Problem, claim: Claim, tools: Tools): Work<Judgement> {
  const { x } = claim;
  const measurement = x && measure(problem, x);
  const defined = x && measurement && measurement.violation < Infinity;
  const point = defined ? { x, measurement, verdict: yield* classifyPoint(problem, x, tools) } : undefined;
  const bound = problem.objective && Number.isFinite(claim.bound) ? claim.bound : undefined;

  if (!point || point.measurement.violation > TOLERANCE.feasibility) {
    if (claim.infeasible === 'proved') return { status: 'infeasible' };
    return { status: claim.infeasible === 'locally' ? 'locally-infeasible' : 'unknown', point, bound };
  }
  if (!problem.objective) return { status: 'feasible', point };
  if (claim.ray && provesUnbounded(problem, point.x, claim.ray)) return { status: 'unbounded', point };

  const local = point.verdict.B ? 'stationary' : 'feasible';
  if (bound === undefined) return { status: local, point };
  const { objective } = point.measurement;
  const gap = (senseFactor(problem) * (objective - bound)) / (1 + Math.abs(objective));
  // A feasible point beyond the bound refutes it.
  if (gap < -TOLERANCE.gap) return { status: local, point };
  return { status: gap <= TOLERANCE.gap ? 'optimal' : local, point, bound };
}
