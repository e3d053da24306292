import { leastEigenvalue } from '../../../numerics/dense/spectral.ts';
import { matrixFrom, plusDiagonal, total, type Matrix } from '../../../numerics/dense/matrix.ts';
import { fromDense } from '../../../numerics/sparse.ts';
import { addScaled } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import { inColumns } from '../../shared/rows.ts';
import type { Step } from '../../steps.ts';
import { solveConvex } from './convex-qp.ts';
import { costWith, ZERO, type Decomposition, type Iterate, type Model, type Point } from './decomposition.ts';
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
      members.length > NAMED ? `${members.length} sides` : members.map((v) => form.names[v]).join(', ');
    const values = { fixed: listed(entered), released: listed(released) };
    const sentences = [
      values.fixed && 'Now held at 0: {fixed}.',
      values.released && 'Released, for a negative multiplier: {released}.',
    ];
    const step: Step = {
      kind: 'parameter',
      phase: 'Fixing',
      say: sentences.filter(Boolean).join(' '),
      values,
    };
    return { step: entered.length + released.length > 0 ? step : undefined, released: released.length > 0 };
  }

  function model({ y, w }: Point): Model {
    const ifFree = (entry: (i: number) => number) => y.map((_, i) => (isFree(i) ? entry(i) : 0));
    const constants = ifFree((i) => (own * (y[i] ** 2 + w[i] ** 2)) / 2 + (cross - 1) * y[i] * w[i]);
    const [G, H] = [ifFree((i) => (1 - cross) * w[i] - own * y[i]), ifFree((i) => (1 - cross) * y[i] - own * w[i])];
    return { term: { G, H, own: ifFree(() => own), cross: ifFree(() => cross) }, constant: total(constants), shift };
  }

  return {
    phi: 'product',
    minimise(from, rho) {
      // The QP is in the variables, which differ from y and w by their lower bounds.
      const { G, H, own: squares, cross: mixed } = model(from).term;
      const cost = costWith(form, (i) => {
        const [a, b] = [lower[pairs[i][0]], lower[pairs[i][1]]];
        return [rho * (G[i] - squares[i] * a - mixed[i] * b), rho * (H[i] - squares[i] * b - mixed[i] * a)];
      });
      const triangle = plusDiagonal(hessianOfFree(), shift).map((row, i) => row.map((h, j) => (j <= i ? rho * h : 0)));
      const [upper, rowUpper] = [program.upper.slice(), program.rowUpper.slice()];
      for (const v of fixed) (v < n ? upper : rowUpper)[v < n ? v : v - n] = lower[v];
      const hessian = fromDense(triangle, n);
      context.count(hessian.values.length > 0 ? 'qps' : 'lps');
      return solveConvex(
        { ...program, upper, rowUpper, cost: addScaled(cost, -rho * shift, from.x), hessian },
        context,
      );
    },
    model,
    roles: ['G fixed at 0', 'H fixed at 0', 'both fixed', 'penalised'],
    roleOf: (i) => [3, 0, 1, 2][Number(fixed.has(pairs[i][0])) + 2 * Number(fixed.has(pairs[i][1]))],
    revise: options.enhanced && !inVariables ? revise : undefined,
  };
}

function hessianOf({ program }: LpccForm, pairs: LpccForm['pairs'], own: number, cross: number): Matrix {
  const n = program.cost.length;
  const H = matrixFrom(n, n, () => 0);
  for (const pair of pairs) {
    const gradients = pair.map((v) => inColumns(program, v));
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
