import { measure, OBJECTIVE_ROW, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { distanceToSide } from '../../model/pieces.ts';
import { senseFactor, sidesOf, type Piece, type Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { denseRow, fromRows, rowOf } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { allFinite, dot, type Vector } from '../../numerics/vector.ts';
import { boxAround, outlineOf, spansOf, type Point } from './geometry.ts';
import { drawable, overGraph } from './graph.ts';
import type { PlaneView } from './lift.ts';
import { sideText } from './names.ts';
import { polygonOf } from './polygon.ts';
import { boundedRows, regionOf, within, type Region } from './region.ts';
import { sectionThrough } from './section.ts';
import type { Effort } from './survey.ts';

export interface Gradient {
  /** The name of the constraint, the variable or the pair. */
  readonly owner: string;
  readonly label: string;
  /** The rates of change along the two axes, of the row turned to read ">= 0". */
  readonly slopes: Point;
}

/** The linearised cone of one branch, projected and cut to a box of the frame's size around the origin. */
export interface Cone {
  readonly piece: Piece;
  readonly outline: readonly Point[];
}

/** The first-order picture at a point. */
export interface Neighbourhood {
  readonly x: Vector;
  readonly objective: number;
  /** Of the minimised objective. */
  readonly gradient?: Gradient;
  readonly active: readonly Gradient[];
  readonly cones: readonly Cone[];
}

const MOST_BRANCHES = 16;
const isZero = (value: number) => Math.abs(value) <= TOLERANCE.activity;

export function neighbourhoodOf(model: Problem, point: Vector, view: PlaneView, effort: Effort): Neighbourhood {
  const problem = drawable(model);
  const x = overGraph(model, point);
  const { values, violation, objective } = measure(problem, x);
  const functions = problemFunctions(problem);
  const jacobian = functions.jacobian(x);
  const { along, settled } = sectionThrough(problem, view.axes, x, view.slice);
  const slopesOf = (row: Vector, sign = 1): Point => [sign * dot(row, along[0]), sign * dot(row, along[1])];
  const shows = ({ slopes }: Gradient) =>
    slopes.every(Number.isFinite) && slopes.some((slope) => Math.abs(slope) > 1e-10);

  const gradient = problem.objective && {
    owner: problem.objective.name,
    label: `${senseFactor(problem) > 0 ? '−' : ''}∇${problem.objective.name}`,
    slopes: slopesOf(denseRow(jacobian, OBJECTIVE_ROW)),
  };
  const common = { x, objective, ...(gradient && shows(gradient) && { gradient }) };
  if (violation > TOLERANCE.feasibility) return { ...common, active: [], cones: [] };

  const at = rowLayout(problem);
  const signAt = (value: number, lower: number, upper: number) =>
    isZero(value - lower) ? 1 : isZero(value - upper) ? -1 : 0;
  // The gradient of a row with a free hidden variable has no direction in the plane.
  const isSettled = (row: Vector) => row.every((slope, j) => slope === 0 || settled.includes(j));
  const arrow = (owner: string, text: string, row: Vector, sign: number): Gradient => ({
    owner,
    label: `${sign < 0 ? '−' : ''}∇${/\s|^[−\d]/.test(text) ? `(${text})` : text}`,
    slopes: slopesOf(row, isSettled(row) ? sign : 0),
  });
  const arrows = [
    ...problem.pairs.flatMap(({ name, lower, upper }, i) => {
      const sign = signAt(values[at.G + i], lower, upper);
      return [
        arrow(name, sideText(problem, i, 'G'), denseRow(jacobian, at.G + i), sign),
        arrow(name, sideText(problem, i, 'H'), denseRow(jacobian, at.H + i), isZero(values[at.H + i]) ? sign || 1 : 0),
      ];
    }),
    ...model.constraints.map(({ name, lower, upper }, i) =>
      arrow(name, name, denseRow(jacobian, at.constraints + i), signAt(values[at.constraints + i], lower, upper)),
    ),
    ...problem.variables.map(({ name, lower, upper }, j) =>
      arrow(
        name,
        name,
        x.map((_, k) => +(k === j)),
        signAt(x[j], lower, upper),
      ),
    ),
  ].filter(shows);
  const active = arrows.filter(({ label }, k) => arrows.findIndex((other) => other.label === label) === k);

  const hidden = view.slice ? [...x.keys()].filter((j) => !view.axes.includes(j)) : [];
  const canvas = { axes: view.axes, box: boxAround([0, 0], spansOf(view.frame)), ...effort };
  const cones = branchesAt(problem, values).flatMap((piece) => {
    const cone = coneAt(regionOf(problem, piece), x);
    const shape =
      cone &&
      polygonOf(
        within(
          cone,
          hidden,
          hidden.map(() => [0, 0]),
        ),
        canvas,
      );
    return shape && shape.kind !== 'point' ? [{ piece, outline: outlineOf(shape)[0] }] : [];
  });
  return { ...common, active, cones };
}

/** The pieces that pass through a feasible point. */
function branchesAt(problem: Problem, values: Vector): Piece[] {
  const { G, H } = rowLayout(problem);
  return problem.pairs.reduce<Piece[]>(
    (pieces, pair, i) => {
      const sides = sidesOf(pair).filter((side) => isZero(distanceToSide(pair, side, values[G + i], values[H + i])));
      return pieces.flatMap((piece) => sides.map((side) => piece + side)).slice(0, MOST_BRANCHES);
    },
    [''],
  );
}

/** The directions that keep the region's active rows to first order. Undefined where one has no gradient. */
function coneAt(region: Region, x: Vector): LinearProgram | undefined {
  const values = region.functions.values(x);
  const jacobian = region.functions.jacobian(x);
  const rows = boundedRows(region).filter(
    (i) => isZero(values[i] - region.rowLower[i]) || isZero(values[i] - region.rowUpper[i]),
  );
  const gradients = rows.map((i) => rowOf(jacobian, i));
  const kinked = region.functions.kinked(x, TOLERANCE.activity);
  if (rows.some((i, k) => kinked.includes(i) || !allFinite(gradients[k].values))) return undefined;
  const limit = (value: number, bound: number, otherwise: number) => (isZero(value - bound) ? 0 : otherwise);
  return {
    cost: new Float64Array(x.length),
    matrix: fromRows(gradients, x.length),
    lower: x.map((value, j) => limit(value, region.lower[j], -Infinity)),
    upper: x.map((value, j) => limit(value, region.upper[j], Infinity)),
    rowLower: Float64Array.from(rows, (i) => limit(values[i], region.rowLower[i], -Infinity)),
    rowUpper: Float64Array.from(rows, (i) => limit(values[i], region.rowUpper[i], Infinity)),
  };
}
