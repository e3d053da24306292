import { withValues, type Setting } from '../../src/analysis/plane/parameters.ts';
import { rankOf, type Rank } from '../../src/analysis/plane/stationary/rank.ts';
import { scalarParameters } from '../../src/formats/ampl/sliders.ts';
import type { NamedPoint } from '../../src/formats/document.ts';
import { readProblem } from '../../src/formats/read.ts';
import { check } from '../../src/library/check.ts';
import { BiactiveError } from '../../src/model/errors.ts';
import type { QueryContext } from '../protocol.ts';

export const list = ({ files }: QueryContext) => scalarParameters(files);

/** The class of one point under each choice of parameters. Where the model or the point is undefined it is undecided. */
export async function ranksUnder(
  { files, signal }: QueryContext,
  at: NamedPoint,
  choices: readonly (readonly Setting[])[],
) {
  const ranks: Rank[] = [];
  for (const settings of choices) {
    signal.throwIfAborted();
    try {
      ranks.push(rankOf((await check(readProblem(withValues(files, settings)), at, { timeLimit: 1 })).verdict));
    } catch (error) {
      if (!(error instanceof BiactiveError)) throw error;
      ranks.push('undecided');
    }
  }
  return ranks;
}
