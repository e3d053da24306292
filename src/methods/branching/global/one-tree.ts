import { objectiveDegree } from '../../../model/classify.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Crew } from '../../crew.ts';
import type { Context, Steps } from '../../method.ts';
import { resolveOptions } from '../../options.ts';
import { Lender } from '../crew/lender.ts';
import { searching, tableauFor } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import { branchAndBound } from '../search/tree.ts';
import { suitsTableau } from '../sizes.ts';
import { ConflictGraph } from '../sos1/graph.ts';
import { SOS1_OPTIONS } from '../sos1/options.ts';
import { searchConflicts } from '../sos1/sos1.ts';
import { lookingAhead, relaxationOf } from './strategy.ts';

const FOR_OVERLAPS = { branching: 'bipartite', addedConflicts: true, disjunctiveCuts: 'off' };

export interface Settings {
  readonly nodes: number;
  /** A point to beat. */
  readonly known?: Vector;
  readonly crew?: Crew;
  /** The proof must hold without the fact that an objective takes only whole values. */
  readonly plainBounds?: boolean;
}

/** The whole model in one search, on the relaxation that suits it. */
export function* searchOneTree(problem: Problem, context: Context, settings: Settings): Steps {
  const { nodes, known, crew, plainBounds } = settings;
  function prepared<Own extends Search>(search: Own): Own {
    if (known) search.incumbent.offer(known);
    if (plainBounds) search.wholeObjective = false;
    return search;
  }
  const onEngines = () =>
    searching(problem, context, relaxationOf(problem, context.engines), (search) => lookAhead(prepared(search), nodes));
  if (!suitsTableau(problem)) return yield* onEngines();
  if (objectiveDegree(problem) < 2) {
    return yield* searching(problem, context, tableauFor(problem), (search) => {
      const graph = new ConflictGraph(prepared(search));
      if (!graph.overlaps) return lookAhead(search, nodes, crew);
      return searchConflicts(search, graph, resolveOptions(SOS1_OPTIONS, { ...FOR_OVERLAPS, nodes }));
    });
  }
  const outcome = yield* searching(problem, context, relaxationOf(problem), (search) =>
    lookAhead(prepared(search), nodes, crew),
  );
  if (outcome.stop !== 'stalled') return outcome;
  yield { kind: 'parameter', say: 'Rounding errors stopped the tableau, so the search starts again on HiGHS.' };
  const second = yield* onEngines();
  return second.stop === 'converged' || !outcome.x ? second : outcome;
}

/** A proof is written by one thread, so a search that keeps one takes no help. */
function* lookAhead(search: Search, nodeLimit: number, crew?: Crew): Steps {
  const partner = crew && crew.size > 0 && !search.proof ? new Lender(search, crew) : undefined;
  try {
    return yield* branchAndBound(search, lookingAhead(search), { nodeLimit, partner });
  } finally {
    partner?.dismiss();
  }
}
