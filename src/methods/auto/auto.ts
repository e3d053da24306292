import type { NlpStart } from '../../engines/nlp/nlp.ts';
import { hasIntegers } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';
import type { Context, Outcome, Steps } from '../method.ts';
import { startStep } from '../shared/start.ts';
import { approach, type Route } from './approach.ts';
import { branchLocally } from './branch.ts';
import { descend } from './descend.ts';
import { bindingPairs, tryNeighbours } from './neighbours.ts';
import { Search } from './search.ts';
import { A } from './tune.ts';

const ROUTES: readonly Route[] = [
  { relaxation: 'l1', tau: 1, factor: 0.1 },
  { relaxation: 'reg', tau: 1, factor: 0.1 },
  { relaxation: 'l1', tau: 0.01, factor: 0.1 },
  { relaxation: 'linf', tau: 1, factor: 0.1 },
];

export function* runAuto(problem: Problem, { explore }: { explore: boolean }, context: Context): Steps {
  const search = new Search(problem, context);
  const start: NlpStart = { x: search.form.lift(context.start) };
  yield startStep(context);
  const given = search.candidate(start);
  if (given && !explore) yield* descend(search, given);
  else if (given) search.offer(given);

  let refusals = 0;
  const routes = hasIntegers(problem) ? [] : [...ROUTES];
  function* take(route: Route): Steps<void> {
    const found = yield* approach(search, route, start);
    if (found === 'locally-infeasible') refusals++;
    else if (found && found.value < search.cutoff) {
      yield search.stepTo(found, 'approach', 'On the nearest piece the objective reaches {objective}.');
      yield* descend(search, found);
    }
  }
  while (routes.length > 0 && !search.best?.certified && !search.isOver && refusals < 2)
    yield* take(routes.shift() as Route);

  const { functions } = search.form;
  const size =
    functions.variableCount + functions.jacobianPattern.indices.length + functions.hessianPattern.indices.length;
  if (!search.best?.certified) {
    search.budget = search.effort + 2e7 / size;
    yield* branchLocally(search, start);
  } else if (explore && A.explore && problem.objective && bindingPairs(search, search.best)?.length !== 0) {
    search.budget = search.effort + Math.min(A.cap, A.work / size);
    A.log('budget', size, search.budget - search.effort);
    yield* tryNeighbours(search);
    if (A.x && !search.isOver && routes.length > 0) yield* take(routes[0]);
    if (A.y && !search.isOver) yield* branchLocally(search, start);
  }
  return outcomeOf(search, refusals > 0);
}

function outcomeOf({ best, closest, escape, context }: Search, refused: boolean): Outcome {
  if (escape) return { stop: 'converged', ...escape };
  if (best?.certified) return { stop: 'converged', x: best.x };
  if (context.clock.expired()) return { stop: 'time-limit', x: (best ?? closest).x };
  if (best) return { stop: 'stalled', x: best.x };
  return { stop: refused ? 'converged' : 'failed', x: closest.x, infeasible: refused ? 'locally' : undefined };
}
