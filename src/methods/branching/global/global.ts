import { objectiveDegree } from '../../../model/classify.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { EngineRelaxation } from '../search/engine-relaxation.ts';
import { guidedProgram, searching, tableauFor } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import { branchAndBound, type Strategy } from '../search/tree.ts';
import { suitsTableau } from '../sizes.ts';
import { LookAhead } from './look-ahead.ts';
import { T } from './tune.ts';

export function solveGlobally(problem: Problem, context: Context, nodeLimit = Infinity): Steps {
  const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
  const lp =
    !hessian && suitsTableau(problem)
      ? tableauFor(problem)
      : new EngineRelaxation(context.engines, guidedProgram(problem), hessian);
  return searching(problem, context, lp, (search) => {
    if (T.known) search.incumbent.value = T.known;
    if (T.known) search.incumbent.x = context.start;
    return branchAndBound(search, strategyFor(search), nodeLimit);
  });
}

function strategyFor(search: Search): Strategy {
  const { lp, splits } = search;
  const lookAhead = new LookAhead(search, T.patience ?? 6);
  return {
    order: T.best ? 'best' : 'dive',
    *decide(visit) {
      const violated = visit.ray ? splits.violatedAlong(lp, visit.ray) : splits.violated(lp);
      if (violated.length === 0) return 'feasible';
      return yield* lookAhead.choose(violated, visit);
    },
  };
}
