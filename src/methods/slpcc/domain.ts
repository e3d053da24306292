import type { Side } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, clamped, type Vector } from '../../numerics/vector.ts';

/** One variable and the interval that it may move in. */
export interface Range {
  readonly moving: number;
  readonly lower: number;
  readonly upper: number;
}

/** One side of a pair of variables: one member is held at a value and the other moves. */
export interface Segment extends Range {
  readonly side: Side;
  readonly held: number;
  readonly at: number;
}

/** Bounds, and pairs of variables that share none: the feasible set of SLPCC. */
export interface Domain {
  readonly size: number;
  /** The variables that are in no pair. */
  readonly singles: readonly Range[];
  /** For each pair of the model, its one to three segments, which meet at their ends. */
  readonly pairs: readonly (readonly Segment[])[];
}

export interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
}

function distance({ moving, lower, upper, held, at }: Segment, x: Vector): number {
  const along = Math.max(0, lower - x[moving], x[moving] - upper);
  const across = Math.abs(x[held] - at);
  return along === 0 ? across : Math.hypot(along, across);
}

export const contains = ({ moving, lower, upper, held, at }: Segment, x: Vector): boolean =>
  x[held] === at && x[moving] >= lower && x[moving] <= upper;

/** The lowest slope of g'd over the unit moves that a range allows from x; Infinity if it allows none. */
const slopeIn = ({ moving, lower, upper }: Range, x: Vector, g: Vector): number =>
  Math.min(x[moving] < upper ? g[moving] : Infinity, x[moving] > lower ? -g[moving] : Infinity);

/** The segment through x that falls most steeply. At a corner it holds the member with the larger gradient. */
export function steepestSegment(pair: readonly Segment[], x: Vector, g: Vector): Segment {
  return pair.reduce((best, segment) =>
    contains(segment, x) && (!contains(best, x) || slopeIn(segment, x, g) < slopeIn(best, x, g)) ? segment : best,
  );
}

/** The bounds of the piece that has the given segment in each pair. */
export function boxOf({ size, singles }: Domain, segments: readonly Segment[]): Box {
  const box = { lower: new Float64Array(size), upper: new Float64Array(size) };
  for (const { moving, lower, upper } of [...singles, ...segments]) {
    box.lower[moving] = lower;
    box.upper[moving] = upper;
  }
  for (const { held, at } of segments) box.lower[held] = box.upper[held] = at;
  return box;
}

export const nearestSegments = ({ pairs }: Domain, x: Vector): Segment[] =>
  pairs.map((pair) => pair.reduce((best, segment) => (distance(segment, x) < distance(best, x) ? segment : best)));

/** The nearest point of the domain (2.3): in the usual pair the smaller member becomes 0, the first on a tie. */
export function project(domain: Domain, x: Vector): Vector {
  const { lower, upper } = boxOf(domain, nearestSegments(domain, x));
  return clamped(x, lower, upper);
}

/**
 * chi, the steepest descent that a single variable offers; 0 exactly at a B-stationary point. The verdict looks at
 * the sum of these slopes, `total`. A corner within the activity tolerance counts as reached, as it does there.
 */
export function criticality({ singles, pairs }: Domain, x: Vector, g: Vector): { chi: number; total: number } {
  let [chi, total] = [0, 0];
  function note(range: Range): void {
    const fall = Math.max(0, -slopeIn(range, x, g));
    chi = Math.max(chi, fall);
    total += fall;
  }
  singles.forEach(note);
  for (const pair of pairs) for (const segment of pair) if (distance(segment, x) <= TOLERANCE.activity) note(segment);
  return { chi, total };
}

/** Where descent along -g ends for one variable: at its bound, or `radius` from `center`. */
export function downhillEnd({ moving, lower, upper }: Range, center: Vector, g: Vector, radius: number): number {
  return clamp(center[moving] - Math.sign(g[moving]) * radius, lower, upper);
}
