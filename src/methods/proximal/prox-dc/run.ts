import { isSolved, type NlpResult, type NlpStart } from '../../../engines/nlp/nlp.ts';
import { hasAffineRows } from '../../../model/classify.ts';
import { affineRows, undecidedPiece } from '../../../model/pieces.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import type { Work } from '../../../numerics/clock.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { Divergence } from '../../shared/divergence.ts';
import { lastSolve } from '../../shared/last-solve.ts';
import { nlp, NLP_ENDINGS } from '../../shared/nlp.ts';
import { hasOwnStart } from '../own-start.ts';
import type { ProxDcOptions as Options } from './method.ts';
import { picturesOf } from './pictures.ts';
import { Subproblem } from './subproblem.ts';

const SHORT_STEP = 1e-4;
const LEAST_TAU = 1e-6;
const LARGEST_GAMMA = 1e6;
/** The most steps that the start without pairs may take. */
const RELAXED_STEPS = 100;

const STARTS = {
  zeros: 'As in the paper, every variable starts at 0.',
  ones: 'Every variable starts at 1.',
  relaxed: 'We start from a solution of the model without its pairs, found by the same steps with γ = 0.',
  given: 'We begin at the given start.',
};

/** Algorithm 1 of Flocco, Gabriel, Boomsma, Schmidt and Lejeune 2026. */
export function* run(problem: Problem, options: Options, context: Context): Steps {
  const subproblem = new Subproblem(problem, options);
  const { restore } = subproblem.form;
  const solver = new Solver(subproblem, context);
  const divergence = new Divergence(problem, context);
  const names = problem.pairs.map(({ name }) => name);
  const start = options.start !== 'automatic' ? options.start : hasOwnStart(problem, context) ? 'given' : 'zeros';
  let z = yield* firstPoint(start, solver, options);
  let [gamma, tau] = [options.penalty, options.proximal === 'none' ? 0 : options.tau];
  yield { kind: 'iterate', phase: 'start', say: STARTS[start], x: restore(z), jump: start !== 'given' };

  for (let k = 0; k < options.iterations; k++) {
    const result = yield* solver.solve(z, gamma, tau);
    if (!isSolved(result)) return unsolved(problem, result, restore(z), context);
    context.count('iterations');
    const next = result.x.slice(0, z.length);
    const step = subproblem.distance(z, next);
    const { f, theta } = subproblem.measure(next);
    const holds = theta <= options.tolerance;
    yield {
      kind: 'iterate',
      phase: 'convex step',
      x: restore(next),
      say: `With each −v² replaced by its tangent, the convex problem moves the point by {step}. ${holds ? 'The pairs hold, with θ = {theta}.' : 'The products come to θ = {theta}.'}`,
      values: {
        step,
        theta,
        penalised: senseFactor(problem) * (f + gamma * theta),
        penalty: gamma,
        proximal: tau,
        weightedStep: gamma * step,
        trigger: options.trigger,
      },
      watch: ['step', 'theta', 'weightedStep', 'trigger'],
      productPenalty: gamma,
      ...picturesOf(subproblem, names, z, next),
    };
    const escape = divergence.check(restore(next));
    if (escape) return escape;
    z = next;

    if (holds && step <= SHORT_STEP) {
      const say =
        'The step is short and the products are within the tolerance, so the method stops. The smaller side of a pair is still up to {gap}.';
      const gap = subproblem.form.pairs.reduce(
        (most, { first, second }) => Math.max(most, Math.min(z[first], z[second])),
        0,
      );
      yield { kind: 'iterate', phase: 'end', say, values: { gap } };
      return { stop: 'converged', x: options.lastSolve ? yield* lastSolve(problem, restore(z), context) : restore(z) };
    }
    if (!holds && gamma * step < options.trigger) {
      if (gamma >= LARGEST_GAMMA) return yield* stall(restore(z), gamma);
      const values = { weightedStep: gamma * step, trigger: options.trigger, penalty: (gamma *= options.factor) };
      const say =
        'γ times the step is only {weightedStep}, below {trigger}, and the pairs do not hold. So γ rises to {penalty}.';
      yield { kind: 'parameter', phase: 'raise γ', say, values, productPenalty: gamma };
    }
    if (tau > 0) tau = Math.max(options.decay * tau, LEAST_TAU);
  }
  return { stop: 'iteration-limit', x: restore(z) };
}

/** Each convex problem starts from the solution of the last. */
class Solver {
  private last?: NlpStart;

  constructor(
    readonly subproblem: Subproblem,
    readonly context: Context,
  ) {}

  *solve(z: Vector, gamma: number, tau: number): Work<NlpResult> {
    const program = this.subproblem.around(z, gamma, tau);
    const cold = { x: this.subproblem.padded(z) };
    let result = yield* nlp(program, this.last ?? cold, this.context, { tolerance: 1e-10 });
    if (!isSolved(result) && this.last) result = yield* nlp(program, cold, this.context);
    this.last = isSolved(result) ? result : undefined;
    return result;
  }
}

function* firstPoint(start: keyof typeof STARTS, solver: Solver, options: Options): Work<Vector> {
  const { subproblem, context } = solver;
  if (start === 'given') return subproblem.form.lift(context.start);
  let z = filled(subproblem.size, start === 'ones' ? 1 : 0);
  for (let k = 0, step = Infinity; start === 'relaxed' && k < RELAXED_STEPS && step > SHORT_STEP; k++) {
    const result = yield* solver.solve(z, 0, Math.max(options.tau * options.decay ** k, LEAST_TAU));
    if (!isSolved(result)) break;
    const next = result.x.slice(0, z.length);
    [z, step] = [next, subproblem.distance(z, next)];
  }
  return z;
}

function* stall(x: Vector, penalty: number): Steps {
  const say = 'γ is at its cap and the point no longer moves, but the pairs do not hold.';
  yield { kind: 'iterate', phase: 'stall', say, values: { penalty } };
  return { stop: 'stalled', x, message: `${say} The model may well be feasible.` };
}

function unsolved(problem: Problem, { status }: NlpResult, x: Vector, context: Context): Outcome {
  if (context.clock.expired()) return { stop: 'time-limit', x };
  if (hasAffineRows(problem)) {
    const program = affineRows(problem).programOn(undecidedPiece(problem));
    context.count('lps');
    if (
      context.engines.solveLp({ ...program, cost: program.cost.map(() => 0) }, context.clock).status === 'infeasible'
    ) {
      return {
        stop: 'converged',
        infeasible: 'proved',
        message: 'The linear constraints have no solution, even without the pairs.',
      };
    }
  }
  const message = `A convex subproblem ${NLP_ENDINGS[status]}.`;
  return status === 'locally-infeasible'
    ? { stop: 'converged', x, infeasible: 'locally', message }
    : { stop: 'failed', x, message };
}
