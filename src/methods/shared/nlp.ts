import type { NlpOptions, NlpResult, NlpStart, NlpStatus } from '../../engines/nlp/nlp.ts';
import { solveNlp } from '../../engines/nlp/solve.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Context } from '../method.ts';

/** An NLP solve on the run's clock and in its counts. */
export function* nlp(
  program: NonlinearProgram,
  start: NlpStart,
  context: Context,
  options?: NlpOptions,
): Work<NlpResult> {
  const result = yield* solveNlp(program, start, { clock: context.clock, ...options });
  context.count('nlps');
  context.count('nlpIterations', result.iterations);
  return result;
}

/** How a solve ended, to follow "The NLP". */
export const NLP_ENDINGS: Readonly<Record<NlpStatus, string>> = {
  optimal: 'was solved',
  acceptable: 'was solved to a looser tolerance',
  'locally-infeasible': 'is locally infeasible',
  diverged: 'seems unbounded',
  'iteration-limit': 'ran out of iterations',
  'time-limit': 'ran out of time',
  failed: 'could not be solved',
};
