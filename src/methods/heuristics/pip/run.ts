import { undecidedPiece } from '../../../model/pieces.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { qpOf } from '../../../model/questions/recognise-qp.ts';
import { countdown, type Work } from '../../../numerics/clock.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { runAuto } from '../../auto/auto.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { lpccForm, type LpccForm } from '../../shared/lpcc-form.ts';
import { quietly } from '../../shared/quietly.ts';
import { compareWithFull, Staircase } from './comparison.ts';
import { POSITIVE } from './fixings.ts';
import { kktOf, onFace, type Kkt } from './kkt.ts';
import type { PipOptions } from './method.ts';
import { isLower, Progress } from './progress.ts';
import { byBranching, subproblemsOf } from './reduced.ts';
import { betterVertex } from './vertex.ts';

/** The share of the time that the start may take, and the most seconds for an incumbent to start from. */
const START = { share: 0.25, seconds: 1 };

export function* run(problem: Problem, options: PipOptions, context: Context): Steps {
  const qp = qpOf(problem);
  const kkt = qp && kktOf(problem, qp);
  const form = lpccForm(kkt?.lpcc ?? problem);
  const lifted = (x: Vector) => form.lift(kkt?.lift(x) ?? x);
  const subproblems = yield* subproblemsOf(form, options, context);
  if (kkt)
    yield { kind: 'parameter', say: 'The search is over the KKT points of the QP, on which its objective is linear.' };
  yield { kind: 'parameter', say: subproblems.say };
  const progress = new Progress(form, subproblems, problem, context);

  const guide =
    options.search === 'full' ? lifted(context.start) : yield* findStart(problem, progress, lifted, options, context);
  const [start, staircase] = [progress.x, new Staircase()];
  staircase.note(progress.value);
  if (options.compare) progress.found = staircase.note;
  if (options.search === 'progressive') yield* progress.improve(guide, options);
  else if (!progress.finished) yield* progress.solve(undecidedPiece(form.problem), context.clock);
  const vertex = qp && progress.x && (yield* betterVertex(problem, qp, progress.shown(progress.x), context));
  if (vertex && (yield* progress.offer(lifted(vertex))) && progress.x)
    yield { kind: 'iterate', say: 'An LP on the gradient leads to a better vertex.', x: progress.shown(progress.x) };

  const outcome = yield* conclude(progress, subproblems.exact, kkt, options, context);
  if (options.compare && options.search === 'progressive' && !progress.ray && !context.clock.expired())
    yield* compareWithFull(form, subproblems, staircase, start, context);
  return outcome;
}

/** Gives `progress` its first point if it can. Returns the point that is to choose the fixings if it cannot. */
function* findStart(
  problem: Problem,
  progress: Progress,
  lifted: (x: Vector) => Vector,
  options: PipOptions,
  context: Context,
): Steps<Vector> {
  const { form } = progress;
  const isQp = qpOf(problem) !== undefined;
  const clock = countdown(START.share * context.clock.remaining(), context.clock);
  let guide = lifted(context.start);
  if (options.start === 'incumbent')
    yield* progress.solve(undecidedPiece(form.problem), countdown(START.seconds, clock));
  else if (options.start === 'given') yield* progress.offer(guide, isQp);
  else if (isQp || !(yield* progress.offer(guide, false))) {
    const count = (name: string, amount?: number) => (name === 'iterations' ? undefined : context.count(name, amount));
    const local = yield* quietly(runAuto(problem, { explore: false }, { ...context, clock, count, certify: false }));
    guide = lifted(local.x ?? context.start);
    yield* progress.offer(guide);
  }
  const [x, objective] = [progress.shown(progress.x ?? guide), form.objective(progress.x ?? guide)];
  const say = progress.x
    ? 'The search starts from a feasible point with the value {objective}.'
    : 'The start is not feasible. It serves only to choose the first fixings.';
  yield { kind: 'iterate', say, x, ...(progress.x && { values: { objective }, bounds: { incumbent: objective } }) };
  return guide;
}

/** Claims what the subproblems have shown, and no more. */
function* conclude(
  progress: Progress,
  exact: boolean,
  kkt: Kkt | undefined,
  options: PipOptions,
  context: Context,
): Work<Outcome> {
  const { form, x, ray, whole, finished, locallyOptimal } = progress;
  if (x && ray) return { stop: 'converged', x: progress.shown(x), ray: progress.shown(ray) };
  // The KKT points of an unbounded QP say nothing about it.
  const speaksForModel = !kkt || kkt.bounded;
  if (!x && whole?.complete && !whole.x && speaksForModel) return { stop: 'converged', infeasible: 'proved' };
  const stop = context.clock.expired() && !finished ? 'time-limit' : x ? 'converged' : 'stalled';
  if (!x) return { stop, message: `No ${kkt ? 'KKT' : 'feasible'} point was found.` };
  const outcome: Outcome = { stop, x: progress.shown(x) };
  if (whole?.bound !== undefined && speaksForModel)
    return { ...outcome, bound: senseFactor(form.problem) * Math.min(whole.bound, progress.value) };
  if (finished && !kkt) return outcome;
  if (!exact) return { ...outcome, message: `The MILPs assumed that no side exceeds ${options.bigM}.` };
  if (kkt) return { ...outcome, message: yield* verdictOnQp(kkt, form, x, options, context) };
  return locallyOptimal
    ? { ...outcome, message: 'The point is optimal for its own subproblem, so it is a local minimiser.' }
    : outcome;
}

function* verdictOnQp(kkt: Kkt, form: LpccForm, x: Vector, { seconds }: PipOptions, context: Context): Work<string> {
  const passed = yield* isLeastOnFace(form, x, {
    ...context,
    clock: countdown(Math.min(seconds, context.clock.remaining() / 2), context.clock),
  });
  if (!passed)
    return 'This is a KKT point of the QP. The test for a local minimiser did not succeed, which proves nothing.';
  const proviso = kkt.bounded ? '' : ', if the QP is bounded';
  return `No KKT point on its face is better, so this is a local minimiser of the QP${proviso}.`;
}

/** Proposition 5, at a point of the KKT conditions. */
export function* isLeastOnFace(form: LpccForm, x: Vector, context: Context): Work<boolean> {
  const positive = Array.from(form.sides(x)[1], (multiplier) => multiplier > POSITIVE);
  const { complete, bound } = yield* byBranching(onFace(form.problem, positive), x, context);
  return complete && bound !== undefined && Number.isFinite(bound) && !isLower(bound, form.value(x));
}
