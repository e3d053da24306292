import { createContext, use } from 'react';
import type { Point } from '../../analysis/plane/geometry.ts';
import type { PlaneView } from '../../analysis/plane/lift.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { SceneLabel } from './scene-labels.ts';
import type { ShownCensus } from './use-census.ts';
import type { Shown } from './use-scene.ts';
import type { Viewport } from './viewport.ts';

export interface Plane extends Shown {
  readonly viewport: Viewport;
  /** The scene's axes and frame, for the workers. */
  readonly view: PlaneView;
  readonly labels: readonly SceneLabel[];
  readonly stage: HTMLElement | null;
  /** For a layer that writes its own legend, through a portal. */
  readonly caption: HTMLElement | null;
  readonly census?: ShownCensus;
  /** Where a point of the model lies in the plane. */
  placeOf(x: Vector): Point;
}

export const PlaneContext = createContext<Plane | undefined>(undefined);

export function usePlane(): Plane {
  const plane = use(PlaneContext);
  if (!plane) throw new Error('Marks belong inside a PlaneFigure.');
  return plane;
}
