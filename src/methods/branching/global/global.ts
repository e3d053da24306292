import { QuadraticTableau } from '../../../engines/tableau/quadratic-tableau.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { objectiveDegree } from '../../../model/classify.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { resolveOptions } from '../../options.ts';
import { dive, nearestParts } from '../search/dive.ts';
import { EngineRelaxation } from '../search/engine-relaxation.ts';
import { LookAhead } from '../search/look-ahead.ts';
import { announce } from '../search/narration.ts';
import { guidedProgram, searching, tableauFor } from '../search/open.ts';
import type { Relaxation } from '../search/relaxation.ts';
import type { Search } from '../search/search.ts';
import { branchAndBound, type Strategy } from '../search/tree.ts';
import { suitsTableau } from '../sizes.ts';
import { ConflictGraph } from '../sos1/graph.ts';
import { SOS1_OPTIONS } from '../sos1/options.ts';
import { searchConflicts } from '../sos1/sos1.ts';
import { pump } from './pump.ts';

/** A search that has solved `first` relaxations is long enough to be worth a costlier heuristic. */
const PUMP = { first: 64, steps: 500 };
/** Splits in a row that may fail to beat the best so far. An engine's solves cost far more than a tableau's trials. */
const PATIENCE = { tableau: 3, engine: 1 };
const FOR_OVERLAPS = { branching: 'bipartite', addedConflicts: true, disjunctiveCuts: 'off' };

/** For affine rows and a linear or convex quadratic objective. */
export function* solveGlobally(problem: Problem, context: Context, nodes = 1e9): Steps {
  const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
  const on = (lp: Relaxation, patience: number) =>
    searching(problem, context, lp, (search) => branchAndBound(search, strategyFor(search, patience), nodes));
  const onEngines = () => on(new EngineRelaxation(context.engines, guidedProgram(problem), hessian), PATIENCE.engine);
  if (!suitsTableau(problem)) return yield* onEngines();
  const outcome = yield* hessian
    ? on(new QuadraticTableau({ ...guidedProgram(problem), hessian }), PATIENCE.tableau)
    : onLinearTableau(problem, context, nodes);
  if (outcome.stop !== 'stalled' || !hessian) return outcome;
  yield { kind: 'parameter', say: 'Rounding errors stopped the tableau, so the search starts again on HiGHS.' };
  const second = yield* onEngines();
  return second.stop === 'converged' || !outcome.x ? second : outcome;
}

function onLinearTableau(problem: Problem, context: Context, nodes: number): Steps {
  return searching(problem, context, tableauFor(problem), (search) => {
    const graph = new ConflictGraph(search);
    if (graph.overlaps) return searchConflicts(search, graph, resolveOptions(SOS1_OPTIONS, { ...FOR_OVERLAPS, nodes }));
    return branchAndBound(search, strategyFor(search, PATIENCE.tableau), nodes);
  });
}

function strategyFor(search: Search, patience: number): Strategy {
  const { lp, splits } = search;
  const lookAhead = new LookAhead(search, patience);
  const pumps = lp instanceof Tableau && splits.integers.length === 0;
  let [visits, nextDive] = [0, 4];
  return {
    order: 'dive',
    *decide(visit) {
      const violated = visit.ray ? splits.violatedAlong(lp, visit.ray) : splits.violated(lp);
      if (violated.length === 0) return 'feasible';
      // Dives come ever more rarely, so that they stay a small part of the work.
      if (!visit.ray && ++visits >= nextDive) {
        nextDive = 2 * visits;
        yield* dive(search, (open) => nearestParts(search, open));
        yield* announce(search, 'A dive');
        if (pumps && visits >= PUMP.first) yield* pump(search, Math.min(visits, PUMP.steps));
        yield* announce(search, 'Minimising the products of the pairs');
        return 'again';
      }
      return yield* lookAhead.choose(violated, visit);
    },
  };
}
