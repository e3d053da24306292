import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf } from '../../numerics/vector.ts';
import { Iterate } from './iterate.ts';
import type { NlpStatus } from './nlp.ts';
import type { StandardForm } from './standard-form.ts';

const ACCEPTABLE_ERROR = 1e-6;
/** So many acceptable iterates without halving the error end the run. */
const PATIENCE = 8;
const HUGE = 1e20;

/** Says when to stop, and keeps the best acceptable iterate to fall back on. */
export class Termination {
  best?: Iterate;
  private leastShortfall = Infinity;
  private idle = 0;
  private markedError = Infinity;
  /** Whether the last iterate checked has halved the error since the last that did. */
  hasProgressed = false;

  constructor(
    private readonly form: StandardForm,
    private readonly tolerance: number,
    private readonly complementarity: number,
  ) {}

  check(point: Iterate): NlpStatus | undefined {
    const { form, tolerance } = this;
    const violation = form.unscaledViolation(point.residuals);
    const error = Math.max(point.error(0), violation);
    const shortfall = Math.max(error / tolerance, point.complementarity(0) / this.complementarity);
    this.hasProgressed = error < this.markedError / 2;
    if (this.hasProgressed) this.markedError = error;
    if (shortfall <= 1) return 'optimal';
    if (error <= Math.max(ACCEPTABLE_ERROR, tolerance) && violation <= TOLERANCE.feasibility / 2) {
      this.idle = shortfall < this.leastShortfall / 2 ? 0 : this.idle + 1;
      if (shortfall < this.leastShortfall) {
        this.leastShortfall = shortfall;
        (this.best ??= new Iterate(form)).copy(point);
      }
      if (this.idle >= PATIENCE) return 'acceptable';
    }
    const size = normInf(point.v);
    if (size < HUGE && point.objective > -HUGE) return undefined;
    return violation <= TOLERANCE.feasibility * size ? 'diverged' : 'failed';
  }
}
