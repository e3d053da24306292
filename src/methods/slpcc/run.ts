import { product, variable } from '../../model/expression.ts';
import { slackForm } from '../../model/forms/slack.ts';
import type { Problem } from '../../model/problem.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Context, Steps } from '../method.ts';
import { Divergence } from '../shared/divergence.ts';
import { Descent, type Ending } from './descent.ts';
import { augmentedLagrangian, type Minimise } from './lagrangian.ts';
import type { SlpccOptions } from './method.ts';
import { Narrator } from './narrator.ts';
import { firstIterate } from './start.ts';

export function* run(problem: Problem, options: SlpccOptions, context: Context): Steps {
  const crossed = [...problem.variables, ...problem.constraints, ...problem.pairs].find(
    (item) => item.lower - item.upper > 2 * TOLERANCE.feasibility,
  );
  if (crossed) {
    return { stop: 'converged', infeasible: 'proved', message: `The bounds of ${crossed.name} leave it no value.` };
  }
  const start =
    options.pairs === 'kept'
      ? firstIterate(problem, context.start, options.penalty)
      : firstIterate(withProducts(problem), slackForm(problem).lift(context.start), options.penalty);
  if (!start) {
    const message =
      'The model or its gradient is undefined where the start meets the bounds and pairs. Start elsewhere.';
    return { stop: 'failed', message };
  }
  const equations = start.residuals.length;
  const tell = new Narrator(problem, equations > 0);
  const descent = new Descent(options, context, tell, new Divergence(problem, context));
  const minimise: Minimise = (from, goal) => descent[options.steps](from, goal);
  yield tell.start(context.start, start.x, equations);
  if (equations > 0) return yield* augmentedLagrangian(problem, start, minimise, options, context);
  return yield* conclude(yield* minimise(start, options), options);
}

/** The comparison variant: each pair becomes the ordinary constraint x1 x2 <= 0. */
function withProducts(problem: Problem): Problem {
  const { variables, constraints, pairs } = slackForm(problem);
  const products = pairs.map(({ first, second, pair }) => ({
    name: problem.pairs[pair].name,
    body: product(variable(first), variable(second)),
    lower: -Infinity,
    upper: 0,
  }));
  return { variables, objective: problem.objective, constraints: [...constraints, ...products], pairs: [] };
}

function* conclude({ stop, at: { x }, chi, escape }: Ending, { steps }: SlpccOptions): Steps {
  const closing = (say: string) => ({ kind: 'iterate', phase: 'end', say, values: { chi } }) as const;
  if (stop === 'diverged') {
    return escape ?? { stop: 'stalled', x, message: 'The objective seems to fall without end.' };
  }
  if (stop === 'converged') {
    yield closing(
      chi === 0
        ? 'No move that the bounds and pairs allow leads downhill, on any branch: the point is B-stationary.'
        : 'The steepest slope that the bounds and pairs still allow is {chi}, which is within the tolerance.',
    );
  }
  if (stop !== 'stalled') return { stop, x };
  if (steps === 'sqp') {
    yield closing('The SQP steps have died out on their branch, although a feasible direction of slope {chi} remains.');
  }
  return {
    stop,
    x,
    message: `The steps make no more progress. The steepest feasible slope is ${formatNumber(chi, 3)}.`,
  };
}
