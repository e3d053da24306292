import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Context, Steps } from '../../method.ts';
import { LookAhead } from '../search/look-ahead.ts';
import { CutRows, type FoundCut } from '../search/cuts.ts';
import { searching, tableauFor } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import { branchAndBound, type Strategy } from '../search/tree.ts';
import { BoundCuts } from './bound-cuts.ts';
import { branchingsOf } from './branchings.ts';
import { coverCuts } from './cover-cuts.ts';
import { disjunctiveCuts } from './disjunctive-cuts.ts';
import { ConflictGraph } from './graph.ts';
import { Heuristics } from './heuristics.ts';
import type { Sos1Options } from './options.ts';
import { propagate, tightenBounds } from './presolve.ts';
import { solveReference } from './reference.ts';
import { select } from './selection.ts';
import { separate } from './separation.ts';

/** Cuts and heuristics return at every depth that is a multiple of this. */
const FREQUENCY = 10;
const HIGHEST_RANK = 20;
const ROUNDS = { root: 200, local: 5 };

export const sos1 = (problem: Problem, options: Sos1Options, context: Context): Steps =>
  searching(problem, context, tableauFor(problem), (search) =>
    searchConflicts(search, new ConflictGraph(search), options),
  );

export function* searchConflicts(search: Search<Tableau>, graph: ConflictGraph, options: Sos1Options): Steps {
  const tightened = options.presolve ? tightenBounds(search, graph) : 0;
  graph.read();
  const cliques = graph.cliqueCover();
  yield {
    kind: 'parameter',
    phase: 'presolve',
    say: 'The conflict graph has {vertices} vertices. Maximal cliques that cover its edges: {cliques}; bounds tightened: {tightened}.',
    values: { vertices: graph.vertices.length, cliques: cliques.length, tightened },
    conflicts: graph.picture(),
  };
  if (options.reference) return solveReference(search, graph);
  if (options.optimumKnown)
    search.ceiling =
      senseFactor(search.problem) * options.optimum + 0.1 * TOLERANCE.gap * (1 + Math.abs(options.optimum));
  if (options.nonzeroFixing) search.proof = undefined;
  const outcome = yield* branchAndBound(search, strategyOf(search, graph, cliques, options), {
    nodeLimit: options.nodes,
  });
  const { stop, x, ray } = outcome;
  return options.nonzeroFixing
    ? { stop, x, ray, message: 'Nonzero fixing leaves out points with tiny values, so nothing is proved.' }
    : outcome;
}

function strategyOf(
  search: Search<Tableau>,
  graph: ConflictGraph,
  cliques: number[][],
  options: Sos1Options,
): Strategy {
  const { lp, splits } = search;
  const { boundCuts, disjunctiveCuts: family, heuristic } = options;
  const cuts = new CutRows(search);
  const bounds = new BoundCuts(search, graph);
  const heuristics = new Heuristics(search, graph, bounds);
  const others = new LookAhead(search, 1);
  const atRoot: (() => FoundCut[])[] = [
    () => (boundCuts === 'root' || boundCuts === 'local' ? bounds.separate() : []),
    () => (options.coverCuts ? coverCuts(search, graph) : []),
    () =>
      family !== 'off' && cuts.nextRank <= HIGHEST_RANK
        ? disjunctiveCuts(search, graph, family, cliques, cuts.nextRank)
        : [],
  ];
  let [separated, searched] = [-1, -1];

  function* addCuts(depth: number): Steps<boolean> {
    if (depth === 0) {
      const fixed = boundCuts === 'cliques' && (yield* cuts.addRound(bounds.ofCliques(cliques), true));
      cuts.pin();
      if (fixed && search.solve() !== 'optimal') return true;
      graph.read();
      return (yield* separate(search, graph, cuts, atRoot, ROUNDS.root)) || fixed;
    }
    if (boundCuts === 'local' && depth % FREQUENCY === 0)
      return yield* separate(search, graph, cuts, [() => bounds.separate()], ROUNDS.local);
    // An added edge brings a bound inequality only if that is violated by much.
    return search.path?.part.conflicts?.length && boundCuts !== 'off'
      ? yield* separate(search, graph, cuts, [() => bounds.separate(0.5)], 1)
      : false;
  }

  return {
    order: 'dive',
    prepare(path) {
      graph.prepare(path);
      cuts.prepare(path);
    },
    *decide(visit) {
      const { id, depth, ray } = visit;
      graph.read();
      if (ray || graph.violated().length === 0) {
        const violated = ray ? splits.violatedAlong(lp, ray) : splits.violated(lp);
        return violated.length === 0 ? 'feasible' : yield* others.choose(violated, visit);
      }
      const fixing = propagate(search, graph);
      if (fixing) {
        yield fixing;
        return 'again';
      }
      if (separated !== id) {
        separated = id;
        if (yield* addCuts(depth)) return 'again';
      }
      if (searched !== id && heuristic !== 'off' && depth % FREQUENCY === 0) {
        searched = id;
        yield* heuristics.run(heuristic);
        return 'again';
      }
      return yield* select(search, graph, branchingsOf(graph, options.branching, cliques), depth, options);
    },
  };
}
