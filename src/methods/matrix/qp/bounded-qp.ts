import type { QpForm } from '../../../model/questions/recognise-qp.ts';
import type { Work } from '../../../numerics/clock.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { addScaled, allFinite, dot, filled, normInf, type Vector } from '../../../numerics/vector.ts';
import {
  asPolyhedron,
  restored,
  standardForm,
  supremum,
  withoutFreeVariables,
  type LpTools,
  type Orthant,
} from '../shared/standard-form.ts';

/** min s'Hs / 2 + f's + constant over As = b, s >= 0, where s <= U follows. U may be infinite. */
export interface OpenQp extends Orthant {
  readonly H: Matrix;
  readonly f: Vector;
  readonly constant: number;
  readonly U: Vector;
  restore(s: Vector): Vector;
  directionOf(s: Vector): Vector;
}

/** The same with a finite U. */
export interface BoundedQp extends Omit<OpenQp, 'directionOf'> {
  readonly structure: 'simplex' | 'box' | 'general';
}

export const qpValue = ({ H, f, constant }: Pick<QpForm, 'H' | 'f' | 'constant'>, x: Vector): number =>
  dense.quadraticForm(H, x) / 2 + dot(f, x) + constant;

/** A power of two near the size of the gradient. The multipliers are measured in it, so that the MILP is well scaled. */
export function multiplierUnit({ H, f, U }: BoundedQp): number {
  const size = H.reduce((most, row) => Math.max(most, normInf(row.map((entry, j) => entry * U[j]))), normInf(f));
  return size > 0 ? 2 ** Math.round(Math.log2(size)) : 1;
}

export type Obstacle =
  | { readonly obstacle: 'infeasible' | 'failed' }
  | { readonly obstacle: 'unbounded'; readonly variable: number; readonly qp: OpenQp };

export function* boundedForm(given: QpForm, tools: LpTools): Work<BoundedQp | Obstacle> {
  if (given.lower.some((bound, j) => bound > given.upper[j])) return { obstacle: 'infeasible' };
  const qp = withoutFreeVariables(given, tools);
  const form = standardForm(qp);
  const { A, b, size, map, origin, sources } = form;
  const isSimplex = A.length === 1 && b[0] === 1 && size > 0 && A[0].every((entry) => entry === 1);
  const isBox = !isSimplex && qp.rows.length === 0 && allFinite(qp.lower) && allFinite(qp.upper);
  const U = isBox ? Float64Array.from([...b, ...b]) : filled(size, 1);
  if (!isSimplex && !isBox) {
    const polyhedron = asPolyhedron(form);
    if (size === 0 && b.some((value) => Math.abs(value) > TOLERANCE.feasibility)) return { obstacle: 'infeasible' };
    for (const j of dense.range(size)) {
      U[j] = supremum(polyhedron, dense.unitVector(size, j), tools);
      if (!(U[j] > -Infinity)) return { obstacle: U[j] < 0 ? 'infeasible' : 'failed' };
      yield;
    }
  }
  const columns = dense.transposed(map);
  const standard: OpenQp = {
    A,
    b,
    size,
    U,
    H: dense
      .matrixProduct(columns, dense.transposed(dense.matrixProduct(columns, qp.H)))
      .map((row) => dense.padded(row, dense.range(row.length), size)),
    f: dense.times(columns, addScaled(qp.f, 1, dense.times(qp.H, origin))),
    constant: qpValue(qp, origin),
    restore: (s) => restored(form, s),
    directionOf: (s) => dense.times(map, s),
  };
  if (allFinite(U)) return { ...standard, structure: isSimplex ? 'simplex' : isBox ? 'box' : 'general' };
  const source = sources.at(U.indexOf(Infinity));
  return source ? { obstacle: 'unbounded', variable: source.variable, qp: standard } : { obstacle: 'failed' };
}

/** Scales every variable to [0, 1] and deletes those that are always 0. A strictly positive point then exists. */
export function onUnitBox(qp: BoundedQp): BoundedQp {
  const kept = dense.supportOf(qp.U, TOLERANCE.lp);
  const U = dense.picked(qp.U, kept);
  const scaled = (row: Vector) => dense.picked(row, kept).map((entry, j) => entry * U[j]);
  return {
    ...qp,
    A: qp.A.map(scaled),
    size: kept.length,
    H: kept.map((i, k) => scaled(qp.H[i]).map((entry) => entry * U[k])),
    f: scaled(qp.f),
    U: filled(kept.length, 1),
    restore: (s) =>
      qp.restore(
        dense.padded(
          s.map((entry, j) => entry * U[j]),
          kept,
          qp.size,
        ),
      ),
  };
}
