import {
  distanceToSegment,
  edgesOfShape,
  encloses,
  outlineOf,
  toUnit,
  type Box,
  type Point,
  type Shape,
} from '../analysis/plane/geometry.ts';
import { sceneOf, type Scene, type SceneRequest } from '../analysis/plane/scene.ts';
import type { Effort } from '../analysis/plane/survey.ts';
import { loadEngines } from '../engines/linear/load.ts';
import type { Problem } from '../model/problem.ts';
import { finish, UNLIMITED } from '../numerics/clock.ts';

export const engines = await loadEngines({ highs: false });

export const fullEffort = (): Effort => ({ engines, clock: UNLIMITED });

export const sceneFor = (problem: Problem, request: Partial<SceneRequest> = {}): Scene =>
  finish(sceneOf(problem, { aspect: 1, resolution: 30, ...request }, fullEffort));

/** As a share of the box; 0 inside a region. */
export function distanceToShape(shape: Shape, at: Point, box: Box): number {
  if (shape.kind === 'region' && encloses(outlineOf(shape), at)) return 0;
  const toEdges = edgesOfShape(shape).map(([a, b]) =>
    distanceToSegment(toUnit(box, a.at), toUnit(box, b.at), toUnit(box, at)),
  );
  return Math.min(...toEdges);
}
