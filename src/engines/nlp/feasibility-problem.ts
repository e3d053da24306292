import { filled, type Vector } from '../../numerics/vector.ts';
import { boundList, type BarrierProblem, type BoundList } from './barrier-problem.ts';
import type { Layout } from './layout.ts';
import type { StandardForm } from './standard-form.ts';

export const VIOLATION_WEIGHT = 1000;

/**
 * min rho sum(p + n) + proximity |D (x - anchor)|^2 / 2  s.t.  c(v) - p + n = 0,  p, n >= 0: (29) of Wächter and Biegler.
 * p and n are further slacks, so the matrices keep their layout. Variables and bounds begin with the form's own.
 */
export class FeasibilityProblem implements BarrierProblem {
  readonly layout: Layout;
  readonly size: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Vector;
  readonly bounds: BoundList;
  proximity = 0;
  private readonly anchor: Vector;
  private readonly metric: Vector;

  constructor(
    private readonly form: StandardForm,
    anchor: Vector,
  ) {
    const { variables, rows } = (this.layout = form.layout);
    const slacks = form.slackRows.length;
    this.size = form.size + 2 * rows.length;
    this.slackRows = new Int32Array(slacks + 2 * rows.length).map((_, k) =>
      k < slacks ? form.slackRows[k] : (k - slacks) % rows.length,
    );
    this.slackSigns = filled(this.slackRows.length, -1).fill(1, slacks + rows.length);
    const lower = filled(this.size, 0);
    const upper = filled(this.size, Infinity);
    lower.set(form.lower);
    upper.set(form.upper);
    this.bounds = boundList(lower, upper);
    this.anchor = anchor.slice(0, variables.length);
    this.metric = this.anchor.map((value) => 1 / Math.max(1, value * value));
  }

  evaluate(v: Vector, residuals: Vector): number {
    const { form, anchor, metric } = this;
    // The objective has no say here, but the point must stay where it is defined.
    let objective = 0 * form.evaluate(v, residuals);
    for (let i = 0, m = residuals.length; i < m; i++) {
      const p = v[form.size + i];
      const n = v[form.size + m + i];
      residuals[i] += n - p;
      objective += VIOLATION_WEIGHT * (p + n);
    }
    for (let j = 0; j < anchor.length; j++) objective += (this.proximity / 2) * metric[j] * (v[j] - anchor[j]) ** 2;
    return objective;
  }

  differentiate(v: Vector, gradient: Vector, jacobian: Vector): void {
    const { form, anchor, metric } = this;
    form.differentiate(v, gradient, jacobian);
    for (let j = 0; j < anchor.length; j++) gradient[j] = this.proximity * metric[j] * (v[j] - anchor[j]);
    gradient.fill(VIOLATION_WEIGHT, form.size);
  }

  curvature(v: Vector, objectiveWeight: number, y: Vector, hessian: Vector, diagonal: Vector): void {
    this.form.curvature(v, 0, y, hessian, diagonal);
    for (let j = 0; j < diagonal.length; j++) diagonal[j] += objectiveWeight * this.proximity * this.metric[j];
  }
}
