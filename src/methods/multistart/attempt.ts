import type { Claim } from '../../analysis/claim.ts';
import { judge, type Judgement } from '../../analysis/judge.ts';
import { rankOf } from '../../analysis/plane/stationary/rank.ts';
import type { Problem } from '../../model/problem.ts';
import { countdown, type Clock, type Work } from '../../numerics/clock.ts';
import type { Context, Run } from '../method.ts';
import type { OptionValues } from '../options.ts';
import { supervise } from '../supervise.ts';
import type { MultistartOptions } from './method.ts';
import { startNumbered } from './starts.ts';
import type { Attempt } from './tally.ts';

/** Seconds after which the class of an end point is left undecided. */
const VERDICT_TIME = 30;

/** What holds a method to a random start, where by default it would choose its own or look further afield. */
const FROM_THE_START: Readonly<Partial<Record<string, OptionValues>>> = {
  auto: { explore: false },
  dca: { start: 'given' },
  pip: { start: 'given' },
  lemke: { basis: 'start' },
};

/** Runs the inner method from one start, and has its end judged. */
export function* attemptFrom(
  number: number,
  run: Run<OptionValues>,
  problem: Problem,
  options: MultistartOptions,
  context: Context,
): Work<{ attempt: Attempt; judgement: Judgement }> {
  const { engines, clock } = context;
  const from = startNumbered(number, problem, context.start, options);
  const given = number === 0 ? {} : (FROM_THE_START[options.method] ?? {});
  const outcome = yield* hurried(supervise(run(problem, given, { ...context, start: from }), clock), clock);
  const { x, ray, infeasible, certificate } = outcome;
  // A bound is left behind, and with it every claim to a global optimum.
  const claim: Claim = { x, ray, infeasible, ...((ray ?? infeasible === 'proved') && { certificate }) };
  const judgement = yield* hurried(judge(problem, claim, { engines, clock: countdown(VERDICT_TIME, clock) }), clock);
  const { status, point } = judgement;
  const end = point && {
    x: point.x,
    rank: rankOf(point.verdict),
    objective: problem.objective ? point.measurement.objective : null,
    violation: point.measurement.violation,
  };
  return { attempt: { number, from, claim, status, end, isCutOff: clock.expired() }, judgement };
}

/** Once time is up the work ends without a pause, in which the whole run might be ended and its tally lost. */
function* hurried<Result>(work: Work<Result>, clock: Clock): Work<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (!clock.expired()) yield;
  }
}
