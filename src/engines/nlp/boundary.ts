import { clamp, type Vector } from '../../numerics/vector.ts';
import type { PrimalDualVector } from './iterate.ts';

/** The share of the way to a bound that a step may go. */
export const boundaryFraction = (mu: number): number => Math.max(0.99, 1 - mu);

/** The longest step, up to 1, that uses at most `fraction` of each positive value. */
export function stepToBoundary(values: Vector, changes: Vector, fraction: number): number {
  let length = 1;
  for (let b = 0; b < values.length; b++) {
    if (length * changes[b] < -fraction * values[b]) length = (-fraction * values[b]) / changes[b];
  }
  return length;
}

const DRIFT_LIMIT = 1e10;

/** Keeps each bound's multiplier within a wide band around mu / gap, (16) of Wächter and Biegler. */
export function limitDrift({ gaps, z }: PrimalDualVector, mu: number): void {
  for (let b = 0; b < z.length; b++) z[b] = clamp(z[b], mu / (DRIFT_LIMIT * gaps[b]), (DRIFT_LIMIT * mu) / gaps[b]);
}
