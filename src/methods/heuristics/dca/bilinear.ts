import { leastEigenvalue } from '../../../numerics/dense/spectral.ts';
import { matrixFrom, plusDiagonal, type Matrix } from '../../../numerics/dense/matrix.ts';
import { fromDense, rowOf } from '../../../numerics/sparse.ts';
import { addScaled, norm2 } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Step } from '../../steps.ts';
import { solveConvex } from './convex-qp.ts';
import { costWith, ZERO, type Decomposition, type Iterate } from './decomposition.ts';
import type { DcaOptions } from './method.ts';

/** What bw adds to the least shift that makes its model convex. */
const MARGIN = 0.01;
const NAMED = 6;

/**
 * BL1, BL2, B-w and the starred forms: phi = y'w. A pair's convex model has the value and the gradient of y w at the
 * last point, and the Hessian [own, cross; cross, own]. B-w adds a proximal term in the variables instead.
 */
export function bilinear(form: LpccForm, options: DcaOptions, context: Context): Decomposition {
  const { program, pairs, lower } = form;
  const n = program.cost.length;
  const inVariables = options.decomposition === 'bw';
  const [own, cross] = inVariables ? [0, 1] : options.decomposition === 'bl1' ? [options.gamma, 1] : [0.5, 0.5];
  /** Fy and Fw. */
  const fixed = new Set<number>();
  const isFree = (i: number) => !pairs[i].some((v) => fixed.has(v));
  const hessianOfFree = () =>
    hessianOf(
      form,
      pairs.filter((_, i) => isFree(i)),
      own,
      cross,
    );
  const shift = inVariables && pairs.length > 0 ? Math.max(0, -leastEigenvalue(hessianOfFree())) + MARGIN : 0;

  function revise({ y, w, ry, rw }: Iterate, rho: number) {
    const [entered, released]: number[][] = [[], []];
    function review(member: number, level: number, multiplier: number): void {
      if (!fixed.has(member) && level <= ZERO) entered.push(member);
      if (fixed.has(member) && multiplier < -ZERO) released.push(member);
    }
    pairs.forEach((pair, i) => {
      review(pair[0], y[i], ry[i] + rho * w[i]);
      review(pair[1], w[i], rw[i] + rho * y[i]);
    });
    for (const member of entered) fixed.add(member);
    for (const member of released) fixed.delete(member);
    const listed = (members: number[]) =>
      members.length > NAMED ? `${members.length} sides` : members.map((v) => form.names[v]).join(', ') || 'none';
    const values = { fixed: listed(entered), released: listed(released) };
    const step: Step = {
      kind: 'parameter',
      phase: 'Fixing',
      say: 'Fixed at 0: {fixed}. Released for a negative multiplier: {released}.',
      values,
    };
    return { step: entered.length + released.length > 0 ? step : undefined, released: released.length > 0 };
  }

  return {
    phi: (y, w) => y * w,
    minimise({ x, y, w }, rho) {
      const cost = costWith(form, (i) => {
        if (!isFree(i)) return [0, 0];
        const [a, b] = [y[i] + lower[pairs[i][0]], w[i] + lower[pairs[i][1]]];
        return [rho * (w[i] - own * a - cross * b), rho * (y[i] - own * b - cross * a)];
      });
      const triangle = plusDiagonal(hessianOfFree(), shift).map((row, i) => row.map((h, j) => (j <= i ? rho * h : 0)));
      const [upper, rowUpper] = [program.upper.slice(), program.rowUpper.slice()];
      for (const v of fixed) (v < n ? upper : rowUpper)[v < n ? v : v - n] = lower[v];
      const hessian = fromDense(triangle, n);
      context.count(hessian.values.length > 0 ? 'qps' : 'lps');
      return solveConvex({ ...program, upper, rowUpper, cost: addScaled(cost, -rho * shift, x), hessian }, context);
    },
    model(from, at) {
      const proximal = (shift / 2) * norm2(addScaled(at.x, -1, from.x)) ** 2;
      return from.y.reduce((sum, y, i) => {
        const [w, dy, dw] = [from.w[i], at.y[i] - y, at.w[i] - from.w[i]];
        return isFree(i) ? sum + y * w + w * dy + y * dw + (own * (dy * dy + dw * dw)) / 2 + cross * dy * dw : sum;
      }, proximal);
    },
    treatment: (i) =>
      ['y', 'w']
        .filter((_, k) => fixed.has(pairs[i][k]))
        .map((side) => `${side} fixed`)
        .join(', ') || 'free',
    revise: options.enhanced && !inVariables ? revise : undefined,
  };
}

function hessianOf({ program }: LpccForm, pairs: LpccForm['pairs'], own: number, cross: number): Matrix {
  const n = program.cost.length;
  const H = matrixFrom(n, n, () => 0);
  const gradient = (v: number) => (v < n ? { indices: [v], values: [1] } : rowOf(program.matrix, v - n));
  for (const pair of pairs) {
    const gradients = pair.map(gradient);
    for (const a of gradients)
      for (const b of gradients) {
        const weight = a === b ? own : cross;
        for (let k = 0; k < a.indices.length; k++)
          for (let l = 0; l < b.indices.length; l++)
            H[a.indices[k]][b.indices[l]] += weight * a.values[k] * b.values[l];
      }
  }
  return H;
}
