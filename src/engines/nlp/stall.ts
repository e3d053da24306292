import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf } from '../../numerics/vector.ts';
import type { Iterate } from './iterate.ts';
import type { StandardForm } from './standard-form.ts';

const ITERATIONS = 15;
const PROGRESS = 0.8;
/** Multipliers this many times the objective's slope pull against rows that cannot all be met. */
const STRAIN = 1e4;

/** Notices that the filter keeps accepting steps which bring the rows no nearer to being met. */
export class Stall {
  private mark = Infinity;
  private idle = 0;

  constructor(private readonly form: StandardForm) {}

  isSeenAt(point: Iterate): boolean {
    const strained =
      normInf(point.y) > STRAIN * Math.max(1, normInf(point.gradient)) &&
      this.form.unscaledViolation(point.residuals) > 10 * TOLERANCE.feasibility;
    if (strained && point.infeasibility > PROGRESS * this.mark) return ++this.idle % ITERATIONS === 0;
    this.mark = point.infeasibility;
    this.idle = 0;
    return false;
  }
}
