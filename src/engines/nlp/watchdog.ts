import type { Acceptance, Reference } from './acceptance.ts';
import { Iterate, PrimalDualVector } from './iterate.ts';
import { referenceAt, type LineSearch } from './line-search.ts';

const SHORT_STEPS = 10;
const LEAPS = 3;

/** After many shortened steps, takes a few full ones on trust, and goes back if they do not pay (Section 3.2). */
export class Watchdog {
  private shortRun = 0;
  private leaps = 0;
  private watch?: { point: Iterate; step: PrimalDualVector; from: Reference; length: number };

  constructor(
    private readonly point: Iterate,
    private readonly search: LineSearch,
    private readonly acceptance: Acceptance,
  ) {}

  reset(): void {
    this.shortRun = 0;
    this.watch = undefined;
  }

  /** Moves the point, by a leap or by backtracking. */
  advance(step: PrimalDualVector, mu: number): boolean {
    const { point, search, acceptance } = this;
    if (!this.watch && this.shortRun < SHORT_STEPS) {
      const moved = search.backtrack(step, mu);
      this.shortRun = search.halvings > 0 ? this.shortRun + 1 : 0;
      return moved;
    }
    const watch = (this.watch ??= this.remember(step, mu));
    if (search.leap(step, mu)) {
      watch.length ||= search.length;
      if (acceptance.accepts(watch.from, watch.length, point, mu)) {
        acceptance.record(watch.from, watch.length, point, mu);
        this.reset();
        return true;
      }
      if (++this.leaps <= LEAPS) return true;
    }
    this.reset();
    point.copy(watch.point);
    step.all.set(watch.step.all);
    return search.backtrack(step, mu, false);
  }

  private remember(step: PrimalDualVector, mu: number) {
    const { problem } = this.point;
    const watch = { point: new Iterate(problem), step: new PrimalDualVector(problem) };
    watch.point.copy(this.point);
    watch.step.all.set(step.all);
    this.leaps = 0;
    return { ...watch, from: referenceAt(this.point, step, mu), length: 0 };
  }
}
