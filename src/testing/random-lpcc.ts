import type { Problem } from '../model/problem.ts';
import { range } from '../numerics/dense/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { problemOf } from './models.ts';

/** Small integer data with many rows through the origin, and pairs of every shape. */
export function randomLpcc(random: Random): Problem {
  const pairs = random.integer(2, 6);
  const n = pairs + random.integer(1, 3);
  const row = () =>
    range(n)
      .map((j) => `${random.integer(-2, 2)}*x${j}`)
      .join(' + ');
  const rarely = (lower: number, upper: number) => (random.uniform() < 0.25 ? random.integer(lower, upper) : 0);
  const bounds = () => ['', '>= 0', '>= -3, <= 4', '<= 5'][random.integer(0, 3)];
  const pair = (i: number) =>
    random.uniform() < 0.15
      ? `0 <= x${i} <= 2 complements ${row()}`
      : `0 <= x${i} complements ${row()} >= ${rarely(-2, 2)}`;
  return problemOf(
    [
      ...range(n).map((j) => `var x${j} ${bounds()};`),
      `minimize f: ${row()};`,
      ...range(random.integer(0, 3)).map(
        (i) => `r${i}: ${row()} ${random.uniform() < 0.2 ? '=' : '>='} ${rarely(-3, 1)};`,
      ),
      ...range(pairs).map((i) => `p${i}: ${pair(i)};`),
    ].join('\n'),
  );
}
