import { isSolved } from '../../engines/nlp/nlp.ts';
import { solveNlp } from '../../engines/nlp/solve.ts';
import { measure, OBJECTIVE_ROW, rowLayout } from '../../model/evaluate.ts';
import { pieceProgram, undecidedPiece } from '../../model/pieces.ts';
import { startOf, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { filled, type Vector } from '../../numerics/vector.ts';
import type { Landmarks } from './frame.ts';
import { boxAround, contains, edgesOf, onRim, padded, placeOf, plus, type Axes, type Point } from './geometry.ts';
import { polygonOf } from './polygon.ts';
import { MOST_PROJECTED, Projector } from './projector.ts';
import { affinePart, isAffine, regionOf } from './region.ts';
import type { Effort, FoundPiece, Survey } from './survey.ts';

const COMPASS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
  [-1, -1],
];

export function* findLandmarks(problem: Problem, survey: Survey, axes: Axes, effort: Effort): Work<Landmarks> {
  const vertices: Vector[] = [];
  const minimisers: Vector[] = [];
  const rays: [Point, Point][] = [];
  for (const found of survey.pieces) {
    if (effort.clock.expired()) break;
    const extremes = extremesOf(problem, found, axes, effort);
    vertices.push(...extremes.vertices);
    rays.push(...extremes.rays);
    const { best } = found;
    // On a flat bottom the solver's point is an accident, and a vertex is as good.
    if (best) minimisers.push(extremes.vertices.find((x) => isAsGood(problem, x, best)) ?? best);
    yield;
  }
  const center = problem.variables.length === 2 ? yield* freeMinimiser(problem, effort) : [];
  const places = (points: readonly Vector[]) => points.map((x) => placeOf(x, axes));
  const essential =
    survey.pieces.length > 0
      ? [...vertices.filter((x) => isCorner(problem, x)), ...minimisers]
      : relaxedVertices(problem, axes, effort);
  const fallback = vertices[0] ?? survey.pieces[0]?.points[0] ?? startOf(problem);
  return {
    essential: places(essential.length > 0 ? essential : [fallback]),
    optional: places([startOf(problem), ...vertices, ...center]),
    rays,
  };
}

/** Without a piece, the picture shows what the pairs rule out: the polygon of the other constraints. */
function relaxedVertices(problem: Problem, axes: Axes, effort: Effort): Vector[] {
  const piece = undecidedPiece(problem);
  const region = regionOf(problem, piece);
  if (!isAffine(region)) return [];
  const hull = effort.engines.solveLp(affinePart(region), effort.clock);
  return hull.status === 'optimal' ? extremesOf(problem, { piece, points: [hull.x] }, axes, effort).vertices : [];
}

function isAsGood(problem: Problem, x: Vector, best: Vector): boolean {
  const [own, least] = [x, best].map((point) => measure(problem, point).values[OBJECTIVE_ROW]);
  return own <= least + 1e-8 * (1 + Math.abs(least));
}

function isCorner(problem: Problem, x: Vector): boolean {
  const { values } = measure(problem, x);
  const { G, H } = rowLayout(problem);
  const isZero = (value: number) => Math.abs(value) <= TOLERANCE.activity;
  return problem.pairs.some(
    ({ lower, upper }, i) => isZero(values[H + i]) && (isZero(values[G + i] - lower) || isZero(values[G + i] - upper)),
  );
}

/** The vertices of a flat piece, or the places where a curved one turns back. */
function extremesOf(problem: Problem, { piece, points }: FoundPiece, axes: Axes, effort: Effort) {
  const region = regionOf(problem, piece);
  const at = placeOf(points[0], axes);
  const size = 1 + Math.max(Math.abs(at[0]), Math.abs(at[1]));
  if (isAffine(region)) {
    const box = boxAround(at, [1e3 * size, 1e3 * size]);
    const polygon = polygonOf(affinePart(region), { axes, box, ...effort });
    const path = polygon?.paths[0] ?? [];
    const edges = edgesOf(
      path.map((vertex) => vertex.at),
      true,
    ).flatMap(([a, b]): [Point, Point][] => [
      [a, b],
      [b, a],
    ]);
    return {
      vertices: path.filter((vertex) => !onRim(box, vertex.at)).map(({ x }) => x),
      rays: edges.filter(([a, b]) => !onRim(box, a) && onRim(box, b)),
    };
  }
  if (region.lower.length > MOST_PROJECTED) return { vertices: [], rays: [] };
  const box = boxAround(at, [20 * size, 20 * size]);
  const projector = new Projector(region, axes, box);
  // A slide stops short by a share of the distance to its target, so the target comes closer.
  const farthest = (direction: Point) =>
    [20, 1, 0.05].reduce((x, reach) => projector.slide(x, plus(placeOf(x, axes), direction, reach * size)), points[0]);
  const vertices = COMPASS.map(farthest).filter((x) => contains(padded(box, -0.42), placeOf(x, axes)));
  return { vertices, rays: [] };
}

/** The middle of the contours, if they have one. */
function* freeMinimiser(problem: Problem, { clock }: Effort): Work<Vector[]> {
  const program = pieceProgram(problem, undecidedPiece(problem));
  if (program.functions.degrees[OBJECTIVE_ROW] < 2) return [];
  const rows = program.rowLower.length;
  const free = { ...program, rowLower: filled(rows, -Infinity), rowUpper: filled(rows, Infinity) };
  const result = yield* solveNlp(free, { x: startOf(problem) }, { clock, iterationLimit: 30 });
  return isSolved(result) ? [result.x] : [];
}
