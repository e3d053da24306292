import { undecidedPiece } from '../../../model/pieces.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { qpOf } from '../../../model/questions/recognise-qp.ts';
import { countdown, type Work } from '../../../numerics/clock.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { runAuto } from '../../auto/auto.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { lpccForm, type LpccForm } from '../../shared/lpcc-form.ts';
import { POSITIVE } from './fixings.ts';
import { kktOf, onFace, type Kkt } from './kkt.ts';
import type { PipOptions } from './method.ts';
import { isLower, Progress } from './progress.ts';
import { byBranching, quietly, subproblemsOf } from './reduced.ts';
import { betterVertex } from './vertex.ts';

/** The share of the time that the start may take, and the most seconds for an incumbent to start from. */
const START = { share: 0.25, seconds: 1 };

export function* run(problem: Problem, options: PipOptions, context: Context): Steps {
  const qp = qpOf(problem);
  const kkt = qp && kktOf(problem, qp);
  const form = lpccForm(kkt?.lpcc ?? problem);
  const shown = (x: Vector) => x.slice(0, problem.variables.length);
  const lifted = (x: Vector) => form.lift(kkt?.lift(x) ?? x);
  const subproblems = yield* subproblemsOf(form, options, context);
  if (kkt)
    yield { kind: 'parameter', say: 'The search is over the KKT points of the QP, on which its objective is linear.' };
  yield { kind: 'parameter', say: subproblems.say };
  const progress = new Progress(form, subproblems, shown, context);
  const everything = undecidedPiece(form.problem);

  let guide = lifted(context.start);
  if (options.search !== 'full') {
    const clock = countdown(START.share * context.clock.remaining(), context.clock);
    if (options.start === 'incumbent') yield* progress.solve(everything, countdown(START.seconds, clock));
    else if (options.start === 'given') yield* progress.offer(guide, kkt !== undefined);
    else if (kkt || !(yield* progress.offer(guide, false))) {
      const count = (name: string, amount?: number) =>
        name === 'iterations' ? undefined : context.count(name, amount);
      const local = yield* quietly(runAuto(problem, { explore: false }, { ...context, clock, count, certify: false }));
      guide = lifted(local.x ?? context.start);
      yield* progress.offer(guide);
    }
    const objective = form.objective(progress.x ?? guide);
    yield progress.x
      ? {
          kind: 'iterate',
          say: 'The start is feasible, with the value {objective}.',
          values: { objective },
          x: shown(progress.x),
          bounds: { incumbent: objective },
        }
      : {
          kind: 'iterate',
          say: 'The start is not feasible. It serves only to choose the first fixings.',
          x: shown(guide),
        };
  }
  if (options.search === 'progressive') yield* progress.improve(guide, options);
  else if (!progress.finished) yield* progress.solve(everything, context.clock);
  const vertex = qp && progress.x && (yield* betterVertex(problem, qp, shown(progress.x), context));
  if (vertex && (yield* progress.offer(lifted(vertex))) && progress.x)
    yield { kind: 'iterate', say: 'An LP on the gradient leads to a better vertex.', x: shown(progress.x) };

  const { x, ray, whole, finished, locallyOptimal } = progress;
  if (x && ray) return { stop: 'converged', x: shown(x), ray: shown(ray) };
  // The KKT points of an unbounded QP say nothing about it.
  const speaksForModel = !kkt || kkt.bounded;
  if (!x && whole?.complete && !whole.x && speaksForModel) return { stop: 'converged', infeasible: 'proved' };
  const stop = context.clock.expired() && !finished ? 'time-limit' : x ? 'converged' : 'stalled';
  if (!x) return { stop, message: `No ${kkt ? 'KKT' : 'feasible'} point was found.` };
  const outcome: Outcome = { stop, x: shown(x) };
  if (whole?.bound !== undefined && speaksForModel)
    return { ...outcome, bound: senseFactor(problem) * Math.min(whole.bound, progress.value) };
  if (finished && !kkt) return outcome;
  if (!subproblems.exact) return { ...outcome, message: `The MILPs assumed that no side exceeds ${options.bigM}.` };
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
