import type { Piece } from '../model/problem.ts';
import type { NodeMark, Step } from './steps.ts';

/** A step with its number in the run and, if it has an iterate, how that fares in the model. */
export interface TracedStep extends Step {
  readonly index: number;
  /** Since the run began. Only on a step with `bounds`. */
  readonly seconds?: number;
  readonly objective?: number;
  readonly violation?: number;
  readonly complementarity?: number;
}

/** A node of a search tree, with the number of its step. */
export interface TracedNode extends NodeMark {
  readonly step: number;
  /** The piece of that step, unless the model has many pairs. */
  readonly piece?: Piece;
}

/** The steps of a run in a fixed memory: all of a short run, every 2^k-th of a long one, and always the last. */
export class Trace {
  private kept: TracedStep[] = [];
  private last?: TracedStep;
  private stride = 1;
  private readonly capacity: number;

  /** Larger models keep fewer steps. */
  constructor(variableCount = 0) {
    this.capacity = Math.max(64, Math.min(4096, Math.floor(2_000_000 / (variableCount + 1))));
  }

  /** Whether the step of this number would stay, once it is no longer the last. */
  keeps(index: number): boolean {
    return index % this.stride === 0;
  }

  add(step: TracedStep): void {
    this.last = step;
    if (!this.keeps(step.index)) return;
    this.kept.push(step);
    if (this.kept.length <= this.capacity) return;
    this.stride *= 2;
    this.kept = this.kept.filter(({ index }) => this.keeps(index));
  }

  /** How many steps the run has taken, kept or not. */
  get total(): number {
    return this.last ? this.last.index + 1 : 0;
  }

  get steps(): TracedStep[] {
    return this.last && this.last !== this.kept.at(-1) ? [...this.kept, this.last] : [...this.kept];
  }
}
