import type { Point } from '../../../analysis/plane/geometry.ts';
import type { Step } from '../../../methods/steps.ts';
import type { Plane } from '../context.ts';

/** As an SVG path. On a graph it is a band. */
export function trustBox(
  { placeOf, viewport, scene }: Plane,
  { center, radius }: NonNullable<Step['trustRegion']>,
): string {
  const [u, v] = placeOf(center);
  const [low, high] = scene.kind === 'graph' ? viewport.frame[1] : [v - radius, v + radius];
  const corners: Point[] = [
    [u - radius, low],
    [u + radius, low],
    [u + radius, high],
    [u - radius, high],
  ];
  return viewport.path([corners], true);
}
