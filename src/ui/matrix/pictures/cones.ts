import type { Point } from '../../../analysis/plane/geometry.ts';
import type { Grid } from '../draft.ts';

export interface Cone {
  /** The two variables that may be positive, and their columns of [I, -M]. */
  readonly names: readonly [string, string];
  readonly edges: readonly [Point, Point];
  /** The z that it gives for q, if it holds q. A flat cone gives one of many. */
  readonly z?: Point;
  readonly isFlat: boolean;
}

const cross = (a: Point, b: Point) => a[0] * b[1] - a[1] * b[0];
const along = (edge: Point, q: Point) => (edge[0] * q[0] + edge[1] * q[1]) / (edge[0] ** 2 + edge[1] ** 2);

/** q = w - Mz, so the LCP asks for a cone, with one edge from each pair of columns, that holds q. */
export function complementaryCones(M: Grid, q: Point): Cone[] {
  const edge = (i: number, isZ: number): Point => (isZ ? [0 - M[0][i], 0 - M[1][i]] : [1 - i, i]);
  return [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ].map(([first, second]) => {
    const [a, b] = [edge(0, first), edge(1, second)];
    const area = cross(a, b);
    const isFlat = Math.abs(area) <= 1e-12 * Math.hypot(...a) * Math.hypot(...b);
    const candidates: Point[] = isFlat
      ? [
          [0, 0],
          [along(a, q), 0],
          [0, along(b, q)],
        ]
      : [[cross(q, b) / area, cross(a, q) / area]];
    const reaches = ([s, t]: Point) =>
      Math.hypot(s * a[0] + t * b[0] - q[0], s * a[1] + t * b[1] - q[1]) <= 1e-9 * Math.hypot(...q);
    const weights = candidates.find((pair) => Math.min(...pair) >= -1e-12 && (!isFlat || reaches(pair)));
    const z: Point | undefined = weights && [first * Math.max(weights[0], 0), second * Math.max(weights[1], 0)];
    return { names: [first ? 'z₁' : 'w₁', second ? 'z₂' : 'w₂'], edges: [a, b], z, isFlat };
  });
}
