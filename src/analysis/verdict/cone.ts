import { OBJECTIVE_ROW, problemFunctions } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { denseRow, MatrixBuilder, multiplyTransposed, rowOf, type SparseMatrix } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { addScaled, allFinite, norm2, normInf, type Vector } from '../../numerics/vector.ts';
import { activeSet, rowLabel, type ActiveRow, type ActiveSet } from './active-set.ts';
import { signsOf, type Sign } from './regions.ts';
import type { Reason, Region } from './verdict.ts';

/** The numbers of the equation  gradient = matrix' multipliers,  or of an independent part of it. */
export interface Cone {
  readonly gradient: Vector;
  readonly matrix: SparseMatrix;
  /** Of each row's multiplier under W. */
  readonly signs: readonly Sign[];
  /** The row of G in each biactive pair. That of H is the next. */
  readonly corners: readonly number[];
}

/** A model to first order at one point. The rows of its cone have length 1, or are empty. */
export interface Linearisation {
  readonly problem: Problem;
  readonly x: Vector;
  readonly active: ActiveSet;
  readonly cone: Cone;
  /** What each row was divided by. */
  readonly lengths: Vector;
  readonly tolerance: number;
}

/** A gradient this short, or an entry this small beside the rest of its row, is a rounding error. */
const ROUNDING = { affine: 1e-15, curved: 1e-12 };

/** The sign of every multiplier, with each biactive pair in the region given for it. */
export function signsWithin({ signs, corners }: Cone, regions: readonly Region[]): Sign[] {
  const all = [...signs];
  corners.forEach((row, k) => ([all[row], all[row + 1]] = signsOf(regions[k])));
  return all;
}

export const remainder = ({ gradient, matrix }: Cone, multipliers: Vector): Vector =>
  addScaled(gradient, -1, multiplyTransposed(matrix, multipliers));

export const hasAffineRows = ({ problem, active }: Linearisation): boolean =>
  active.rows.every(({ kind, source }) => kind === 'bounds' || problemFunctions(problem).degrees[source] <= 1);

/** At a feasible point. It gives a reason instead where a gradient that matters does not exist. */
export function linearise(problem: Problem, x: Vector, activity: number = TOLERANCE.activity): Linearisation | Reason {
  const functions = problemFunctions(problem);
  const jacobian = functions.jacobian(x);
  const active = activeSet(problem, x, jacobian, activity);
  // Nothing moves along a fixed variable, so its slope need not exist.
  jacobian.indices.forEach((j, k) => {
    if (!Number.isFinite(jacobian.values[k]) && isFixed(problem, j)) jacobian.values[k] = 0;
  });
  const kinked = new Set(functions.kinked(x, TOLERANCE.activity));
  const isRough = (source: number) => kinked.has(source) || !allFinite(rowOf(jacobian, source).values);
  const roughRow = active.rows.find(({ kind, source }) => kind !== 'bounds' && isRough(source));
  const rough = isRough(OBJECTIVE_ROW) ? 'the objective' : roughRow && rowLabel(roughRow);
  if (rough) return { kind: 'undefined', message: `${rough} has no gradient here` };

  const builder = new MatrixBuilder();
  function addRow({ kind, source, turn }: ActiveRow, i: number): number {
    if (kind === 'bounds') {
      builder.add(i, source, turn);
      return 1;
    }
    const { indices, values } = rowOf(jacobian, source);
    const largest = normInf(values);
    if (largest <= (functions.degrees[source] <= 1 ? ROUNDING.affine : ROUNDING.curved)) return 1;
    const length = largest * norm2(values.map((value) => value / largest));
    values.forEach((value, k) => {
      if (Math.abs(value) > ROUNDING.affine * length) builder.add(i, indices[k], (turn * value) / length);
    });
    return length;
  }
  const lengths = Float64Array.from(active.rows, addRow);
  const cone: Cone = {
    gradient: denseRow(jacobian, OBJECTIVE_ROW),
    matrix: builder.build(lengths.length, x.length),
    signs: active.rows.map(({ role }) => (role === 'inequality' ? '+' : '*')),
    corners: active.corners.map(({ row }) => row),
  };
  // A steep slope along a variable that cannot move must not excuse a residual in the others.
  const slopes = cone.gradient.filter((_, j) => !isFixed(problem, j));
  return { problem, x, active, cone, lengths, tolerance: TOLERANCE.stationarity * Math.max(1, normInf(slopes)) };
}

const isFixed = ({ variables }: Problem, j: number) =>
  variables[j].integer || variables[j].lower === variables[j].upper;
