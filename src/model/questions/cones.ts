import { norm2, type Vector } from '../../numerics/vector.ts';

/** The entries from .. to - 1 of a vector lie in one Lorentz cone, whose axis is the first of them. */
export interface Block {
  readonly from: number;
  readonly to: number;
}

export function blocksOf(sizes: readonly number[]): Block[] {
  let end = 0;
  return sizes.map((size) => ({ from: end, to: (end += size) }));
}

/** 1 on each axis and 0 elsewhere. */
export const axesOf = (sizes: readonly number[]): Vector =>
  Float64Array.from(sizes.flatMap((size) => Array.from({ length: size }, (_, k) => (k === 0 ? 1 : 0))));

/** The nearest point of one Lorentz cone. */
export function projectOnCone(s: Vector): Vector {
  const radius = norm2(s.subarray(1));
  if (s[0] <= -radius) return new Float64Array(s.length);
  if (s[0] >= radius) return s.slice();
  const height = (s[0] + radius) / 2;
  return s.map((entry, k) => (k === 0 ? height : (height * entry) / radius));
}

/** x - P(x - w), which vanishes exactly where x and w lie in the cones and are orthogonal. */
export function naturalResidual(sizes: readonly number[], x: Vector, w: Vector): Vector {
  const nearest = x.map((entry, j) => entry - w[j]);
  for (const { from, to } of blocksOf(sizes)) nearest.set(projectOnCone(nearest.subarray(from, to)), from);
  return nearest.map((entry, j) => x[j] - entry);
}
