import { literally } from '../../../engines/literal.ts';
import { QuadraticTableau } from '../../../engines/tableau/quadratic-tableau.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Engines } from '../../../engines/engines.ts';
import { objectiveDegree } from '../../../model/classify.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import { dive, nearestParts } from '../search/dive.ts';
import { EngineRelaxation } from '../search/engine-relaxation.ts';
import { LookAhead } from '../search/look-ahead.ts';
import { announce } from '../search/narration.ts';
import { guidedProgram } from '../search/open.ts';
import type { Relaxation } from '../search/relaxation.ts';
import type { Search } from '../search/search.ts';
import type { Strategy } from '../search/tree.ts';
import { searchNeighbourhood } from './neighbourhood.ts';
import { pump } from './pump.ts';

/** A search that has solved `first` relaxations is long enough to be worth a costlier heuristic. */
const PUMP = { first: 64, steps: 500 };
/** A longer one also spends this share of its nodes near the incumbent. */
const NEIGHBOURHOOD = { first: 128, share: 0.2, most: 300 };
/** Splits in a row that may fail to beat the best so far. An engine's solves cost far more than a tableau's trials. */
const PATIENCE = { tableau: 3, engine: 1 };

/** On the engines if they are given, else on a tableau. */
export function relaxationOf(problem: Problem, engines?: Engines): Relaxation {
  const program = guidedProgram(problem);
  const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
  if (engines) return new EngineRelaxation(literally(engines), program, hessian);
  return hessian ? new QuadraticTableau({ ...program, hessian }) : new Tableau(program);
}

export function lookingAhead(search: Search, heuristics: 'all' | 'cheap' | 'none' = 'all'): Strategy {
  const { lp, splits } = search;
  const lookAhead = new LookAhead(search, lp instanceof EngineRelaxation ? PATIENCE.engine : PATIENCE.tableau);
  const pumps = heuristics === 'all' && lp instanceof Tableau && splits.integers.length === 0;
  let [visits, nextDive] = [0, 4];
  return {
    order: 'dive',
    *decide(visit) {
      const violated = visit.ray ? splits.violatedAlong(lp, visit.ray) : splits.violated(lp);
      if (violated.length === 0) return 'feasible';
      // Dives come ever more rarely, so that they stay a small part of the work.
      if (heuristics !== 'none' && !visit.ray && ++visits >= nextDive) {
        nextDive = 2 * visits;
        yield* dive(search, (open) => nearestParts(search, open));
        yield* announce(search, 'A dive');
        if (pumps && visits >= PUMP.first) yield* pump(search, Math.min(visits, PUMP.steps));
        yield* announce(search, 'Minimising the products of the pairs');
        if (visits >= NEIGHBOURHOOD.first)
          yield* searchNeighbourhood(
            search,
            (own) => lookingAhead(own, 'none'),
            Math.min(NEIGHBOURHOOD.share * visits, NEIGHBOURHOOD.most),
          );
        yield* announce(search, 'A search near the incumbent');
        return 'again';
      }
      return yield* lookAhead.choose(violated, visit);
    },
  };
}
