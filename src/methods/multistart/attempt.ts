import type { Claim } from '../../analysis/claim.ts';
import { judge, type Judgement } from '../../analysis/judge.ts';
import { rankOf } from '../../analysis/plane/stationary/rank.ts';
import { hasIntegers } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';
import { countdown, type Clock, type Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context, Run } from '../method.ts';
import { resolveOptions, type OptionValues } from '../options.ts';
import { PGUN_OPTIONS } from '../proximal/pgun/method.ts';
import { run as pgun } from '../proximal/pgun/run.ts';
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

/** These work from a feasible start, and all but forget any other. */
const NEED_FEASIBLE = ['auto', 'caset', 'pivot', 'pip'];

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
  const start =
    number > 0 && NEED_FEASIBLE.includes(options.method)
      ? yield* hurried(feasibleNear(from, problem, context), clock)
      : from;
  const outcome = yield* hurried(supervise(run(problem, given, { ...context, start }), clock), clock);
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

/** By the shortest Newton steps. The start itself if they fail. */
function* feasibleNear(start: Vector, problem: Problem, context: Context): Work<Vector> {
  if (hasIntegers(problem)) return start;
  const options = resolveOptions(PGUN_OPTIONS, { start: 'given', trials: 1, patience: 3, iterations: 50 });
  const { stop, x } = yield* supervise(pgun(problem, options, { ...context, start, count() {} }), context.clock);
  return stop === 'converged' && x ? x : start;
}

/** Once time is up the work ends without a pause, in which the whole run might be ended and its tally lost. */
function* hurried<Result>(work: Work<Result>, clock: Clock): Work<Result> {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
    if (!clock.expired()) yield;
  }
}
