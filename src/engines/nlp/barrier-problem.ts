import type { Vector } from '../../numerics/vector.ts';
import type { Layout } from './layout.ts';

/** The finite bounds, each as signs[b] * (v[variables[b]] - values[b]) >= 0. The left-hand side is the bound's gap. */
export interface BoundList {
  readonly count: number;
  readonly variables: Int32Array;
  readonly signs: Vector;
  readonly values: Vector;
  /** The weight of a linear term that keeps the barrier from pushing a variable with one bound to infinity. */
  readonly damping: Vector;
}

/**
 * min f(v)  s.t.  c(v) = 0 and bounds, with the Lagrangian f + y'c - z'gaps.
 * v holds the layout's variables and then slacks. Each slack enters one row, linearly, and at most linearly f.
 */
export interface BarrierProblem {
  readonly layout: Layout;
  readonly size: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Vector;
  readonly bounds: BoundList;
  /** Writes c and returns f. */
  evaluate(v: Vector, residuals: Vector): number;
  /** Writes the gradient of f, and the entries of the layout's Jacobian. */
  differentiate(v: Vector, gradient: Vector, jacobian: Vector): void;
  /** Writes the Hessian of objectiveWeight * f + y'c: the entries of the layout's Hessian, and the diagonal. */
  curvature(v: Vector, objectiveWeight: number, y: Vector, hessian: Vector, diagonal: Vector): void;
}

const DAMPING = 1e-5;

export function boundList(lower: Vector, upper: Vector): BoundList {
  let count = 0;
  for (let j = 0; j < lower.length; j++) count += Number(lower[j] > -Infinity) + Number(upper[j] < Infinity);
  const variables = new Int32Array(count);
  const signs = new Float64Array(count);
  const values = new Float64Array(count);
  const damping = new Float64Array(count);
  let b = 0;
  function add(j: number, sign: number, value: number, opposite: number): void {
    variables[b] = j;
    signs[b] = sign;
    values[b] = value;
    damping[b++] = Number.isFinite(opposite) ? 0 : DAMPING;
  }
  for (let j = 0; j < lower.length; j++) {
    if (lower[j] > -Infinity) add(j, 1, lower[j], upper[j]);
    if (upper[j] < Infinity) add(j, -1, upper[j], lower[j]);
  }
  return { count, variables, signs, values, damping };
}
