import { asScaledVariable } from '../../model/derivatives/linear-part.ts';
import { problemFunctions } from '../../model/evaluate.ts';
import type { Expression } from '../../model/expression.ts';
import { lowerBounds, oncePerProblem, upperBounds, type Problem } from '../../model/problem.ts';
import { seededRandom } from '../../numerics/random.ts';
import { allFinite, clamp, type Vector } from '../../numerics/vector.ts';
import type { MultistartOptions } from './method.ts';

/** Draws for a start at which the model has a value. Each is nearer to the centre than the last. */
const DRAWS = { most: 30, shrinking: 0.7 };

/** The variables' bounds, with those that a row or a side of a pair puts on one variable. */
const boxOf = oncePerProblem(({ variables, constraints, pairs }) => {
  const [lower, upper] = [lowerBounds(variables), upperBounds(variables)];
  function narrow(body: Expression, from: number, to: number): void {
    const { index: j, factor, offset } = asScaledVariable(body) ?? { index: -1, factor: 1, offset: 0 };
    const ends = [from, to].map((end) => (end - offset) / factor);
    const [low, high] = [Math.max(lower[j], Math.min(...ends)), Math.min(upper[j], Math.max(...ends))];
    if (j >= 0 && low <= high) [lower[j], upper[j]] = [low, high];
  }
  for (const row of constraints) narrow(row.body, row.lower, row.upper);
  for (const pair of pairs) {
    narrow(pair.G, pair.lower, pair.upper);
    narrow(pair.H, pair.upper < Infinity ? -Infinity : 0, pair.lower > -Infinity ? Infinity : 0);
  }
  return { lower, upper };
});

/** The start of this number, from 0. It depends on no other, so that starts can be run in any order and place. */
export function startNumbered(
  number: number,
  problem: Problem,
  centre: Vector,
  { seed, spread }: Pick<MultistartOptions, 'seed' | 'spread'>,
): Vector {
  if (number === 0) return centre;
  const { lower, upper } = boxOf(problem);
  const random = seededRandom(seededRandom(seed).integer(0, 2 ** 30) + number);
  for (let draw = 0; draw < DRAWS.most; draw++) {
    const x = centre.map((given, j) => {
      const middle = clamp(given, lower[j], upper[j]);
      const reach = spread * DRAWS.shrinking ** draw * Math.max(1, Math.abs(middle));
      const [from, to] = [Math.max(lower[j], middle - reach), Math.min(upper[j], middle + reach)];
      const isWhole = problem.variables[j].integer && Math.ceil(from) <= to;
      return isWhole ? random.integer(Math.ceil(from), Math.floor(to)) : random.uniform(from, to);
    });
    if (allFinite(problemFunctions(problem).values(x))) return x;
  }
  return centre;
}
