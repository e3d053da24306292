import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf } from '../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../method.ts';
import type { Step } from '../steps.ts';
import type { Ending, Goal } from './descent.ts';
import { Iterate } from './iterate.ts';
import type { SlpccOptions } from './method.ts';

const LARGEST_PENALTY = 1e11;
const ROUNDS = 60;
/** A subproblem that takes more iterations than this gets new multipliers or a new penalty anyway. */
const PATIENCE = { withBqp: 200, without: 5000 };
/** Well within the verdict's tolerance, so that it finds the same constraints active. */
const FEASIBILITY = TOLERANCE.feasibility / 100;

export type Minimise = (start: Iterate, goal: Goal) => Steps<Ending>;

/** The rule of Nocedal and Wright 2006, Section 17.4, with the bounds and pairs kept in the subproblem. */
export function* augmentedLagrangian(
  problem: Problem,
  start: Iterate,
  minimise: Minimise,
  options: SlpccOptions,
  context: Context,
): Steps {
  const { merit } = start;
  const own = ({ x }: Iterate) => x.slice(0, problem.variables.length);
  const { weight } = start.parameters;
  const tolerance = weight * options.tolerance;
  let { y, penalty: mu } = start.parameters;
  let [omega, eta] = [1 / mu, mu ** -0.1];
  let [at, left] = [start, options.iterations];
  for (let round = 0; round < ROUNDS; round++) {
    const iterations = Math.min(left, options.bqp ? PATIENCE.withBqp : PATIENCE.without);
    const from = new Iterate(merit, { weight, y, penalty: mu }, at.x);
    const ending = yield* minimise(from, { tolerance: omega, iterations });
    context.count('subproblems');
    left -= ending.iterations;
    if (ending.escape?.ray) return ending.escape;
    const diverged = ending.stop === 'diverged';
    if (!diverged) at = ending.at;
    const x = own(at);
    const { violation } = measure(problem, x);
    const residual = diverged ? Infinity : normInf(at.residuals);
    const feasible = violation <= FEASIBILITY && residual <= FEASIBILITY;
    const report = (say: string): Step => ({
      kind: 'parameter',
      phase: 'outer iteration',
      x,
      say,
      values: { penalty: mu, chi: ending.chi, ...(!diverged && { residual }), multiplier: normInf(y) },
      watch: ['residual', 'chi', 'multiplier'],
    });

    if (feasible && (ending.chi <= tolerance || !problem.objective)) {
      yield report('The equations hold to {residual} and the steepest slope left is {chi}, so the method stops.');
      return { stop: 'converged', x };
    }
    if (ending.stop === 'time-limit') return { stop: 'time-limit', x };
    if (left <= 0) return { stop: 'iteration-limit', x };
    if (feasible && ending.stop === 'stalled') {
      return {
        stop: 'stalled',
        x,
        message: 'The equations hold, but rounding keeps the subproblem from its tolerance.',
      };
    }

    if (residual <= eta || feasible) {
      y = at.multipliers;
      [omega, eta] = [Math.min(omega / mu, feasible ? tolerance : 1), eta / mu ** 0.9];
      yield report(
        'The equations are off by only {residual}, so the penalty stays at {penalty} and the multipliers are updated; the largest is {multiplier}.',
      );
    } else if (mu < LARGEST_PENALTY) {
      mu = Math.min(100 * mu, LARGEST_PENALTY);
      [omega, eta] = [1 / mu, mu ** -0.1];
      yield report(
        diverged
          ? 'The subproblem runs off to infinity. We go back, and raise the penalty to {penalty}.'
          : 'The equations are still off by {residual}, so the penalty rises to {penalty}.',
      );
    } else {
      return givenUp(x, violation, diverged);
    }
    omega = Math.max(omega, tolerance);
  }
  return { stop: 'iteration-limit', x: own(at) };
}

function givenUp(x: Outcome['x'], violation: number, diverged: boolean): Outcome {
  if (diverged)
    return { stop: 'stalled', x, message: 'The subproblems run off to infinity. The model may be unbounded.' };
  if (violation <= TOLERANCE.feasibility) return { stop: 'stalled', x };
  const message =
    'Even the largest penalty does not bring the constraints closer. Another start may do better, or penalising the pairs.';
  return { stop: 'stalled', x, infeasible: 'locally', message };
}
