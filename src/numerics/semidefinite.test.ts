import { expect, test } from 'vitest';
import { seededRandom } from './random.ts';
import { isPositiveSemidefinite } from './semidefinite.ts';
import { fromDense } from './sparse.ts';

const lowerOf = (rows) => fromDense(rows.map((row, i) => row.map((value, j) => (j <= i ? value : 0))));

test('a Gram matrix of low rank passes, and fails once a little is taken off its diagonal', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 50; trial++) {
    const order = random.integer(3, 12);
    const vectors = Array.from({ length: order }, () => [random.normal(), random.normal()]);
    const gram = (factor) =>
      vectors.map((a, i) => vectors.map((b, j) => (i === j ? factor : 1) * (a[0] * b[0] + a[1] * b[1])));
    expect(isPositiveSemidefinite(lowerOf(gram(1)))).toBe(true);
    expect(isPositiveSemidefinite(lowerOf(gram(1 - 1e-8)))).toBe(false);
  }
});

test('a small concave part does not hide behind a large convex one', () => {
  expect(
    isPositiveSemidefinite(
      fromDense([
        [1e12, 0],
        [0, -1e-12],
      ]),
    ),
  ).toBe(false);
  expect(
    isPositiveSemidefinite(
      fromDense([
        [1e12, 0],
        [1e-9, 0],
      ]),
    ),
  ).toBe(false);
  expect(
    isPositiveSemidefinite(
      fromDense([
        [1e12, 0],
        [0, 0],
      ]),
    ),
  ).toBe(true);
});
