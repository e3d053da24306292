import { hasConvexPieces, hasIntegers } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';
import { solveGlobally } from '../branching/global/global.ts';
import type { Context, Outcome, Steps } from '../method.ts';
import { startStep } from '../shared/start.ts';
import { approach, ROUTES, type Route } from './approach.ts';
import { bindingPairs } from './binding.ts';
import { branchLocally } from './branch.ts';
import { descend } from './descend.ts';
import { tryNeighbours } from './neighbours.ts';
import { Search } from './search.ts';

/** Budgets, as nonzeros times iterations and as iterations: to find any feasible point, and to find a better one. */
const RESCUE = { work: 1e7, iterations: 20_000 };
const EXPLORATION = { work: 2e5, iterations: 300 };
const EXACT_NODES = 5000;

export function* runAuto(problem: Problem, { explore }: { explore: boolean }, context: Context): Steps {
  const search = new Search(problem, context);
  const start = { x: search.form.lift(context.start) };
  const routes = hasIntegers(problem) ? [] : [...ROUTES];
  function* take(route: Route | undefined): Steps<void> {
    const found = route && (yield* approach(search, route, start));
    if (found && found.value < search.cutoff) {
      yield search.stepTo(found, 'approach', 'On the nearest piece the objective reaches {objective}.');
      yield* descend(search, found);
    }
  }

  yield startStep(context);
  const given = search.candidate(start);
  if (given && (!explore || !problem.objective)) yield* descend(search, given);
  else if (given) search.offer(given);
  while (routes.length > 0 && !search.best?.certified && !search.isOver && search.deadEnds.length < 2)
    yield* take(routes.shift());

  if (!search.best?.certified && !search.isOver && hasConvexPieces(problem)) {
    const exact = yield* solveGlobally(problem, context, EXACT_NODES);
    if (exact.stop === 'converged') return exact;
    const found = exact.x && search.candidate({ x: search.form.lift(exact.x) });
    if (found) yield* descend(search, found);
  }
  if (!search.best?.certified) {
    search.allow(search.best ? EXPLORATION : RESCUE);
    yield* branchLocally(search, start);
  } else if (explore && problem.objective && bindingPairs(search, search.best)?.length !== 0) {
    search.allow(EXPLORATION);
    yield* tryNeighbours(search);
    yield* take(routes.shift());
    yield* branchLocally(search, start);
  }
  return outcomeOf(search);
}

function outcomeOf({ best, closest, deadEnds, escape, context }: Search): Outcome {
  if (escape) return { stop: 'converged', ...escape };
  if (best?.certified) return { stop: 'converged', x: best.x };
  const late = context.clock.expired();
  if (best) return { stop: late ? 'time-limit' : 'stalled', x: best.x };
  if (deadEnds.length > 0) return { stop: late ? 'time-limit' : 'converged', x: deadEnds[0].x, infeasible: 'locally' };
  return { stop: late ? 'time-limit' : 'failed', x: closest.x };
}
