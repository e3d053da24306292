import type { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Steps } from '../../method.ts';
import type { CutRows, FoundCut } from '../search/cuts.ts';
import type { Search } from '../search/search.ts';
import type { ConflictGraph } from './graph.ts';

/** Rounds that hardly move the bound, after which a dense tableau is better off without more cuts. */
const PATIENCE = 5;

/** Rounds of cuts from the first of `separators` that has any, and hands them down. Returns whether it added some. */
export function* separate(
  search: Search<Tableau>,
  graph: ConflictGraph,
  cuts: CutRows,
  separators: readonly (() => FoundCut[])[],
  rounds: number,
): Steps<boolean> {
  let added = false;
  const start = search.value;
  for (let round = 0, idle = 0; round < rounds && idle < PATIENCE && !search.context.clock.expired(); round++) {
    const before = search.value;
    let found = false;
    for (const separator of separators) found ||= yield* cuts.addRound(separator());
    added ||= found;
    if (!found || search.solve() !== 'optimal') break;
    graph.read();
    idle = search.value - before > 0.01 * (search.value - start) ? 0 : idle + 1;
  }
  cuts.pin();
  return added;
}
