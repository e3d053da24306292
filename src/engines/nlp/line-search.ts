import { addScaled, norm1, type Vector } from '../../numerics/vector.ts';
import type { Acceptance, Reference } from './acceptance.ts';
import type { BarrierProblem } from './barrier-problem.ts';
import { boundaryFraction, limitDrift, stepToBoundary } from './boundary.ts';
import { Iterate, PrimalDualVector } from './iterate.ts';
import type { Newton } from './newton.ts';

const CORRECTIONS = 4;

export const referenceAt = (point: Iterate, step: PrimalDualVector, mu: number): Reference => ({
  theta: point.infeasibility,
  phi: point.barrierObjective(mu),
  slope: point.slope(step, mu),
});

/** The ways to move along a Newton step. Each changes the point only if it succeeds. */
export class LineSearch {
  /** The lengths of the last step tried, and how often it had been halved. */
  length = 0;
  dualLength = 0;
  halvings = 0;
  private readonly trial: Iterate;
  private readonly corrected: PrimalDualVector;
  private readonly residuals: Vector;

  constructor(
    problem: BarrierProblem,
    private readonly point: Iterate,
    private readonly newton: Newton,
    private readonly acceptance: Acceptance,
  ) {
    this.trial = new Iterate(problem);
    this.corrected = new PrimalDualVector(problem);
    this.residuals = new Float64Array(point.residuals.length);
  }

  /** Halves the step until the filter rules accept it. Corrections need the factors that the step came from. */
  backtrack(step: PrimalDualVector, mu: number, mayCorrect = true): boolean {
    const { acceptance, trial } = this;
    const from = referenceAt(this.point, step, mu);
    const shortest = acceptance.shortestStep(from);
    let length = this.longest(step, mu);
    for (this.halvings = 0; this.halvings === 0 || length > shortest; this.halvings++, length /= 2) {
      if (!this.tryPoint(step, length)) continue;
      const accepted = acceptance.accepts(from, length, trial, mu)
        ? this.completeTrial(step, mu)
        : mayCorrect && this.halvings === 0 && trial.infeasibility >= from.theta && this.correct(from, length, mu);
      if (!accepted) continue;
      acceptance.record(from, length, trial, mu);
      return this.move();
    }
    return false;
  }

  /** Takes the longest step along `step` if the filter rules accept it in place of `plain`. */
  attempt(step: PrimalDualVector, plain: PrimalDualVector, mu: number): boolean {
    const { acceptance, trial } = this;
    const from = referenceAt(this.point, plain, mu);
    const length = this.longest(step, mu);
    this.halvings = 0;
    if (!this.tryPoint(step, length) || !acceptance.accepts(from, length, trial, mu)) return false;
    if (!this.completeTrial(step, mu)) return false;
    acceptance.record(from, length, trial, mu);
    return this.move();
  }

  /** Takes the longest step without asking for progress. */
  leap(step: PrimalDualVector, mu: number): boolean {
    this.halvings = 0;
    return this.tryPoint(step, this.longest(step, mu)) && this.completeTrial(step, mu) && this.move();
  }

  /** Takes the longest step if it lowers the residual of the primal-dual equations, Section 3.3. */
  reduceResidual(step: PrimalDualVector, mu: number): boolean {
    const { point, trial } = this;
    const length = Math.min(this.longest(step, mu), stepToBoundary(point.z, step.z, boundaryFraction(mu)));
    if (!this.tryPoint(step, length) || !this.completeTrial(step, mu, length)) return false;
    return totalResidual(trial, mu) <= 0.9999 * totalResidual(point, mu) && this.move();
  }

  private longest(step: PrimalDualVector, mu: number): number {
    return stepToBoundary(this.point.gaps, step.gaps, boundaryFraction(mu));
  }

  private tryPoint(step: PrimalDualVector, length: number): boolean {
    const { point, trial } = this;
    this.length = length;
    addScaled(point.v, length, step.v, trial.v);
    addScaled(point.gaps, length, step.gaps, trial.gaps);
    return trial.evaluate();
  }

  /** Second-order corrections, Section 2.4: they bend a step that the curvature of the rows has spoilt. */
  private correct(from: Reference, firstLength: number, mu: number): boolean {
    const { point, trial, residuals, corrected } = this;
    residuals.set(point.residuals);
    for (let count = 0, theta = Infinity; count < CORRECTIONS && trial.infeasibility < 0.99 * theta; count++) {
      theta = trial.infeasibility;
      addScaled(trial.residuals, this.length, residuals, residuals);
      this.newton.solve(point, mu, residuals, corrected);
      if (!this.tryPoint(corrected, this.longest(corrected, mu))) return false;
      if (this.acceptance.accepts(from, firstLength, trial, mu)) return this.completeTrial(corrected, mu);
    }
    return false;
  }

  /** Gives the trial point its multipliers and derivatives. */
  private completeTrial(step: PrimalDualVector, mu: number, dualLength?: number): boolean {
    const { point, trial } = this;
    this.dualLength = dualLength ?? stepToBoundary(point.z, step.z, boundaryFraction(mu));
    addScaled(point.y, this.length, step.y, trial.y);
    addScaled(point.z, this.dualLength, step.z, trial.z);
    limitDrift(trial, mu);
    return trial.differentiate();
  }

  private move(): true {
    this.point.copy(this.trial);
    return true;
  }
}

function totalResidual({ dualResiduals, infeasibility, gaps, z }: Iterate, mu: number): number {
  let total = norm1(dualResiduals) + infeasibility;
  for (let b = 0; b < z.length; b++) total += Math.abs(gaps[b] * z[b] - mu);
  return total;
}
