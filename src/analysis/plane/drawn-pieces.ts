import { sidesOf, type Piece, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import { distance, minus, onRim, toUnit, type Box, type Point, type Shape, type Vertex } from './geometry.ts';
import { pieceName } from './names.ts';
import { recedes, type Canvas } from './polygon.ts';
import { affinePart, isAffine, withLetter, type Face, type Region } from './region.ts';
import { shadowOf } from './shadow.ts';
import type { FoundPiece } from './survey.ts';

/** The pieces that share one projection. */
export interface DrawnPiece {
  readonly pieces: readonly Piece[];
  readonly name: string;
  /** Picks its colour. Pieces out of view are counted, so that a pan does not change it. */
  readonly number: number;
  readonly shape: Shape;
  /** The ways in which a segment goes on for ever. */
  readonly rays: readonly Point[];
  /** Whether a flat piece is unbounded in this plane. */
  readonly unbounded: boolean;
}

/** A place in the plane over which a pair is biactive. */
export interface Corner extends Vertex {
  readonly faces: readonly Face[];
  readonly pairs: readonly string[];
}

const COMPASS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

const coincide = (box: Box, a: Point, b: Point, exact = true) =>
  distance(toUnit(box, a), toUnit(box, b)) < (exact ? 1e-7 : 1e-3);

function areAlike(box: Box, a: Shape, b: Shape): boolean {
  const [first, second] = [a.paths.flat(), b.paths.flat()];
  const isShared = ({ at }: Vertex) => second.some((other) => coincide(box, at, other.at));
  return first.length === second.length && first.every(isShared);
}

export function* drawPieces(
  problem: Problem,
  found: readonly FoundPiece[],
  regionOn: (face: Face) => Region,
  canvas: Canvas,
): Work<DrawnPiece[]> {
  const groups: Omit<DrawnPiece, 'name'>[] = [];
  let outOfView = 0;
  for (const { piece, points } of found) {
    const region = regionOn(piece);
    const shape = yield* shadowOf(region, points, canvas);
    yield;
    if (!shape) {
      outOfView++;
      continue;
    }
    const k = groups.findIndex((group) => areAlike(canvas.box, group.shape, shape));
    if (k >= 0) groups[k] = { ...groups[k], pieces: [...groups[k].pieces, piece] };
    else groups.push({ pieces: [piece], number: groups.length + outOfView, shape, ...reachOf(region, shape, canvas) });
  }
  return groups.map((group) => ({ ...group, name: pieceName(problem, group.pieces) }));
}

function reachOf(region: Region, { kind, paths: [path] }: Shape, canvas: Canvas) {
  if (!isAffine(region) || !path.some(({ at }) => onRim(canvas.box, at))) return { rays: [], unbounded: false };
  const program = affinePart(region);
  const ways = kind === 'curve' ? [minus(path[0].at, path[1].at), minus(path[1].at, path[0].at)] : COMPASS;
  const endless = ways.filter((way) => recedes(program, way, canvas));
  return { rays: kind === 'curve' ? endless : [], unbounded: endless.length > 0 };
}

/** A pair that can be biactive all along a piece marks no place, and is left out. */
export function* findCorners(
  problem: Problem,
  drawn: readonly DrawnPiece[],
  regionOn: (face: Face) => Region,
  canvas: Canvas,
): Work<Corner[]> {
  const corners: Corner[] = [];
  const seen = new Set<Face>();
  for (const { pieces, shape } of drawn) {
    const hints = shape.paths.map((path) => path[0].x);
    for (const { face, pair } of pieces.flatMap((piece) => cornerFaces(problem, piece))) {
      if (seen.has(face) || canvas.clock.expired()) continue;
      seen.add(face);
      const shadow = yield* shadowOf(regionOn(face), hints, canvas);
      for (const [vertex] of shadow?.kind === 'point' ? shadow.paths : []) {
        const k = corners.findIndex(({ at }) => coincide(canvas.box, at, vertex.at, shadow?.exact));
        const { faces, pairs, ...first } = corners[k] ?? { ...vertex, faces: [], pairs: [] };
        corners[k < 0 ? corners.length : k] = {
          ...first,
          faces: [...faces, face],
          pairs: [...new Set([...pairs, pair])],
        };
      }
      yield;
    }
  }
  return corners;
}

export function cornerFaces({ pairs }: Problem, piece: Piece): { face: Face; pair: string }[] {
  return pairs.flatMap((pair, i) => {
    const ends = pair.lower === pair.upper ? [] : sidesOf(pair).filter((side) => side !== 'H');
    return ends
      .filter((end) => piece[i] === 'H' || piece[i] === end)
      .map((end) => ({ face: withLetter(piece, i, end.toLowerCase()), pair: pair.name }));
  });
}
