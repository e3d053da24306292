import { measure } from '../../../model/evaluate.ts';
import { splitForm } from '../../../model/forms/split.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { distanceInf, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { hasOwnStart } from '../own-start.ts';
import { ontoPiece } from './exact.ts';
import { HorizontalForm } from './horizontal.ts';
import { hasTarget, type PgunOptions as Options } from './method.ts';
import { dampedMove, newtonMove, type Move } from './moves.ts';
import { moveStep, stepAt } from './narration.ts';
import { System, type Point } from './system.ts';

/** SC1 on the projected gradient, SC2 on |F|, and SC3 on a fall of |F| that is small while |F| is not. */
const STOP = { gradient: 1e-5, residual: 1e-6, fall: 1e-4, above: 1e-3 };
/** How far a given start is moved into the quadrant. */
const MARGIN = 1e-2;

const ENDINGS = {
  solved: 'The residual is {residual} and its projected gradient {gradient}: the system is solved.',
  stationary:
    'The projected gradient of the residual is only {gradient}, so the residual cannot fall below {residual} from here.',
  stalled: 'The residual is still {residual} and has stopped falling, so this trial is given up.',
  limit: 'This trial has used up its steps, with the residual at {residual}.',
};

type Trial = { readonly end: keyof typeof ENDINGS; readonly at: Point };

/** Andreani, Júdice, Martínez and Martini 2015. */
export function* run(problem: Problem, options: Options, context: Context): Steps {
  const form = new HorizontalForm(
    splitForm(problem),
    hasTarget(options) ? senseFactor(problem) * options.target : undefined,
  );
  const system = new System(form, () => context.count('evaluations'));
  const random = seededRandom(options.seed);
  const isGiven = options.start === 'given' || (options.start === 'automatic' && hasOwnStart(problem, context));
  let best: Trial | undefined;
  for (let count = 0; count < options.trials && !context.clock.expired(); count++) {
    const z =
      count > 0
        ? form.pointOf(
            () => 10 - random.uniform(0, 10),
            () => random.uniform(-10, 10),
          )
        : isGiven
          ? form.lift(context.start, MARGIN)
          : form.pointOf(
              () => 1,
              () => 0,
            );
    const first = system.at(z);
    if (!first) continue;
    context.count('trials');
    const opening =
      count > 0
        ? 'We start again from a random point.'
        : isGiven
          ? 'The start is moved inside the quadrant.'
          : 'As in the paper, every side of a pair starts at 1, and every free variable at 0.';
    yield {
      ...stepAt(system, first, options),
      phase: count > 0 ? 'restart' : 'start',
      jump: count > 0 || !isGiven,
      say: `${opening} The equations and the products G·H have the residual {residual}.`,
    };
    const trial = yield* runTrial(system, first, options, context);
    if (!best || trial.at.residual < best.at.residual) best = trial;
    if (context.clock.expired()) break;
    yield { ...stepAt(system, trial.at, options), x: undefined, phase: trial.end, say: ENDINGS[trial.end] };
    const x = trial.at.residual <= STOP.above ? yield* handOver(problem, system, trial, options) : undefined;
    if (x) return { stop: 'converged', x, message: successOf(options) };
  }
  return failure(best, form, options, context);
}

function* runTrial(system: System, first: Point, options: Options, context: Context): Steps<Trial> {
  const { count, variableCount } = system.form.functions;
  const limit = Math.min(options.iterations, Math.max(100, Math.min(count, variableCount) ** 3));
  let [at, idle] = [first, 0];
  let last: Move | undefined;
  for (let k = 1; k <= limit && !context.clock.expired(); k++) {
    const isFlat = norm2(system.projectedGradient(at)) < STOP.gradient;
    if (isFlat && at.residual < STOP.residual) return { end: 'solved', at };
    if (isFlat && last?.kind === 'gradient') return { end: 'stationary', at };
    if (idle >= options.patience) return { end: 'stalled', at };
    last = options.steps === 'newton' ? newtonMove(system, at, k, options.centring, !isFlat) : dampedMove(system, at);
    if (!last) return { end: isFlat ? 'stationary' : 'stalled', at };
    context.count('iterations');
    context.count(last.kind === 'gradient' ? 'gradientSteps' : 'newtonSteps');
    idle = last.to.residual > STOP.above && at.residual - last.to.residual < STOP.fall ? idle + 1 : 0;
    at = last.to;
    yield moveStep(system, last, options);
  }
  return { end: 'limit', at };
}

/** The point in the model, if the trial has succeeded. A small residual counts when the last solve makes it exact. */
function* handOver(problem: Problem, system: System, { at, end }: Trial, options: Options): Steps<Vector | undefined> {
  const { form } = system;
  const asFound = end === 'solved' ? form.restore(at.z) : undefined;
  if (!options.lastSolve) return asFound;
  const x = form.restore(yield* ontoPiece(system, at));
  const { violation, objective } = measure(problem, x);
  const surplus = hasTarget(options) ? senseFactor(problem) * (options.target - objective) : undefined;
  if (violation > TOLERANCE.feasibility || (surplus ?? 0) < -TOLERANCE.gap * (1 + Math.abs(objective))) {
    yield {
      kind: 'piece',
      phase: 'last solve',
      say: 'With the smaller side of each pair at exactly 0, the equations cannot be restored.',
    };
    return undefined;
  }
  const say = `The smaller side of each pair is set to exactly 0 and the equations are restored, which moves the point by {moved}.${surplus === undefined ? '' : ' The target is met, with {surplus} to spare.'}`;
  const values = {
    moved: distanceInf(x, form.restore(at.z)),
    ...(surplus !== undefined && { surplus: Math.max(0, surplus) }),
  };
  yield { kind: 'piece', phase: 'last solve', x, say, values };
  return x;
}

function successOf(options: Options): string {
  if (!options.lastSolve) return 'The residual is small, but the smaller side of a pair may still be as large as 1e-3.';
  return `The point is feasible${hasTarget(options) ? ' and reaches the target' : ''}, and can start another method. It was not optimised.`;
}

function failure(best: Trial | undefined, form: HorizontalForm, options: Options, { clock }: Context): Outcome {
  const x = best && form.restore(best.at.z);
  if (clock.expired()) return { stop: 'time-limit', x };
  if (!best) return { stop: 'failed', message: 'The model is undefined at every start that was tried. Give it one.' };
  const where =
    best.end === 'stationary'
      ? 'The best trial ended at a stationary point of the merit function'
      : 'Every trial stalled';
  const sought = hasTarget(options) ? 'no point that reaches the target' : 'no feasible point';
  return { stop: 'stalled', x, message: `${where}, and ${sought} was found. There may still be one.` };
}
