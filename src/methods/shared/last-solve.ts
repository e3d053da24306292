import { isSolved } from '../../engines/nlp/nlp.ts';
import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import type { Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { distanceInf, normInf, type Vector } from '../../numerics/vector.ts';
import type { Context, Steps } from '../method.ts';
import { crossover } from './crossover.ts';
import { nlp } from './nlp.ts';

/** Where the solution is not unique it may be far away, and is then known by its value. */
const SAME_VALUE = 1e-4;

/**
 * A small product is not yet a zero member. This holds the members that tend to 0 at 0 and solves one NLP, whose
 * solution replaces x if it is within `reach`, relative to the size of x. Where both members of a pair are small both
 * are held, so a spurious limit stays what it is.
 */
export function* lastSolve(problem: Problem, x: Vector, context: Context, reach = Infinity): Steps<Vector> {
  const form = liftedForm(problem);
  const lifted = form.lift(x);
  const before = form.functions.values(lifted)[OBJECTIVE_ROW];
  const small = Math.max(TOLERANCE.activity, 10 * form.complementarity(lifted).residual);
  for (const zero of [small, -Infinity]) {
    const program = form.withoutPairs();
    for (const { first, second } of form.slack.pairs) {
      if (lifted[first] <= Math.max(zero, lifted[second])) program.upper[first] = 0;
      if (lifted[second] <= zero || lifted[second] < lifted[first]) program.upper[second] = 0;
    }
    const result = yield* nlp(program, { x: lifted }, context, {
      barrier: 1e-8,
      tolerance: 1e-11,
      iterationLimit: 100,
    });
    if (!isSolved(result)) continue;
    const point = form.restore((yield* crossover(program, result, context)).x);
    const moved = distanceInf(point, x);
    const isAsGood = Math.abs(result.objective - before) <= SAME_VALUE * (1 + Math.abs(before));
    if (moved > reach * (1 + normInf(x)) && !isAsGood) continue;
    const say =
      'The method itself ends here. One more NLP holds the vanishing side of each pair at exactly 0, which moves the point by {moved}.';
    yield { kind: 'piece', phase: 'last solve', x: point, say, values: { moved } };
    return point;
  }
  const say = 'Holding the vanishing side of each pair at exactly 0 gives no solution close by, so the point stays.';
  if (!context.clock.expired()) yield { kind: 'piece', phase: 'last solve', say };
  return x;
}
