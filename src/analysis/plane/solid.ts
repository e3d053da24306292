import { startOf, type Piece, type Problem } from '../../model/problem.ts';
import { finish, type Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import { cornerFaces } from './drawn-pieces.ts';
import { frameAround } from './frame.ts';
import { cross, edgesOf, spanOf, toUnit, type Axes, type Box, type Interval, type Shape } from './geometry.ts';
import { pieceName } from './names.ts';
import { boundedRows, isAffine, regionOf, within, type Region } from './region.ts';
import { coreOn, knownAbout } from './scene.ts';
import { shadowOf } from './shadow.ts';
import { relaxationOf, type StepFacts } from './step-picture.ts';
import type { Effort } from './survey.ts';

/** A set in the space of three variables. */
export interface Body {
  /** Convex polygons. */
  readonly facets: readonly (readonly Vector[])[];
  /** Edges, or the wires of a curved surface. A line of one point is a point. */
  readonly lines: readonly (readonly Vector[])[];
}

export interface Solid {
  readonly ranges: readonly Interval[];
  readonly pieces: readonly (Body & { readonly piece: Piece; readonly name: string; readonly number: number })[];
  /** Where a pair is biactive. */
  readonly corners: readonly Body[];
  readonly complete: boolean;
}

/** The view along each of the three variables. */
const VIEWS: readonly Axes[] = [
  [1, 2],
  [0, 2],
  [0, 1],
];
const WIRES = 7;

/** The pieces of a model of three variables, cut to a box around what matters. */
export function* solidOf(problem: Problem, effort: () => Effort): Work<Solid> {
  const { survey } = yield* knownAbout(problem, effort());
  const floor = frameAround(yield* coreOn(problem, [0, 1], effort()), 1);
  const ranges = [...floor, frameAround(yield* coreOn(problem, [0, 2], effort()), 1)[1]];
  const drawing = effort();
  const pieces: Solid['pieces'][number][] = [];
  const corners = new Map<string, Body>();
  for (const [number, { piece, points }] of survey.pieces.entries()) {
    const bodyOn = (face: string) =>
      bodyOf(within(regionOf(problem, face), [0, 1, 2], ranges), points, ranges, drawing);
    pieces.push({ piece, number, name: pieceName(problem, [piece]), ...bodyOn(piece) });
    for (const { face } of cornerFaces(problem, piece)) if (!corners.has(face)) corners.set(face, bodyOn(face));
    yield;
  }
  return { ranges, pieces, corners: [...corners.values()], complete: survey.complete && !drawing.clock.expired() };
}

/** A step's relaxation in the box, and the same before the step's own cut. */
export function solidOfStep(
  problem: Problem,
  facts: StepFacts,
  ranges: readonly Interval[],
  effort: Effort,
): { remaining: Body; uncut?: Body } {
  const bodyWith = (cuts: StepFacts['cuts']) =>
    bodyOf(within(relaxationOf(problem, { ...facts, cuts }), [0, 1, 2], ranges), [startOf(problem)], ranges, effort);
  return { remaining: bodyWith(facts.cuts), uncut: facts.isCutting ? bodyWith(facts.cuts?.slice(0, -1)) : undefined };
}

function bodyOf(region: Region, hints: readonly Vector[], ranges: readonly Interval[], effort: Effort): Body {
  const boxOf = ([i, j]: Axes): Box => [ranges[i], ranges[j]];
  const seen = (part: Region, axes: Axes) => finish(shadowOf(part, hints, { axes, box: boxOf(axes), ...effort }));
  const linesOf = ({ kind, paths }: Shape) =>
    paths.map((path) => (kind === 'region' ? [...path, path[0]] : path).map(({ x }) => x));

  /** From the side that shows most of it. */
  function bestView(part: Region): Shape | undefined {
    const views = VIEWS.flatMap((axes) => {
      const shape = seen(part, axes);
      return shape ? [{ shape, size: sizeOf(shape, boxOf(axes)) }] : [];
    });
    return views.sort((a, b) => b.size - a.size)[0]?.shape;
  }

  if (isAffine(region)) {
    const shapes = surfacesOf(region).flatMap((surface) => bestView(surface) ?? []);
    const facets = shapes.filter(({ kind }) => kind === 'region').map(({ paths: [path] }) => path.map(({ x }) => x));
    return { facets, lines: shapes.flatMap(linesOf) };
  }
  const whole = bestView(region);
  const cuts = (whole?.kind === 'region' ? VIEWS : []).flatMap((axes, j) =>
    Array.from({ length: WIRES }, (_, k) => {
      const level = ranges[j][0] + ((k + 0.5) / WIRES) * spanOf(ranges[j]);
      return seen(within(region, [j], [[level, level]]), axes) ?? [];
    }).flat(),
  );
  return { facets: [], lines: [...(whole ? [whole] : []), ...cuts].flatMap(linesOf) };
}

/** Area counts before length. */
function sizeOf({ paths }: Shape, box: Box): number {
  const edges = paths.flatMap((path) =>
    edgesOf(
      path.map(({ at }) => toUnit(box, at)),
      true,
    ),
  );
  const area = edges.reduce((total, [a, b]) => total + cross(a, b), 0);
  return 1e3 * Math.abs(area) + edges.reduce((total, [a, b]) => total + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
}

/** A polyhedron that an equation makes flat is its own surface. Any other has one for each bound. */
function surfacesOf(region: Region): Region[] {
  const { lower, upper, rowLower, rowUpper, functions } = region;
  const rows = boundedRows(region).filter((i) => functions.degrees[i] > 0);
  if (rows.some((i) => rowLower[i] === rowUpper[i]) || lower.some((bound, j) => bound === upper[j])) return [region];
  return [
    ...[0, 1, 2].flatMap((j) => [lower[j], upper[j]].map((end) => within(region, [j], [[end, end]]))),
    ...rows.flatMap((i) =>
      [rowLower[i], rowUpper[i]]
        .filter(Number.isFinite)
        .map((end) => ({ ...region, rowLower: rowLower.with(i, end), rowUpper: rowUpper.with(i, end) })),
    ),
  ];
}
