import { multiplyTransposed, type SparseMatrix } from '../../numerics/sparse.ts';
import { allFinite, norm1, normInf, type Vector } from '../../numerics/vector.ts';
import type { BarrierProblem } from './barrier-problem.ts';

/** A primal-dual point, or a step between two. Gaps are carried along: recomputing a tiny one would round it to 0. */
export class PrimalDualVector {
  readonly all: Vector;
  readonly v: Vector;
  readonly gaps: Vector;
  readonly y: Vector;
  readonly z: Vector;

  constructor({ size, bounds: { count }, layout: { rows } }: BarrierProblem) {
    this.all = new Float64Array(size + 2 * count + rows.length);
    this.v = this.all.subarray(0, size);
    this.gaps = this.all.subarray(size, size + count);
    this.z = this.all.subarray(size + count, size + 2 * count);
    this.y = this.all.subarray(size + 2 * count);
  }
}

/** A point with its function values and first derivatives. */
export class Iterate extends PrimalDualVector {
  objective = NaN;
  readonly residuals: Vector;
  /** The 1-norm of the residuals. */
  infeasibility = NaN;
  /** The barrier term without its parameter. */
  barrier = NaN;
  readonly gradient: Vector;
  readonly jacobian: SparseMatrix;
  /** The gradient of the Lagrangian. */
  readonly dualResiduals: Vector;

  constructor(readonly problem: BarrierProblem) {
    super(problem);
    const { rows, columns, starts, indices } = problem.layout.jacobian;
    this.residuals = new Float64Array(rows);
    this.gradient = new Float64Array(problem.size);
    this.jacobian = { rows, columns, starts, indices, values: new Float64Array(indices.length) };
    this.dualResiduals = new Float64Array(problem.size);
  }

  copy(other: Iterate): void {
    this.all.set(other.all);
    this.residuals.set(other.residuals);
    this.gradient.set(other.gradient);
    this.jacobian.values.set(other.jacobian.values);
    this.dualResiduals.set(other.dualResiduals);
    this.objective = other.objective;
    this.infeasibility = other.infeasibility;
    this.barrier = other.barrier;
  }

  /** False outside the functions' domain. */
  evaluate(): boolean {
    const { gaps } = this;
    const { damping } = this.problem.bounds;
    this.objective = this.problem.evaluate(this.v, this.residuals);
    this.infeasibility = norm1(this.residuals);
    // One logarithm serves many gaps.
    let total = 0;
    let product = 1;
    for (let b = 0; b < gaps.length; b++) {
      total += damping[b] * gaps[b];
      product *= gaps[b];
      if (product > 1e-100 && product < 1e100) continue;
      total -= Math.log(product);
      product = 1;
    }
    this.barrier = total - Math.log(product);
    return Number.isFinite(this.objective + this.infeasibility + this.barrier);
  }

  /** False where a derivative is not finite. */
  differentiate(): boolean {
    this.problem.differentiate(this.v, this.gradient, this.jacobian.values);
    this.updateDualResiduals();
    return allFinite(this.gradient) && allFinite(this.jacobian.values);
  }

  /** To be called after a change of the multipliers alone. */
  updateDualResiduals(): void {
    const { dualResiduals, gradient, y, z } = this;
    const { slackRows, slackSigns, bounds } = this.problem;
    const { variables, signs } = bounds;
    const n = this.jacobian.columns;
    multiplyTransposed(this.jacobian, y, dualResiduals);
    for (let k = 0; k < slackRows.length; k++) dualResiduals[n + k] = slackSigns[k] * y[slackRows[k]];
    for (let j = 0; j < gradient.length; j++) dualResiduals[j] += gradient[j];
    for (let b = 0; b < z.length; b++) dualResiduals[variables[b]] -= signs[b] * z[b];
  }

  barrierObjective(mu: number): number {
    return this.objective + mu * this.barrier;
  }

  /** The derivative of the barrier objective along a step. */
  slope(step: PrimalDualVector, mu: number): number {
    const { gradient, gaps } = this;
    const { damping } = this.problem.bounds;
    let slope = 0;
    for (let j = 0; j < gradient.length; j++) slope += gradient[j] * step.v[j];
    for (let b = 0; b < gaps.length; b++) slope += mu * (damping[b] - 1 / gaps[b]) * step.gaps[b];
    return slope;
  }

  /** The farthest that a product of a gap and its multiplier is from mu. */
  complementarity(mu: number): number {
    const { gaps, z } = this;
    let largest = 0;
    for (let b = 0; b < z.length; b++) largest = Math.max(largest, Math.abs(gaps[b] * z[b] - mu));
    return largest;
  }

  /** The optimality error of the barrier problem, (5) of Wächter and Biegler. Large multipliers excuse some of it. */
  error(mu: number): number {
    const { y, z } = this;
    const dualScale = Math.max(1, (norm1(z) + norm1(y)) / (100 * (z.length + y.length) || 1));
    return Math.max(normInf(this.dualResiduals) / dualScale, normInf(this.residuals), this.complementarity(mu));
  }
}
