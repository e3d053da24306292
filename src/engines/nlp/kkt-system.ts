import { Ldl } from '../../numerics/ldl/ldl.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { BarrierProblem } from './barrier-problem.ts';
import type { PrimalDualVector } from './iterate.ts';

/** `indefinite`: H has a direction of negative curvature in the null space of J. */
export type Factoring = 'regular' | 'singular' | 'indefinite' | 'undefined';

const FIRST_THRESHOLD = 1e-8;
const LAST_THRESHOLD = 1e-2;

/** The matrix [H + diag(weights) + shift I, J'; J, -dualShift I], factored with its slacks eliminated. */
export class KktSystem {
  readonly hessian: Vector;
  readonly hessianDiagonal: Vector;
  /** One for each variable and slack. A slack's must be positive. */
  readonly weights: Vector;
  private readonly values: Vector;
  private readonly slackInverses: Vector;
  private readonly condensed: Vector;
  private readonly ldl: Ldl;
  private readonly pivoting = { threshold: FIRST_THRESHOLD, negligible: 1e-20 };

  constructor(private readonly problem: BarrierProblem) {
    const { variables, rows, hessian, analysis } = problem.layout;
    this.hessian = new Float64Array(hessian.indices.length);
    this.hessianDiagonal = new Float64Array(variables.length);
    this.weights = new Float64Array(problem.size);
    this.values = new Float64Array(analysis.entryRows.length);
    this.slackInverses = new Float64Array(problem.slackRows.length);
    this.condensed = new Float64Array(variables.length + rows.length);
    this.ldl = new Ldl(analysis);
  }

  factor(jacobian: Vector, shift: number, dualShift: number): Factoring {
    const { values, hessian, hessianDiagonal, weights, slackInverses } = this;
    const { layout, slackRows } = this.problem;
    const { starts: hessianStarts, rows: n } = layout.hessian;
    const { starts, rows: m } = layout.jacobian;
    let at = 0;
    for (let j = 0; j < n; j++) {
      for (let k = hessianStarts[j]; k < hessianStarts[j + 1]; k++) values[at++] = hessian[k];
      values[at++] = hessianDiagonal[j] + weights[j] + shift;
    }
    const firstRow = at;
    for (let i = 0; i < m; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) values[at++] = jacobian[k];
      values[at++] = -dualShift;
    }
    for (let k = 0; k < slackRows.length; k++) {
      slackInverses[k] = 1 / (weights[n + k] + shift);
      values[firstRow + starts[slackRows[k] + 1] + slackRows[k]] -= slackInverses[k];
    }
    const inertia = this.ldl.factor(values, this.pivoting);
    if (!inertia) return 'undefined';
    return inertia.negative > m ? 'indefinite' : inertia.zero > 0 || inertia.negative < m ? 'singular' : 'regular';
  }

  /** Writes the solution to `out.v` and `out.y`, which may also be the right-hand side. Returns the relative residual. */
  solve(top: Vector, bottom: Vector, out: PrimalDualVector, goal = 1e-11): number {
    const { condensed, slackInverses } = this;
    const { slackRows, slackSigns } = this.problem;
    const { v, y } = out;
    const n = this.hessianDiagonal.length;
    for (let j = 0; j < n; j++) condensed[j] = top[j];
    condensed.set(bottom, n);
    for (let k = 0; k < slackRows.length; k++) {
      condensed[n + slackRows[k]] -= slackSigns[k] * slackInverses[k] * top[n + k];
    }
    this.ldl.solve(condensed, condensed, goal);
    for (let j = 0; j < n; j++) v[j] = condensed[j];
    for (let i = 0; i < y.length; i++) y[i] = condensed[n + i];
    for (let k = 0; k < slackRows.length; k++) {
      v[n + k] = slackInverses[k] * (top[n + k] - slackSigns[k] * y[slackRows[k]]);
    }
    return this.ldl.residual;
  }

  /** Makes later factorisations more stable and less sparse. False if they are as stable as can be. */
  pivotMoreCarefully(): boolean {
    if (this.pivoting.threshold >= LAST_THRESHOLD) return false;
    this.pivoting.threshold *= 100;
    return true;
  }
}
