import { eigenResidual } from '../../../analysis/questions/eigen-residual.ts';
import { axesOf, blocksOf, naturalResidual } from '../../../model/questions/cones.ts';
import {
  conesOf,
  pointOf,
  rayleigh,
  slackOf,
  type EigenQuestion,
  type Eigenpair,
} from '../../../model/questions/pencil.ts';
import { finish } from '../../../numerics/clock.ts';
import { identity, largestEntry, mapEntries, matrixFrom, times, type Matrix } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { fischerBurmeister, newton, type Equations } from './newton.ts';

/** Newton's unknowns. With w first, elimination removes it at no cost. */
export const packed = (w: Vector, { x, lambda }: Eigenpair): Vector => Float64Array.from([...w, ...x, lambda]);

export function unpacked(point: Vector): Eigenpair & { w: Vector } {
  const n = (point.length - 1) / 2;
  return { w: point.slice(0, n), x: point.slice(n, 2 * n), lambda: point[2 * n] };
}

/** The definition of w; complementarity, by Fischer and Burmeister on the orthant and by projection on cones; e'x = 1. */
export function eigenEquations(question: EigenQuestion): Equations {
  const { A, B } = question;
  const n = A.length;
  const cones = conesOf(question);
  const axes = axesOf(cones);
  const sign = question.class === 'EiCP' ? 1 : -1;
  return {
    residual(point) {
      const { w, x, lambda } = unpacked(point);
      const gaps = sign > 0 ? x.map((entry, i) => fischerBurmeister(entry, w[i]).value) : naturalResidual(cones, x, w);
      return Float64Array.from([...addScaled(slackOf(question, { x, lambda }), -1, w), ...gaps, dot(axes, x) - 1]);
    },
    jacobian(point) {
      const { w, x, lambda } = unpacked(point);
      const J = Array.from(point, () => new Float64Array(point.length));
      times(B, x).forEach((Bx, i) => {
        J[i][i] = -1;
        for (let j = 0; j < n; j++) J[i][n + j] = sign * (A[i][j] - lambda * B[i][j]);
        J[i][2 * n] = -sign * Bx;
      });
      for (const { from, to } of blocksOf(cones)) {
        if (sign > 0) {
          ({ inA: J[n + from][n + from], inB: J[n + from][from] } = fischerBurmeister(x[from], w[from]));
          continue;
        }
        projectionSlope(addScaled(x.subarray(from, to), -1, w.subarray(from, to))).forEach((row, i) => {
          J[n + from + i].set(row, from);
          J[n + from + i].set(
            row.map((entry, j) => (i === j ? 1 : 0) - entry),
            n + from,
          );
        });
      }
      J[2 * n].set(axes, n);
      return J;
    },
  };
}

/** An element of the generalised Jacobian of the projection on one Lorentz cone. */
export function projectionSlope(s: Vector): Matrix {
  const h = norm2(s.subarray(1));
  if (s[0] <= -h) return matrixFrom(s.length, s.length, () => 0);
  if (s[0] >= h) return identity(s.length);
  const v = s.map((entry, k) => (k === 0 ? 1 : entry / h));
  const ratio = s[0] / h;
  return matrixFrom(
    s.length,
    s.length,
    (i, j) => (i === 0 || j === 0 ? v[i] * v[j] : (i === j ? 1 + ratio : 0) - ratio * v[i] * v[j]) / 2,
  );
}

/** The papers' tolerances are absolute, so a matrix with extreme entries is brought near 1. No eigenvector changes. */
export function wellScaled<Question extends EigenQuestion>(question: Question): { scaled: Question; unit: number } {
  const [a, b] = [question.A, question.B].map((X) => {
    const size = largestEntry(X);
    return size === 0 || (size >= 0.1 && size <= 1e4) ? 1 : 2 ** Math.round(Math.log2(size));
  });
  const divided = (X: Matrix, by: number) => (by === 1 ? X : mapEntries(X, (entry) => entry / by));
  return { scaled: { ...question, A: divided(question.A, a), B: divided(question.B, b) }, unit: a / b };
}

/** A few Newton steps that take a near solution to full accuracy. The model's point, whether or not they help. */
export function* polished(question: EigenQuestion, x: Vector, context: Context): Steps<Vector> {
  const { scaled } = wellScaled(question);
  const residualAt = (v: Vector) => eigenResidual(question, { x: v, lambda: rayleigh(question, v) });
  const pair = { x, lambda: rayleigh(scaled, x) };
  const tolerance = 1e-13 * (1 + largestEntry(scaled.A) + Math.abs(pair.lambda));
  let best = { x, residual: residualAt(x) };
  const show = (point: Vector) => {
    const cleaned = unpacked(point).x.map((entry) => (Math.abs(entry) < 1e-15 ? 0 : entry));
    const residual = residualAt(cleaned);
    if (residual < best.residual) best = { x: cleaned, residual };
    return {};
  };
  const counted = { ...context, count: () => context.count('polishSteps') };
  finish(
    newton({ ...eigenEquations(scaled), show }, packed(slackOf(scaled, pair), pair), { tolerance, limit: 20 }, counted),
  );
  const lambda = rayleigh(question, best.x);
  const point = pointOf({ x: best.x, lambda });
  const say = 'Polished to a residual of {residual}, with λ = {lambda}.';
  yield { kind: 'iterate', phase: 'polish', say, values: { residual: best.residual, lambda }, x: point };
  return point;
}
