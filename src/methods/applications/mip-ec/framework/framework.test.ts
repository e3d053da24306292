import { expect, test } from 'vitest';
import { methodsFor } from '../../../../library/methods.ts';
import { range } from '../../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../../numerics/random.ts';
import { problemOf } from '../../../../testing/models.ts';
import { runMethod } from '../../../../testing/run.ts';

/** The follower's matrix is B'B of low rank plus a skew part, so it may have many equilibria, or none. */
function randomGame(seed) {
  const random = seededRandom(seed);
  const whole = (size) => random.integer(-size, size);
  const n = random.integer(2, 4);
  const B = range(random.integer(0, n)).map(() => range(n).map(() => whole(1)));
  const S = range(n).map(() => range(n).map(() => (seed % 2) * whole(1)));
  const M = (i, j) => B.reduce((sum, row) => sum + row[i] * row[j], S[i][j] - S[j][i]);
  const leader = () => `${whole(2)}*a + ${whole(2)}*b + ${whole(2)}*c`;
  const follower = (weight) =>
    range(n)
      .map((j) => `${weight(j)}*y[${j}]`)
      .join(' + ');
  const pairs = range(n).map((i) => {
    const H = `${follower((j) => M(i, j))} + ${leader()} + ${whole(2)}`;
    return seed % 5 === 0 ? `p${i}: 0 <= y[${i}] <= 3 complements ${H};` : `p${i}: 0 <= y[${i}] complements ${H} >= 0;`;
  });
  const curved = seed % 3 === 0 ? ' - (y[0] - a)^2' : '';
  return `var a integer >= -1, <= 2; var b binary; var c integer >= 0, <= 2; var y{0..${n - 1}};
    maximize f: ${leader()} + ${follower(() => whole(3))}${curved};
    subject to limit: a + b + c + y[0] <= ${random.integer(-1, 5)}; ${pairs.join('\n')}`;
}

test('random games agree with branching on pairs and integers in one tree', async () => {
  const seen = new Set();
  for (const seed of range(60)) {
    const text = randomGame(seed);
    const [own, other] = [await runMethod(problemOf(text), 'mip-ec'), await runMethod(problemOf(text), 'global')];
    expect(own.status, text).toBe(other.status);
    if (own.status === 'optimal') expect(own.objective, text).toBeCloseTo(other.objective, 5);
    seen.add(own.status);
  }
  expect(seen).toEqual(new Set(['optimal', 'infeasible', 'unbounded']));
});

const ROADS = `var toll integer >= 0, <= 15; var paying; var others; var cost;
  minimize f: (paying - 3)^2 + toll/10;
  subject to demand: paying + others = 10;
  tolled: 0 <= paying complements 2 + paying + toll - cost >= 0;
  open: 0 <= others complements 9 + others/2 - cost >= 0;`;

test('a follower that is monotone only on its equations is taken, and each leaf has both values', async () => {
  const { status, x, steps } = await runMethod(problemOf(ROADS), 'mip-ec');
  // paying = (12 - toll) / 1.5, so the tolls 7 and 8 miss 3 by a third.
  expect([status, x.toll, x.paying]).toEqual(['optimal', 7, expect.closeTo(10 / 3, 7)]);
  const leaves = steps.flatMap(({ node }) => (node?.revises ? [node] : []));
  expect(leaves.length).toBeGreaterThan(1);
  for (const { value, trueValue } of leaves) expect(trueValue).toBeGreaterThan(value - 1e-9);
});

test.each([
  ['var toll integer', 'var toll', 'integer variables, and this model has none'],
  [', <= 15', '', 'toll needs a lower and an upper bound'],
  ['2 + paying', '2 + paying^2', 'tolled is not affine'],
  ['toll/10', 'toll*paying', 'convex quadratic objective'],
  ['2 + paying', '2 - paying', 'not monotone'],
])('with %s changed to %s it refuses', (from, to, reason) => {
  const { refusal } = methodsFor(problemOf(ROADS.replace(from, to))).find(({ id }) => id === 'mip-ec');
  expect(refusal).toContain(reason);
});
