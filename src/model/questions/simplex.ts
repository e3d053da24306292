import { total } from '../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../numerics/vector.ts';

export const barycentre = (order: number): Vector => filled(order, 1 / order);

/** The positive part of x, scaled to sum to 1. NaN if there is none. */
export function ontoSimplex(x: Vector): Vector {
  const positive = x.map((entry) => Math.max(entry, 0));
  const size = total(positive);
  return positive.map((entry) => entry / size);
}
