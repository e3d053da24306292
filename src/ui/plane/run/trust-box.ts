import type { Step } from '../../../methods/steps.ts';
import type { Plane } from '../context.ts';

/** As an SVG path. On a graph it is a band. */
export function trustBox(
  { placeOf, viewport, scene }: Plane,
  { center, radius }: NonNullable<Step['trustRegion']>,
): string {
  const [u, v] = placeOf(center);
  const [low, high] = scene.kind === 'graph' ? viewport.frame[1] : [v - radius, v + radius];

  const [[left, bottom], [right, top]] = [viewport.pixels([u - radius, low]), viewport.pixels([u + radius, high])];
  // Rounded, so that boxes side by side do not read as a grid.
  const r = Math.min(5, (right - left) / 4, (bottom - top) / 4);
  const turn = (across: number, down: number) => `a${r} ${r} 0 0 1 ${across * r} ${down * r}`;
  return `M${left + r} ${top}H${right - r}${turn(1, 1)}V${bottom - r}${turn(-1, 1)}H${left + r}${turn(-1, -1)}V${top + r}${turn(1, -1)}Z`;
}
