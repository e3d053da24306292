import { matrixFrom, type Matrix } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { factorsOf, type Polynomial } from './polynomial.ts';

/**
 * A symmetric tensor by its nonzero entries. Each is listed once, with its indices rising, and stands for all their
 * orders. Index 0 is the constant coordinate.
 */
export type Tensor = readonly { readonly indices: readonly number[]; readonly value: number }[];

/** How many different orders the rising indices have. */
function orderings(indices: readonly number[]): number {
  let run = 0;
  return indices.reduce((count, index, k) => (count * (k + 1)) / (run = index === indices[k - 1] ? run + 1 : 1), 1);
}

/** C(p), such that p(x) is its inner product with the power of (1, x) of this degree. */
export function tensorOf(p: Polynomial, degree: number): Tensor {
  return [...p].map(([monomial, coefficient]) => {
    const factors = factorsOf(monomial).map((j) => j + 1);
    const indices = [...Array<number>(degree - factors.length).fill(0), ...factors];
    return { indices, value: coefficient / orderings(indices) };
  });
}

/** The inner product with the tensor power of u. */
export const tensorAt = (tensor: Tensor, u: Vector): number =>
  tensor.reduce(
    (sum, { indices, value }) => sum + indices.reduce((term, j) => term * u[j], value * orderings(indices)),
    0,
  );

/** For degree 2. */
export function tensorAsMatrix(tensor: Tensor, order: number): Matrix {
  const C = matrixFrom(order, order, () => 0);
  for (const { indices, value } of tensor) C[indices[0]][indices[1]] = C[indices[1]][indices[0]] = value;
  return C;
}
