import { linearForm, type LinearForm } from '../../../engines/tableau/linear-form.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Context, Outcome, Steps, Stop } from '../../method.ts';
import { Incumbent } from '../../shared/incumbent.ts';
import { Proof, type Slot } from '../../shared/proof.ts';
import type { Step } from '../../steps.ts';
import type { Cut } from './oracle.ts';
import { Pairs } from './pairs.ts';

/** What all stages of a Benders method share: the incumbent, the bounds and the proof. */
export class Run {
  readonly form: LinearForm;
  readonly pairs: Pairs;
  readonly incumbent: Incumbent;
  readonly proof: Proof | undefined;
  /** A bound on the whole model, from its relaxation. */
  floor: Pick<Cut, 'value' | 'leaf'> = { value: -Infinity };
  escape?: Pick<Outcome, 'x' | 'ray'>;
  iterations = 0;
  /** The least bound of all that was closed. */
  private closed = Infinity;
  private halted?: Stop;
  private readonly solvers: { dispose(): void }[] = [];

  constructor(
    readonly problem: Problem,
    readonly context: Context,
    private readonly iterationLimit = Infinity,
  ) {
    this.form = linearForm(problem);
    this.pairs = new Pairs(problem);
    this.incumbent = new Incumbent(problem);
    this.proof = context.certify ? new Proof(problem) : undefined;
  }

  /** Whether to leave off. Ask only while work is left: a true answer marks the run as unfinished. */
  mustStop(): boolean {
    if (this.context.clock.expired()) this.halted ??= 'time-limit';
    return this.interrupted;
  }

  /** Whether the run has left off. */
  get interrupted(): boolean {
    return this.halted !== undefined || this.escape !== undefined;
  }

  /** Counts a solve of the master, if one more is allowed. */
  mayIterate(): boolean {
    if (this.iterations >= this.iterationLimit) this.halted ??= 'iteration-limit';
    if (this.mustStop()) return false;
    this.iterations++;
    this.context.count('iterations');
    return true;
  }

  /** Whether nothing better than the incumbent is left where this bound holds. */
  closes({ value }: { readonly value: number }): boolean {
    return value >= this.incumbent.cutoff;
  }

  /** Takes a bound on all that is still open, which is what `slot` stands for. */
  raiseFloor(slot: Slot, cut: Cut): void {
    if (cut.value <= this.floor.value || cut.value === Infinity) return;
    this.floor = cut;
    if (cut.leaf) this.proof?.close(slot, cut.leaf);
  }

  /** Records that a part of the model is finished with, and its bound. */
  settle(slot: Slot, { value, leaf }: Pick<Cut, 'value' | 'leaf'>): void {
    this.closed = Math.min(this.closed, value);
    if (leaf) this.proof?.close(slot, leaf);
  }

  /** A minimised value in the model's own sense. */
  shown(value: number): number {
    return senseFactor(this.problem) * value + 0;
  }

  get bounds(): Step['bounds'] {
    const bound = Math.min(this.floor.value, this.incumbent.value, this.closed);
    return { incumbent: this.incumbent.objective, bound: Number.isFinite(bound) ? this.shown(bound) : undefined };
  }

  owning<Solver extends { dispose(): void }>(solver: Solver): Solver {
    this.solvers.push(solver);
    return solver;
  }

  /** Does the work, says what it has established, and frees the tableaux however it ends. */
  *through(work: Steps<void>): Steps {
    try {
      yield* work;
    } finally {
      for (const solver of this.solvers) solver.dispose();
    }
    if (this.escape) return { stop: 'converged', ...this.escape };
    const claim = this.claim();
    if (claim.stop === 'converged') {
      const say = claim.x
        ? 'No piece is left that could beat the incumbent, so it is optimal.'
        : 'Every piece is empty, so the model is infeasible.';
      yield { kind: 'bound', phase: 'proof', say, bounds: { incumbent: this.incumbent.objective, bound: claim.bound } };
    }
    return { ...claim, certificate: this.proof?.certificate(claim) };
  }

  private claim(): Outcome {
    const { x, value } = this.incumbent;
    const least = Math.min(value, this.closed, this.halted ? this.floor.value : Infinity);
    if (least === Infinity) return { stop: 'converged', infeasible: 'proved' };
    const bound = Number.isFinite(least) ? this.shown(least) : undefined;
    if (x && value - least <= 0.5 * TOLERANCE.gap * (1 + Math.abs(value))) return { stop: 'converged', x, bound };
    if (this.halted) return { stop: this.halted, x, bound };
    return { stop: 'stalled', x, bound, message: 'Rounding errors kept some pieces from being settled.' };
  }
}
