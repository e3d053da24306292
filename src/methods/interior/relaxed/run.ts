import { measure } from '../../../model/evaluate.ts';
import { splitForm } from '../../../model/forms/split.ts';
import type { Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { filled, norm2, normInf } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { Divergence } from '../../shared/divergence.ts';
import { lastSolve } from '../../shared/last-solve.ts';
import { startStep } from '../../shared/start.ts';
import type { Step } from '../../steps.ts';
import { FullCurvature, LimitedCurvature } from './curvature.ts';
import { innerExit, residualsAt, type Exit } from './diagnosis.ts';
import { Iteration } from './iteration.ts';
import type { InteriorRelaxedOptions as Options } from './method.ts';
import { Relaxation } from './relaxation.ts';

/** sigma of (123), and eps'. */
const RHO_MARGIN = -10;
const VANISHED_SLACK = 1e-15;
/** How far the last solve may move the point, relative to its size. */
const REACH = 2e-2;
/** Up to so many variables the paper's dense matrix is affordable. Beyond, so many steps are remembered. */
const [LARGEST_DENSE, MEMORY] = [400, 10];

const EXITS: Readonly<Record<Exit, string>> = {
  solved: 'Every residual is below 100 μ, so the barrier problem for μ = {mu} counts as solved.',
  'small step': 'The steps on the barrier problem for μ = {mu} have died out.',
  infeasible: 'The violation is {violation}, and has the slope {slope}: it cannot be lowered from here.',
  singular:
    'The point is nearly feasible, but the active gradients are nearly dependent: their least singular value is {singularValue}.',
};

/** Algorithm 2 of Liu and Sun 2004. */
export function* run(problem: Problem, options: Options, context: Context): Steps {
  const form = splitForm(problem);
  const { tolerance } = options;
  let { mu } = options;
  const relaxation = new Relaxation(form, options.ratio * mu);
  const s = form.lift(context.start);
  const point = { s, z: filled(relaxation.inequalities, 1), values: relaxation.functions.values(s) };
  const first = relaxation.differentiated(
    point,
    new Float64Array(relaxation.rows).fill(mu, 0, relaxation.inequalities),
  );
  if (!first) return { stop: 'failed', message: 'The model or a gradient is undefined at the start. Start elsewhere.' };
  const isDense = options.hessian === 'automatic' ? s.length <= LARGEST_DENSE : options.hessian === 'dense';
  const curvature = isDense ? new FullCurvature(s.length) : new LimitedCurvature(s.length, MEMORY);
  const method = new Iteration(relaxation, first, options.rho, curvature);
  const divergence = new Divergence(problem, context);
  const x = () => form.restore(method.at.s);
  const tell = (step: Step): Step => {
    const { at, rho } = method;
    const values = {
      mu,
      tau: relaxation.theta,
      rho,
      multiplier: normInf(at.multipliers),
      ...residualsAt(relaxation, at, mu),
      ...step.values,
    };
    return { ...step, values, relaxation: relaxation.theta, watch: ['rho', 'multiplier'] };
  };
  yield { ...startStep(context), relaxation: relaxation.theta };

  for (let steps = 0; steps < options.iterations; steps++) {
    if (context.clock.expired()) return { stop: 'time-limit', x: x() };
    const { rho } = method;
    const advance = yield* method.advance(mu);
    if (!advance) return { stop: 'failed', x: x(), message: 'The linear system of the step is rank deficient.' };
    context.count('iterations');
    const raised =
      method.rho > rho ? ' To make it a descent step, the weight of the violation rises to ρ = {rho}.' : '';
    const say = `With G·H allowed up to θ = {tau}, a step of length {length} leaves the residual {primal}.${raised}`;
    yield tell({ kind: 'iterate', phase: 'step', x: x(), say, values: { ...advance } });
    const escape = divergence.check(x());
    if (escape) return escape;

    const hasDiedOut = advance.size < tolerance * mu || advance.length === 0;
    const { exit, values } = innerExit(relaxation, method.at, mu, tolerance) ?? {
      exit: hasDiedOut ? 'small step' : undefined,
    };
    if (!exit) continue;
    context.count('subproblems');
    method.rho = Math.max(method.rho, norm2(method.at.multipliers) + RHO_MARGIN);
    const isTrapped =
      (exit === 'infeasible' || exit === 'singular') && method.at.z.some((slack) => slack < VANISHED_SLACK);
    const isLast = isTrapped || mu < tolerance * (1 - 1e-9);
    yield tell({
      kind: 'parameter',
      phase: exit,
      say: `${EXITS[exit]}${isLast ? '' : ' Now μ and θ fall together.'}`,
      values,
    });
    if (isLast) return yield* conclude(problem, exit, method, relaxation, options, context);
    mu *= options.factor;
    relaxation.theta = options.ratio * mu;
  }
  return { stop: 'iteration-limit', x: x() };
}

function* conclude(
  problem: Problem,
  exit: Exit,
  { at, rho }: Iteration,
  relaxation: Relaxation,
  options: Options,
  context: Context,
): Steps {
  const x = relaxation.form.restore(at.s);
  const outcome: Outcome = { stop: 'converged', x };
  if (exit === 'infeasible') {
    return {
      ...outcome,
      infeasible: 'locally',
      message:
        'An infeasible stationary point: the violation cannot be lowered from here. That does not prove the model infeasible.',
    };
  }
  if (exit === 'singular') {
    const isOff = options.lastSolve && measure(problem, x).violation > TOLERANCE.feasibility;
    const message =
      'A singular stationary point: the active gradients become dependent, and multipliers may not exist in the limit.';
    return { ...outcome, x: isOff ? yield* lastSolve(problem, x, context, REACH) : x, message };
  }
  const say =
    'The method ends with ρ = {rho}. If ρ has settled the limit is strongly stationary; if it keeps growing as μ falls, it may be only weakly stationary.';
  if (exit === 'solved') yield { kind: 'iterate', phase: 'end', say, values: { rho } };
  const last = options.lastSolve ? yield* lastSolve(problem, x, context, REACH) : x;
  return exit === 'solved'
    ? { ...outcome, x: last }
    : { stop: 'stalled', x: last, message: 'The steps died out before the last barrier problem was solved.' };
}
