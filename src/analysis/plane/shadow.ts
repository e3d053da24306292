import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Shape } from './geometry.ts';
import { traceOutline } from './outline.ts';
import { polygonOf, type Canvas } from './polygon.ts';
import { MOST_PROJECTED } from './projector.ts';
import { affinePart, isAffine, type Region } from './region.ts';

/** The projection of a region on the canvas. `hints` are points in or near it, at least one. */
export function* shadowOf(region: Region, hints: readonly Vector[], canvas: Canvas): Work<Shape | undefined> {
  const hull = polygonOf(affinePart(region), canvas);
  if (!hull || isAffine(region)) return hull;
  if (region.lower.length > MOST_PROJECTED) return undefined;
  return yield* traceOutline(region, hints, canvas.axes, canvas.box, canvas.clock);
}
