import { normInf, type Vector } from '../../numerics/vector.ts';
import type { BarrierProblem } from './barrier-problem.ts';
import type { Iterate, PrimalDualVector } from './iterate.ts';
import { KktSystem } from './kkt-system.ts';

const FIRST_SHIFT = 1e-4;
const SMALLEST_SHIFT = 1e-20;
const LARGEST_SHIFT = 1e30;
/** A solve with a larger relative residual is repeated with better factors. */
const ACCURATE = 1e-8;
/** Beyond this one the matrix counts as singular. */
const USABLE = 1e-5;

/** Primal-dual Newton steps, with the inertia correction of Wächter and Biegler (Algorithm IC). */
export class Newton {
  /** The multiple of the identity that the last factorisation added to the Hessian. */
  shift = 0;
  dualShift = 0;
  /** What each product of a gap and its multiplier should become. */
  readonly targets: Vector;
  private lastShift = 0;
  private singularRun = 0;
  private readonly system: KktSystem;

  constructor(private readonly problem: BarrierProblem) {
    this.system = new KktSystem(problem);
    this.targets = new Float64Array(problem.bounds.count);
  }

  /** Factors the matrix at a point and writes the step towards the central path at mu. False if there is none. */
  step(point: Iterate, mu: number, out: PrimalDualVector, target = mu): boolean {
    this.load(point);
    this.targets.fill(target);
    const regularisation = 1e-8 * mu ** 0.25;
    this.shift = 0;
    this.dualShift = this.singularRun >= 2 ? regularisation : 0;
    while (this.shift <= LARGEST_SHIFT) {
      let factoring = this.system.factor(point.jacobian.values, this.shift, this.dualShift);
      if (factoring === 'undefined') return false;
      if (factoring === 'regular') {
        const residual = this.solve(point, target, point.residuals, out);
        if (!(residual <= ACCURATE) && this.system.pivotMoreCarefully()) continue;
        if (residual <= USABLE) {
          if (this.shift > 0) this.lastShift = this.shift;
          this.singularRun = this.dualShift > 0 ? this.singularRun + 1 : 0;
          return true;
        }
        factoring = 'singular';
      }
      if (factoring === 'singular' && this.dualShift === 0 && point.y.length > 0) this.dualShift = regularisation;
      else this.shift = this.largerShift();
    }
    return false;
  }

  /** Another step from the last factors, towards `targets` and against the given residuals of the rows. */
  solve(point: Iterate, mu: number, residuals: Vector, out: PrimalDualVector): number {
    const { targets } = this;
    const { variables, signs, damping } = this.problem.bounds;
    const { gaps, z, dualResiduals } = point;
    const { v, y } = out;
    for (let j = 0; j < v.length; j++) v[j] = -dualResiduals[j];
    for (let b = 0; b < z.length; b++) v[variables[b]] += signs[b] * (targets[b] / gaps[b] - z[b] - mu * damping[b]);
    for (let i = 0; i < y.length; i++) y[i] = -residuals[i];
    const residual = this.system.solve(v, y, out);
    for (let b = 0; b < z.length; b++) {
      const change = (out.gaps[b] = signs[b] * v[variables[b]]);
      out.z[b] = (targets[b] - z[b] * change) / gaps[b] - z[b];
    }
    return residual;
  }

  /** Sets the rows' multipliers by least squares, or to 0 if those are huge. */
  estimateMultipliers(point: Iterate, scratch: PrimalDualVector): void {
    const { system } = this;
    point.y.fill(0);
    point.updateDualResiduals();
    if (point.y.length === 0) return;
    system.hessian.fill(0);
    system.hessianDiagonal.fill(0);
    system.weights.fill(1);
    if (system.factor(point.jacobian.values, 0, 1e-8) !== 'regular') return;
    system.solve(point.dualResiduals, point.y, scratch, 1e-6);
    if (!(normInf(scratch.y) <= 1e3)) return;
    for (let i = 0; i < point.y.length; i++) point.y[i] = -scratch.y[i];
    point.updateDualResiduals();
  }

  private load({ v, y, z, gaps }: Iterate): void {
    const { hessian, hessianDiagonal, weights } = this.system;
    const { variables } = this.problem.bounds;
    this.problem.curvature(v, 1, y, hessian, hessianDiagonal);
    // Where the curvature is infinite, as for |x|^1.5 at 0, a step without it still leads away.
    if (!Number.isFinite(normInf(hessian) + normInf(hessianDiagonal))) {
      hessian.fill(0);
      hessianDiagonal.fill(1);
    }
    weights.fill(0);
    for (let b = 0; b < z.length; b++) weights[variables[b]] += z[b] / gaps[b];
  }

  private largerShift(): number {
    const { shift, lastShift } = this;
    if (shift === 0) return lastShift === 0 ? FIRST_SHIFT : Math.max(SMALLEST_SHIFT, lastShift / 3);
    return shift * (lastShift === 0 || shift > 1e5 * lastShift ? 100 : 8);
  }
}
