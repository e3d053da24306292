import { normInf } from '../../numerics/vector.ts';
import { FeasibilityProblem, VIOLATION_WEIGHT } from './feasibility-problem.ts';
import { InteriorPoint } from './interior-point.ts';
import { Iterate } from './iterate.ts';
import type { StandardForm } from './standard-form.ts';

/** `stationary`: the violation has a local minimum. `stuck`: no step was found, for all that the violation could fall. */
export type Restoring = 'moved' | 'restored' | 'stationary' | 'stuck';

const BARRIER_FLOOR = 1e-10;

/** The feasibility restoration phase (Wächter and Biegler, Section 3.3). It moves the blocked iteration's point. */
export class Restoration {
  readonly inner: InteriorPoint;
  private readonly problem: FeasibilityProblem;
  private readonly firstInfeasibility: number;
  private wasReset = false;

  constructor(
    form: StandardForm,
    private readonly outer: InteriorPoint,
    /** The share of the infeasibility that may be left. */
    private readonly reduction = 0.9,
  ) {
    const { point } = outer;
    this.firstInfeasibility = point.infeasibility;
    outer.acceptance.exclude({ theta: point.infeasibility, phi: point.barrierObjective(outer.mu) });
    const mu = Math.max(outer.mu, normInf(point.residuals));
    this.problem = new FeasibilityProblem(form, point.v);
    const start = new Iterate(this.problem);
    start.v.set(point.v);
    start.gaps.set(point.gaps);
    start.z.set(point.z.map((z) => Math.min(z, VIOLATION_WEIGHT)));
    this.absorbResiduals(start, mu);
    this.inner = new InteriorPoint(start, mu);
  }

  advance(): Restoring {
    const { inner, outer } = this;
    if (inner.updateBarrier(BARRIER_FLOOR)) this.refresh(inner.point, inner.mu);
    const advance = inner.advance();
    if (this.followInner()) {
      this.restartMultipliers();
      return outer.point.differentiate() ? 'restored' : 'stuck';
    }
    const error = inner.point.error(0);
    if (error <= 1e-7) return 'stationary';
    if (advance === 'moved') {
      this.wasReset = false;
      return 'moved';
    }
    if (advance === 'tiny' || this.wasReset) return error <= 1e-4 ? 'stationary' : 'stuck';
    this.wasReset = true;
    this.absorbResiduals(inner.point, inner.mu);
    inner.restart(inner.mu);
    return 'moved';
  }

  /** Moves the outer point to the inner one, and says whether the outer iteration can go on from there. */
  private followInner(): boolean {
    const { point, acceptance, mu } = this.outer;
    point.v.set(this.inner.point.v.subarray(0, point.v.length));
    point.gaps.set(this.inner.point.gaps.subarray(0, point.gaps.length));
    return (
      point.evaluate() &&
      point.infeasibility <= this.reduction * this.firstInfeasibility &&
      acceptance.filterAccepts(point, mu)
    );
  }

  private restartMultipliers(): void {
    const { point, mu } = this.outer;
    for (let b = 0; b < point.z.length; b++) point.z[b] = Math.min(mu / point.gaps[b], 1e3);
    point.y.fill(0);
  }

  /** Gives p and n their best values for the outer point's residuals, (33). */
  private absorbResiduals(inner: Iterate, mu: number): void {
    const { v, gaps, residuals } = this.outer.point;
    const half = mu / (2 * VIOLATION_WEIGHT);
    residuals.forEach((c, i) => {
      const smaller = half + (half * half) / (Math.hypot(half, c / 2) + Math.abs(c / 2));
      [Math.max(c, 0), Math.max(-c, 0)].forEach((part, side) => {
        const k = side * residuals.length + i;
        inner.v[v.length + k] = inner.gaps[gaps.length + k] = smaller + part;
        inner.z[gaps.length + k] = mu / (smaller + part);
      });
    });
    this.refresh(inner, mu);
  }

  private refresh(inner: Iterate, mu: number): void {
    this.problem.proximity = Math.sqrt(mu);
    inner.evaluate();
    inner.differentiate();
  }
}
