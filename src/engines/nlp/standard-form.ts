import type { NonlinearProgram } from '../../model/programs.ts';
import { multiplyTransposed } from '../../numerics/sparse.ts';
import { clamp, filled, norm1, normInf, type Vector } from '../../numerics/vector.ts';
import { boundList, type BarrierProblem, type BoundList } from './barrier-problem.ts';
import { isFixed, layoutOf, type Layout } from './layout.ts';
import { gradientScale, rowScales } from './scaling.ts';

const HAIR = 1e-18;

/** A program as a barrier problem: scaled, without fixed variables and free rows, with a slack for each inequality. */
export class StandardForm implements BarrierProblem {
  readonly layout: Layout;
  readonly size: number;
  readonly slackRows: Int32Array;
  readonly slackSigns: Vector;
  readonly lower: Vector;
  readonly upper: Vector;
  readonly bounds: BoundList;
  objectiveScale: number;
  rowScales: Vector;
  /** Set once a function has proved undefined just outside a widened bound: all are then evaluated inside. */
  private confined = false;
  /** The right-hand side of an equation; 0 for an inequality. */
  private readonly targets: Vector;
  private readonly x: Vector;
  private readonly values: Vector;
  private readonly wholeJacobian: Vector;
  private readonly wholeHessian: Vector;
  private readonly wholeGradient: Vector;
  private readonly multipliers: Vector;

  /** The scales are chosen at `start`, which must lie within the bounds. `program.weights` may change between steps. */
  constructor(
    readonly program: NonlinearProgram,
    start: Vector,
    widening = 1e-10,
  ) {
    const { functions, rowLower, rowUpper } = program;
    const { variables, rows, jacobian } = (this.layout = layoutOf(program));
    this.slackRows = rows.map((_, i) => i).filter((i) => !isFixed(rowLower[rows[i]], rowUpper[rows[i]]));
    this.slackSigns = filled(this.slackRows.length, -1);
    this.size = variables.length + this.slackRows.length;
    this.x = start.slice();
    this.values = new Float64Array(functions.count);
    this.multipliers = new Float64Array(functions.count);
    this.wholeJacobian = new Float64Array(functions.jacobianPattern.indices.length);
    this.wholeHessian = new Float64Array(functions.hessianPattern.indices.length);
    this.wholeGradient = new Float64Array(start.length);
    this.targets = new Float64Array(rows.length);
    rows.forEach((row, i) => (this.targets[i] = isFixed(rowLower[row], rowUpper[row]) ? rowLower[row] : 0));

    this.rowScales = filled(rows.length, 1);
    this.objectiveScale = 1 / (program.objectiveUnit ?? 1);
    const gradient = new Float64Array(this.size);
    const values = new Float64Array(jacobian.indices.length);
    this.differentiate(this.restricted(start), gradient, values);
    // A heavy penalty must not scale the objective itself down to nothing.
    this.objectiveScale *= Math.min(1, gradientScale(gradient) * Math.max(1, normInf(program.weights) / 1e3));
    this.rowScales = rowScales({ ...jacobian, values });

    // Widening gives the feasible set an interior. A tiny bound, such as a relaxation's, keeps its meaning.
    const widened = (bound: number, sign: number) =>
      bound + sign * Math.min(widening, 1e-3 * Math.abs(bound) || widening);
    this.lower = new Float64Array(this.size);
    this.upper = new Float64Array(this.size);
    const firm = new Set(program.firm);
    variables.forEach((variable, j) => {
      const outwards = firm.has(variable) ? 0 : 1;
      this.lower[j] = widened(program.lower[variable], -outwards);
      this.upper[j] = widened(program.upper[variable], outwards);
    });
    this.slackRows.forEach((i, k) => {
      this.lower[variables.length + k] = this.rowScales[i] * widened(rowLower[rows[i]], -1);
      this.upper[variables.length + k] = this.rowScales[i] * widened(rowUpper[rows[i]], 1);
    });
    this.bounds = boundList(this.lower, this.upper);
  }

  /** The point v for the program's x, with the slacks at 0. */
  restricted(x: Vector): Vector {
    const v = new Float64Array(this.size);
    this.layout.variables.forEach((variable, j) => (v[j] = x[variable]));
    return v;
  }

  /** The program's x for the point v. The next call overwrites it. */
  expanded(v: Vector): Vector {
    const { x } = this;
    const { lower, upper } = this.program;
    const { variables } = this.layout;
    for (let j = 0; j < variables.length; j++) x[variables[j]] = v[j];
    if (this.confined) for (const j of variables) x[j] = clamp(x[j], lower[j] + HAIR, upper[j] - HAIR);
    return x;
  }

  evaluate(v: Vector, residuals: Vector): number {
    const objective = this.evaluateOnce(v, residuals);
    if (this.confined || Number.isFinite(objective + norm1(residuals))) return objective;
    this.confined = true;
    const within = this.evaluateOnce(v, residuals);
    this.confined = Number.isFinite(within + norm1(residuals));
    return within;
  }

  private evaluateOnce(v: Vector, residuals: Vector): number {
    const { values, rowScales, targets, slackRows } = this;
    const { functions, weights } = this.program;
    const { variables, rows } = this.layout;
    functions.values(this.expanded(v), values);
    for (let i = 0; i < rows.length; i++) residuals[i] = rowScales[i] * (values[rows[i]] - targets[i]);
    for (let k = 0; k < slackRows.length; k++) residuals[slackRows[k]] -= v[variables.length + k];
    return this.objectiveScale * weightedSum(weights, values);
  }

  differentiate(v: Vector, gradient: Vector, jacobian: Vector): void {
    const { wholeJacobian, wholeGradient, rowScales } = this;
    const { functions, weights } = this.program;
    const { variables, rows } = this.layout;
    const { starts, sources } = this.layout.jacobian;
    multiplyTransposed(functions.jacobian(this.expanded(v), wholeJacobian), weights, wholeGradient);
    for (let j = 0; j < variables.length; j++) gradient[j] = this.objectiveScale * wholeGradient[variables[j]];
    for (let i = 0; i < rows.length; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) jacobian[k] = rowScales[i] * wholeJacobian[sources[k]];
    }
  }

  curvature(v: Vector, objectiveWeight: number, y: Vector, hessian: Vector, diagonal: Vector): void {
    const { multipliers, wholeHessian, rowScales } = this;
    const { functions, weights } = this.program;
    const { rows, diagonalSources } = this.layout;
    const { sources } = this.layout.hessian;
    for (let i = 0; i < weights.length; i++) multipliers[i] = objectiveWeight * this.objectiveScale * weights[i];
    for (let i = 0; i < rows.length; i++) multipliers[rows[i]] += rowScales[i] * y[i];
    functions.hessian(this.expanded(v), multipliers, wholeHessian);
    for (let k = 0; k < sources.length; k++) hessian[k] = wholeHessian[sources[k]];
    for (let j = 0; j < diagonal.length; j++)
      diagonal[j] = diagonalSources[j] < 0 ? 0 : wholeHessian[diagonalSources[j]];
  }

  /** The largest residual in the program's own units. */
  unscaledViolation(residuals: Vector): number {
    let largest = 0;
    for (let i = 0; i < residuals.length; i++) largest = Math.max(largest, Math.abs(residuals[i]) / this.rowScales[i]);
    return largest;
  }
}

/** A function with weight 0 is left out, even if undefined. */
export function weightedSum(weights: Vector, values: Vector): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) total += weights[i] * values[i];
  return total;
}
