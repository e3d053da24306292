import type { Problem } from '../../model/problem.ts';
import type { Context, Run, Steps } from '../method.ts';
import type { OptionValues } from '../options.ts';
import { attemptFrom } from './attempt.ts';
import type { MultistartOptions } from './method.ts';
import { Tally } from './tally.ts';

/** One start after another. The page runs the same attempts side by side, into the same tally. */
export function* multistart(
  run: Run<OptionValues>,
  problem: Problem,
  options: MultistartOptions,
  context: Context,
): Steps {
  const variables = problem.variables.map(({ name }) => name);
  const tally = new Tally({ variables, sense: problem.objective?.sense, ...options });
  yield tally.opening;
  for (let number = 0; number < options.starts && !tally.isSettled && !context.clock.expired(); number++) {
    const { attempt } = yield* attemptFrom(number, run, problem, options, context);
    yield tally.add(attempt);
  }
  return tally.outcome();
}
