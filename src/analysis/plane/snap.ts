import type { Vector } from '../../numerics/vector.ts';
import {
  between,
  distance,
  edgesOfShape,
  encloses,
  minus,
  niceStep,
  outlineOf,
  roundTo,
  shareAlong,
  tidy,
  type Point,
  type Vertex,
} from './geometry.ts';
import type { Face } from './region.ts';
import type { Scene } from './scene.ts';

/** Where a dragged point comes to rest. */
export interface Landing {
  readonly at: Point;
  readonly on: 'mark' | 'corner' | 'vertex' | 'piece' | 'nothing';
  /** The faces that lie over the place. */
  readonly faces: readonly Face[];
  /** Points of the model over the place or close by. */
  readonly seeds: readonly Vector[];
}

export interface Magnet {
  /** The size of a pixel along each axis. */
  readonly pixel: Point;
  /** In pixels: how far single points attract, and how far pieces do. */
  readonly reach: { readonly point: number; readonly piece: number };
  /** Points that are taken whole, such as the stationary ones. */
  readonly marks?: readonly Vertex[];
}

/** Marks attract before corners, corners before vertices, and vertices before edges. Free coordinates are rounded. */
export function snap({ pieces, corners }: Pick<Scene, 'pieces' | 'corners'>, pointer: Point, magnet: Magnet): Landing {
  const { pixel, reach, marks = [] } = magnet;
  const inPixels = ([u, v]: Point): Point => [u / pixel[0], v / pixel[1]];
  const away = (at: Point) => distance(inPixels(at), inPixels(pointer));
  const steps = [niceStep(2 * pixel[0]), niceStep(2 * pixel[1])];

  function nearest(on: Landing['on'], candidates: readonly Omit<Landing, 'on'>[], limit: number): Landing | undefined {
    const least = candidates.reduce((most, { at }) => Math.min(most, away(at)), Infinity);
    const first = candidates.find(({ at }) => away(at) === least);
    if (!first || least > limit) return undefined;
    const ties = candidates.filter(({ at }) => distance(inPixels(at), inPixels(first.at)) < 1e-3);
    const faces = [...new Set(ties.flatMap((tie) => tie.faces))];
    return { on, at: [tidy(first.at[0]), tidy(first.at[1])], faces, seeds: ties.flatMap((tie) => tie.seeds) };
  }

  /** The coordinate that changes faster along the edge is rounded, and the other follows. */
  function onEdge(a: Vertex, b: Vertex): { at: Point; seeds: Vector[] } {
    const share = shareAlong(inPixels(a.at), inPixels(b.at), inPixels(pointer));
    const [across, up] = inPixels(minus(b.at, a.at));
    const k = Math.abs(across) >= Math.abs(up) ? 0 : 1;
    const rounded = (roundTo(between(a.at, b.at, share)[k], steps[k]) - a.at[k]) / (b.at[k] - a.at[k]);
    return {
      at: between(a.at, b.at, rounded >= 0 && rounded <= 1 ? rounded : share),
      seeds: [share < 0.5 ? a.x : b.x],
    };
  }

  const free: Point = [roundTo(pointer[0], steps[0]), roundTo(pointer[1], steps[1])];
  const regions = pieces.filter(({ shape }) => shape.kind === 'region' && encloses(outlineOf(shape), free));
  const vertices = pieces.flatMap(({ shape, pieces: faces }) =>
    shape.exact || shape.kind === 'point' ? shape.paths.flat().map(({ at, x }) => ({ at, faces, seeds: [x] })) : [],
  );
  const edges = pieces.flatMap(({ shape, pieces: faces }) =>
    edgesOfShape(shape).map(([a, b]) => ({ ...onEdge(a, b), faces })),
  );
  const insides = regions.map(({ shape, pieces: faces }) => ({ at: free, faces, seeds: [shape.paths[0][0].x] }));
  return (
    nearest(
      'mark',
      marks.map(({ at, x }) => ({ at, faces: [], seeds: [x] })),
      reach.point,
    ) ??
    nearest(
      'corner',
      corners.map(({ at, x, faces }) => ({ at, faces, seeds: [x] })),
      reach.point,
    ) ??
    nearest('vertex', vertices, reach.point) ??
    nearest('piece', edges, regions.length > 0 ? Math.min(reach.piece, reach.point) / 2 : reach.piece) ??
    nearest('piece', insides, Infinity) ?? { on: 'nothing', at: free, faces: [], seeds: [] }
  );
}
