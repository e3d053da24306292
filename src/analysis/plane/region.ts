import { problemFunctions, rowLayout } from '../../model/evaluate.ts';
import type { Functions } from '../../model/functions.ts';
import { pieceBounds } from '../../model/pieces.ts';
import type { Piece, Problem } from '../../model/problem.ts';
import type { Bounds, LinearProgram } from '../../model/programs.ts';
import { fromRows, rowOf } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { allFinite, type Vector } from '../../numerics/vector.ts';
import type { Axes, Box } from './geometry.ts';

/** The points whose variables and functions lie within bounds. */
export interface Region extends Bounds {
  readonly functions: Functions;
}

/** A piece in which a pair may also be held at its corner: `g` with G at its lower bound, `u` at its upper. */
export type Face = string;

const pieceOfFace = (face: Face): Piece => face.toUpperCase();

export const withLetter = (face: Face, pair: number, letter: string): Face =>
  face.slice(0, pair) + letter + face.slice(pair + 1);

export function regionOf(problem: Problem, face: Face): Region {
  const bounds = pieceBounds(problem, pieceOfFace(face));
  const { H } = rowLayout(problem);
  [...face].forEach((letter, i) => {
    if (letter === 'g' || letter === 'u') bounds.rowLower[H + i] = bounds.rowUpper[H + i] = 0;
  });
  return { ...bounds, functions: problemFunctions(problem) };
}

export const boundedRows = ({ rowLower, rowUpper }: Bounds): number[] =>
  [...rowLower.keys()].filter((i) => rowLower[i] > -Infinity || rowUpper[i] < Infinity);

export const isAffine = (region: Region): boolean => boundedRows(region).every((i) => region.functions.degrees[i] <= 1);

/** The tangents at x of the given rows. A row without a tangent there is left out. */
export function linearised(region: Region, x: Vector, rows = boundedRows(region)): LinearProgram {
  const values = region.functions.values(x);
  const jacobian = region.functions.jacobian(x);
  const kept = rows.filter((i) => Number.isFinite(values[i]) && allFinite(rowOf(jacobian, i).values));
  const tangents = kept.map((i) => rowOf(jacobian, i));
  const offsets = tangents.map(({ indices, values: slopes }, k) =>
    slopes.reduce((rest, slope, entry) => rest - slope * x[indices[entry]], values[kept[k]]),
  );
  const moved = (bounds: Vector) => Float64Array.from(kept, (i, k) => bounds[i] - offsets[k]);
  return {
    cost: new Float64Array(x.length),
    matrix: fromRows(tangents, x.length),
    lower: region.lower,
    upper: region.upper,
    rowLower: moved(region.rowLower),
    rowUpper: moved(region.rowUpper),
  };
}

/** The region without its curved rows: a polyhedron that holds it. */
export function affinePart(region: Region): LinearProgram {
  const rows = boundedRows(region).filter((i) => region.functions.degrees[i] <= 1);
  return linearised(region, new Float64Array(region.lower.length), rows);
}

/** Cut down to the box on the given variables. The bounds may cross. */
export function within<T extends Bounds>(bounds: T, axes: readonly number[], box: Box | readonly Box[0][]): T {
  const [lower, upper] = [bounds.lower.slice(), bounds.upper.slice()];
  axes.forEach((j, k) => {
    lower[j] = Math.max(lower[j], box[k][0]);
    upper[j] = Math.min(upper[j], box[k][1]);
  });
  return { ...bounds, lower, upper };
}

export const hasCrossedBounds = ({ lower, upper }: Bounds): boolean => lower.some((bound, j) => bound > upper[j]);

/** Every hidden variable held at its value in x. A bound that x misses only by rounding gives way. */
export function sliced(region: Region, axes: Axes, x: Vector): Region {
  const close = (value: number, bound: number) => Math.abs(value - bound) <= TOLERANCE.feasibility;
  const yielding = (bounds: Vector, values: Vector) =>
    bounds.map((bound, i) => (close(values[i], bound) ? values[i] : bound));
  const values = region.functions.values(x);
  const loosened = {
    functions: region.functions,
    lower: yielding(region.lower, x),
    upper: yielding(region.upper, x),
    rowLower: yielding(region.rowLower, values),
    rowUpper: yielding(region.rowUpper, values),
  };
  const hidden = [...x.keys()].filter((j) => !axes.includes(j));
  return within(
    loosened,
    hidden,
    hidden.map((j) => [x[j], x[j]]),
  );
}

/** The variables that a function depends on. */
export function variablesOf({ jacobianPattern: { starts, indices } }: Functions, row: number): number[] {
  return [...indices.subarray(starts[row], starts[row + 1])];
}
