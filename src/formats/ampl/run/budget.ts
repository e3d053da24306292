import { counted, LIMITS } from '../limits.ts';
import { tooLarge } from '../mistake.ts';
import type { Span } from '../sources.ts';

/** A loop under way. */
export interface Loop {
  readonly size: number;
  readonly stepsBefore: number;
  done: number;
}

const REVIEW_EVERY = 250_000;

/** The steps that something kept in memory counts for. */
export const KEPT = 10;

/** Counts the steps of writing a model out, and refuses a model as soon as it is plain that they will pass the limit. */
export class Budget {
  readonly loops: Loop[] = [];
  private steps = 0;
  private nextReview = REVIEW_EVERY;

  enter(size: number, at: Span): Loop {
    if (this.steps + size > LIMITS.steps) throw this.refusal(at);
    const loop = { size, stepsBefore: this.steps, done: 0 };
    this.loops.push(loop);
    return loop;
  }

  leave(): void {
    this.loops.pop();
  }

  spend(steps: number, at: Span): void {
    this.steps += steps;
    if (this.steps < this.nextReview) return;
    this.nextReview = this.steps + REVIEW_EVERY;
    // Passes may differ in cost, so only a forecast far beyond the limit counts.
    const isHopeless = ({ size, stepsBefore, done }: Loop) =>
      done >= 2 && ((this.steps - stepsBefore) / (done + 1)) * size > (done < 100 ? 10 : 3) * LIMITS.steps;
    if (this.steps > LIMITS.steps || this.loops.some(isHopeless)) throw this.refusal(at);
  }

  private refusal(at: Span) {
    return tooLarge(
      at,
      `Written out, this model is too large: the limit is ${counted(LIMITS.steps)} steps through sums, sets and loops.`,
    );
  }
}
