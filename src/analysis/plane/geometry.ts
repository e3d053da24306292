import { clamp, type Vector } from '../../numerics/vector.ts';

export type Point = readonly [number, number];
export type Interval = readonly [number, number];
/** What the horizontal and the vertical axis span. */
export type Box = readonly [Interval, Interval];
/** The indices of the variables on the horizontal and the vertical axis. */
export type Axes = readonly [number, number];

export const placeOf = (x: ArrayLike<number>, [i, j]: Axes): Point => [x[i], x[j]];

export const plus = (a: Point, b: Point, factor = 1): Point => [a[0] + factor * b[0], a[1] + factor * b[1]];
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const times = (a: Point, factor: number): Point => [factor * a[0], factor * a[1]];
export const inner = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
const lengthOf = (a: Point): number => Math.hypot(a[0], a[1]);
export const distance = (a: Point, b: Point): number => lengthOf(minus(a, b));
export const unit = (a: Point): Point => times(a, 1 / (lengthOf(a) || 1));
export const between = (a: Point, b: Point, share: number): Point => plus(a, minus(b, a), share);
/** Turned a quarter, anticlockwise. */
export const leftOf = ([u, v]: Point): Point => [-v, u];

export const spanOf = ([from, to]: Interval): number => to - from;
export const spansOf = (box: Box): Point => [spanOf(box[0]), spanOf(box[1])];
export const middleOf = ([from, to]: Interval): number => (from + to) / 2;
export const mapBox = (box: Box, map: (interval: Interval, axis: 0 | 1) => Interval): Box => [
  map(box[0], 0),
  map(box[1], 1),
];

/** With `share` of its span added on every side. */
export const padded = (box: Box, share: number): Box =>
  mapBox(box, ([from, to]) => [from - share * (to - from), to + share * (to - from)]);

export const contains = (box: Box, at: Point): boolean =>
  box[0][0] <= at[0] && at[0] <= box[0][1] && box[1][0] <= at[1] && at[1] <= box[1][1];

export const boxAround = (center: Point, radii: Point): Box => [
  [center[0] - radii[0], center[0] + radii[0]],
  [center[1] - radii[1], center[1] + radii[1]],
];

export function boundingBox(points: readonly Point[]): Box {
  const along = (k: number): Interval => [
    points.reduce((least, at) => Math.min(least, at[k]), Infinity),
    points.reduce((most, at) => Math.max(most, at[k]), -Infinity),
  ];
  return [along(0), along(1)];
}

/** Coordinates in which the box is the unit square. */
export const toUnit = (box: Box, [u, v]: Point): Point => [
  (u - box[0][0]) / spanOf(box[0]),
  (v - box[1][0]) / spanOf(box[1]),
];

export const fromUnit = (box: Box, [s, t]: Point): Point => [
  box[0][0] + s * spanOf(box[0]),
  box[1][0] + t * spanOf(box[1]),
];

export const onRim = (box: Box, at: Point): boolean => toUnit(box, at).some((s) => Math.min(s, 1 - s) < 1e-9);

/** How far along the segment from a to b the point nearest to `at` lies, from 0 to 1. */
export function shareAlong(a: Point, b: Point, at: Point): number {
  const edge = minus(b, a);
  return clamp(inner(minus(at, a), edge) / (inner(edge, edge) || 1), 0, 1);
}

export const distanceToSegment = (a: Point, b: Point, at: Point): number =>
  distance(at, between(a, b, shareAlong(a, b, at)));

/** The part of a segment that lies in the box. */
export function clipSegment(a: Point, b: Point, box: Box): [Point, Point] | undefined {
  let [first, last] = [0, 1];
  for (const k of [0, 1]) {
    const change = b[k] - a[k];
    if (change === 0 && (a[k] < box[k][0] || a[k] > box[k][1])) return undefined;
    if (change === 0) continue;
    const shares = box[k].map((bound) => (bound - a[k]) / change);
    first = Math.max(first, Math.min(...shares));
    last = Math.min(last, Math.max(...shares));
  }
  return first <= last ? [between(a, b, first), between(a, b, last)] : undefined;
}

/** Each item with the next. A single item is paired with itself. */
export function edgesOf<T>(items: readonly T[], closed: boolean): [T, T][] {
  const count = closed || items.length === 1 ? items.length : items.length - 1;
  return Array.from({ length: count }, (_, k) => [items[k], items[(k + 1) % items.length]]);
}

/** By the nonzero winding rule. */
export function encloses(loops: readonly (readonly Point[])[], at: Point): boolean {
  let winding = 0;
  for (const [a, b] of loops.flatMap((loop) => edgesOf(loop, true))) {
    const side = cross(minus(b, a), minus(at, a));
    if (a[1] <= at[1] && at[1] < b[1] && side > 0) winding++;
    if (b[1] <= at[1] && at[1] < a[1] && side < 0) winding--;
  }
  return winding !== 0;
}

/** A point of the plane, with a point of the model that lies over it. */
export interface Vertex {
  readonly at: Point;
  readonly x: Vector;
}

/** A set in the plane. The paths of a region are closed, with the region on their left. */
export interface Shape {
  readonly kind: 'point' | 'curve' | 'region';
  readonly paths: readonly (readonly Vertex[])[];
  /** Straight edges between true vertices. Otherwise it was traced in small steps. */
  readonly exact: boolean;
}

export const outlineOf = ({ paths }: Shape): Point[][] => paths.map((path) => path.map(({ at }) => at));

/** As open lines: a region's end where they began. */
export const linesOf = (shape: Shape): Point[][] =>
  outlineOf(shape).map((line) => (shape.kind === 'region' ? [...line, line[0]] : line));

export const edgesOfShape = ({ kind, paths }: Shape): [Vertex, Vertex][] =>
  paths.flatMap((path) => edgesOf(path, kind === 'region'));

/** The largest of 1, 2 and 5 times a power of ten that is at most `size`. */
export function niceStep(size: number): number {
  const exponent = Math.floor(Math.log10(size));
  return Number(`${[5, 2].find((digit) => digit * 10 ** exponent <= size) ?? 1}e${exponent}`);
}

/** Without the noise of the last digits, and without -0. A large number keeps them, since feasibility may need them. */
export function tidy(value: number): number {
  const rounded = Math.abs(value) < 1e-13 ? 0 : Number(value.toPrecision(13));
  return Math.abs(rounded - value) <= 1e-11 ? rounded : value;
}

export const roundTo = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(13)) + 0;
