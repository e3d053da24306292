import type { Work } from '../../../numerics/clock.ts';
import { cholesky } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { dot, normInf, type Vector } from '../../../numerics/vector.ts';
import { asPolyhedron, type LpTools } from '../shared/standard-form.ts';
import { boundedForm, qpValue, type BoundedQp, type OpenQp } from './bounded-qp.ts';

/**
 * The QP with one more row, which says that a plane below the objective is no higher than the value at a feasible
 * point. That keeps every minimiser. Undefined unless there is such a plane and its row makes the set bounded.
 */
export function* withinLevelSet(qp: OpenQp, feasible: Vector, tools: LpTools): Work<BoundedQp | undefined> {
  const plane = planeBelow(qp);
  if (!plane) return undefined;
  const room = qpValue(qp, feasible) - plane.constant;
  const size = normInf(plane.slopes) || 1;
  const level = {
    a: plane.slopes.map((slope) => slope / size),
    lower: -Infinity,
    upper: (room + 1e-3 * Math.abs(room)) / size,
  };
  const { lower, upper, rows } = asPolyhedron(qp);
  const { H, f, constant } = qp;
  const cut = yield* boundedForm({ H, f, constant, lower, upper, rows: [...rows, level] }, tools);
  return 'obstacle' in cut ? undefined : { ...cut, restore: (s) => qp.restore(cut.restore(s)) };
}

/** The bounded variables count at their worst. Among the others the form must be nonnegative, or strictly convex. */
function planeBelow({ H, f, U, constant }: OpenQp): { slopes: Vector; constant: number } | undefined {
  const reach = U.map((most) => (most < Infinity ? most : 0));
  const pulls = dense.times(
    dense.mapEntries(H, (entry) => Math.min(entry, 0)),
    reach,
  );
  const slopes = f.map((entry, j) => (U[j] < Infinity ? 0 : entry + pulls[j]));
  const worst =
    constant +
    dot(
      reach,
      f.map((entry, j) => Math.min(entry, 0) + pulls[j] / 2),
    );

  const moving = dense.range(f.length).filter((j) => U[j] === Infinity);
  const curved = moving.filter((i) => moving.some((j) => H[i][j] !== 0));
  const form = dense.principal(H, curved);
  const solve = cholesky(form, 1e-6);
  if (!solve) return form.every((row) => dense.leastEntry(row) >= 0) ? { slopes, constant: worst } : undefined;
  // The tangent of the convex part is taken where it makes each of those slopes positive.
  const own = dense.picked(slopes, curved);
  const wanted = Math.max(normInf(own), dense.largestEntry(form));
  const y = solve(own.map((slope) => wanted - slope));
  const tangent = dense.padded(dense.times(form, y), curved, f.length);
  return { slopes: slopes.map((slope, j) => slope + tangent[j]), constant: worst - dense.quadraticForm(form, y) / 2 };
}
