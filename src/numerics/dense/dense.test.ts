import { expect, test } from 'vitest';
import { seededRandom } from '../random.ts';
import { distanceInf, normInf } from '../vector.ts';
import { cholesky, lu } from './factor.ts';
import { gram, matrixFrom, matrixOf, matrixProduct, plusDiagonal, times, transposed, vectorFrom } from './matrix.ts';
import { leastEigenvalue, leastSquares, nullSpace } from './spectral.ts';

const random = seededRandom(1);

test.each([1, 5, 33, 70])('LU and Cholesky solve systems of order %i', (n) => {
  const A = matrixFrom(n, n, (i, j) => (i === j && n > 1 ? 0 : random.normal()));
  const x = vectorFrom(n, () => random.normal());
  expect(distanceInf(lu(A)(times(A, x)), x)).toBeLessThan(1e-9);
  const G = plusDiagonal(gram(A), 1);
  expect(distanceInf(times(G, x), times(plusDiagonal(matrixProduct(transposed(A), A), 1), x))).toBeLessThan(1e-10);
  expect(distanceInf(cholesky(G)(times(G, x)), x)).toBeLessThan(1e-9);
});

test('a singular matrix has no factors, but a null space and a shortest solution', () => {
  const A = matrixOf([
    [1, 2],
    [2, 4],
  ]);
  expect([lu(A), cholesky(A)]).toEqual([undefined, undefined]);
  const [v, ...others] = nullSpace(A, 2);
  expect([normInf(times(A, v)) < 1e-14, others.length]).toEqual([true, 0]);
  expect(distanceInf(leastSquares(A, Float64Array.of(5, 10)), Float64Array.of(1, 2))).toBeLessThan(1e-13);
});

test('the least eigenvalue of a large second-difference matrix is nearly the known one', () => {
  const A = matrixFrom(150, 150, (i, j) => (i === j ? 0 : Math.abs(i - j) === 1 ? -1 : 0));
  expect(leastEigenvalue(A)).toBeCloseTo(-2 * Math.cos(Math.PI / 151), 3);
});
