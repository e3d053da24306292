import { expect, it } from 'vitest';
import { seededRandom } from './random.ts';
import { dotExactly, fromDecimal, intended, nearbyFraction, rational, solveExactly, ZERO } from './rational.ts';

it('a number is read as the decimal or the small fraction that was typed', () => {
  const decimals = [0.1, -2.5e-7, 1e21, 0].map((value) => fromDecimal(value).toFraction());
  expect(decimals).toEqual(['1/10', '-1/4000000', '1000000000000000000000', '0']);
  const meant = [1 / 3, -22 / 7, 0.1 + 0.2, 0.333333, 1e-30].map((value) => intended(value).toFraction());
  expect(meant).toEqual(['1/3', '-22/7', '3/10', '333333/1000000', `1/1${'0'.repeat(30)}`]);
});

it('a nearby fraction is found only where there is a small one', () => {
  expect(nearbyFraction(0.6666666671, 1e-9).toFraction()).toBe('2/3');
  expect(nearbyFraction(Math.SQRT2, 1e-9, 1000)).toBeUndefined();
  expect(nearbyFraction(NaN, 1)).toBeUndefined();
});

it('linear systems of any shape are solved exactly, or shown to have no solution', () => {
  const random = seededRandom(1);
  const vector = (n) => Array.from({ length: n }, () => rational(random.integer(-2, 2), random.integer(1, 3)));
  for (let trial = 0; trial < 50; trial++) {
    const n = random.integer(1, 5);
    const A = Array.from({ length: random.integer(1, 6) }, () => vector(n));
    const solution = vector(n);
    const b = A.map((row) => dotExactly(row, solution));
    const x = solveExactly(A, b, vector(n));
    expect(A.map((row) => dotExactly(row, x))).toEqual(b);
    expect(solveExactly([...A, A[0]], [...b, b[0].add(1)], Array(n).fill(ZERO))).toBeUndefined();
  }
});
