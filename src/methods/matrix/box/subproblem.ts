import type { QpForm } from '../../../model/questions/recognise-qp.ts';
import { cholesky } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { addScaled, clamp, clamped, dot, type Vector } from '../../../numerics/vector.ts';

/** Fixes, in place, each variable that is best at one end of its interval whatever the others are. */
export function fixMonotone({ H, f }: QpForm, lower: Vector, upper: Vector): void {
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 0; i < f.length; i++) {
      if (lower[i] === upper[i]) continue;
      const row = H[i];
      let [least, most] = [f[i], f[i]];
      for (let j = 0; j < row.length; j++) {
        if (j === i) continue;
        least += row[j] * (row[j] > 0 ? lower[j] : upper[j]);
        most += row[j] * (row[j] > 0 ? upper[j] : lower[j]);
      }
      // A concave variable sits at an end, so the slope of the chord decides.
      const middle = (lower[i] + upper[i]) / 2;
      if (least + row[i] * (row[i] > 0 ? lower[i] : middle) >= 0) upper[i] = lower[i];
      else if (most + row[i] * (row[i] > 0 ? upper[i] : middle) <= 0) lower[i] = upper[i];
      else continue;
      changed = true;
    }
  }
}

/** A point of the box that no single coordinate can improve. */
export function descendOnBox(qp: QpForm, start: Vector, lower: Vector, upper: Vector): Vector {
  const { H, f } = qp;
  const x = clamped(start, lower, upper);
  const gradient = addScaled(f, 1, dense.times(H, x));
  function moveTo(i: number, value: number): void {
    addScaled(gradient, value - x[i], H[i], gradient);
    x[i] = value;
  }
  for (let sweep = 1, moved = true; moved && sweep <= 200; sweep++) {
    moved = false;
    for (let i = 0; i < x.length; i++) {
      const chord = gradient[i] + H[i][i] * ((lower[i] + upper[i]) / 2 - x[i]);
      const best =
        H[i][i] > 0 ? clamp(x[i] - gradient[i] / H[i][i], lower[i], upper[i]) : chord >= 0 ? lower[i] : upper[i];
      moved ||= Math.abs(best - x[i]) > 1e-13 * (upper[i] - lower[i]);
      if (best !== x[i]) moveTo(i, best);
    }
    if (sweep % 4 !== 0) continue;
    // Coordinates crawl along a narrow valley, which one Newton step on the inner variables crosses.
    const inner = dense.range(x.length).filter((i) => x[i] > lower[i] && x[i] < upper[i]);
    const fall = cholesky(dense.principal(H, inner))?.(dense.picked(gradient, inner));
    if (!fall) continue;
    const room = inner.reduce(
      (most, i, k) => Math.min(most, Math.abs((x[i] - (fall[k] > 0 ? lower : upper)[i]) / fall[k])),
      1,
    );
    inner.forEach((i, k) => moveTo(i, clamp(x[i] - room * fall[k], lower[i], upper[i])));
  }
  return x;
}

/** The least value of the tangent plane at x, which bounds the objective on a box where it is convex. */
export function tangentBound({ H, f, constant }: QpForm, x: Vector, lower: Vector, upper: Vector): number {
  const bend = dense.times(H, x);
  const gradient = addScaled(f, 1, bend);
  return (
    constant - dot(bend, x) / 2 + gradient.reduce((sum, slope, i) => sum + slope * (slope > 0 ? lower : upper)[i], 0)
  );
}
