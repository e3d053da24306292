import { problemFunctions, rowLayout } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { denseRow } from '../../numerics/sparse.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import type { Axes, Point } from './geometry.ts';
import { leastDistance, type Slab } from './least-distance.ts';
import { MOST_PROJECTED } from './projector.ts';

/** The flat surface of the model's space on which contours are drawn: origin + u along[0] + v along[1]. */
export interface Section {
  readonly origin: Vector;
  readonly along: readonly [Vector, Vector];
  /** The variables that the place in the plane settles: the shown ones, and those that equations tie to them. */
  readonly settled: readonly number[];
}

export const pointOver = ({ origin, along }: Pick<Section, 'origin' | 'along'>, [u, v]: Point): Vector =>
  origin.map((value, j) => value + u * along[0][j] + v * along[1][j]);

/** Through `anchor`. Hidden variables move just enough to keep the affine equations, or in a slice not at all. */
export function sectionThrough(problem: Problem, axes: Axes, anchor: Vector, slice: boolean): Section {
  const functions = problemFunctions(problem);
  const isFixed = (j: number) => problem.variables[j].lower === problem.variables[j].upper;
  const isHeld = (j: number) => slice || axes.includes(j) || isFixed(j);
  const base = anchor.map((value, j) => (axes.includes(j) ? 0 : isFixed(j) ? problem.variables[j].lower : value));
  const first = rowLayout(problem).constraints;
  const jacobian = functions.jacobian(base);
  const values = functions.values(base);
  const equations = (base.length > MOST_PROJECTED ? [] : problem.constraints).flatMap(({ body, lower, upper }, i) =>
    lower === upper && body.degree <= 1 ? [{ row: denseRow(jacobian, first + i), gap: lower - values[first + i] }] : [],
  );
  const normals = equations.map(({ row }) => row.map((slope, j) => (isHeld(j) ? 0 : slope)));
  const changing = (gaps: readonly number[]): Slab[] =>
    normals.map((normal, k) => ({ normal, lower: gaps[k], upper: gaps[k] }));
  const unitVector = (j: number) => base.map((_, k) => +(k === j));
  const none = new Float64Array(base.length);

  const along = (j: number) =>
    leastDistance(none, changing(equations.map(({ row }) => -row[j]))).map((move, k) => (k === j ? 1 : move));
  const correction = leastDistance(none, changing(equations.map(({ gap }) => gap)));
  const unchanged = changing(equations.map(() => 0));
  const isTied = (j: number) => equations.length > 0 && normInf(leastDistance(unitVector(j), unchanged)) < 1e-9;
  return {
    origin: base.map((value, j) => value + correction[j]),
    along: [along(axes[0]), along(axes[1])],
    settled: [...base.keys()].filter((j) => isHeld(j) || isTied(j)),
  };
}
