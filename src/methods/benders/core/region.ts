import { ROOT, type Slot } from '../../shared/proof.ts';
import type { Steps } from '../../method.ts';
import { cutStep, pieceStep, relaxationStep, type Origin } from './narration.ts';
import type { Cut, Evaluation, Oracle } from './oracle.ts';
import { AT_REST, completed, violation, type Fixings } from './pairs.ts';
import type { Run } from './run.ts';

export interface Part {
  /** Its place in the proof. */
  readonly slot: Slot;
  /** What holds throughout it. */
  readonly given: Fixings;
  /** Its name, if it leaves out feasible points of the model. */
  readonly stage?: string;
}

/** A part of the model, and the cuts that are to rule out all its pieces. */
export class Region implements Part {
  readonly run: Run;
  readonly stage?: string;
  slot: Slot;
  given: Fixings;
  /** None contains another. */
  cuts: Cut[] = [];

  constructor(
    readonly oracle: Oracle,
    { slot = ROOT, given = [], stage }: Partial<Part> = {},
  ) {
    [this.run, this.slot, this.given, this.stage] = [oracle.run, slot, given, stage];
  }

  /** Solves the relaxation with these fixings. A complementary solution is offered as the incumbent. */
  evaluate(fixings: Fixings): Evaluation {
    const { run, given } = this;
    const all = completed(given, fixings);
    const found = this.oracle.evaluate(all);
    const { x, ray, sizes } = found;
    const whole = all.length === run.pairs.all.length;
    if (ray && whole) run.escape = { x, ray };
    const holds = sizes && !ray && (whole || run.pairs.all.every((pair) => violation(sizes, pair) <= AT_REST));
    const improves = holds && x && !run.closes(found) && run.incumbent.offer(x);
    const own = (_: number, k: number) => !given.includes(found.cut.fixings[k]);
    const { fixings: used, multipliers } = found.cut;
    return {
      ...found,
      improves,
      cut: { ...found.cut, fixings: used.filter(own), multipliers: multipliers.filter(own) },
    };
  }

  /** The relaxation of the whole region. If that is no mere stage, it bounds the model. */
  *relax(phase: string, subject?: string): Steps<Evaluation> {
    const root = this.evaluate([]);
    if (!this.stage) this.run.raiseFloor(this.slot, root.cut);
    yield relaxationStep(this, root, phase, subject);
    return root;
  }

  /** Solves a whole piece, and gives a cut that rules it out, unless the run is over. */
  *solvePiece(piece: Fixings, origin: Origin): Steps<Cut | undefined> {
    const { run } = this;
    const found = this.evaluate(piece);
    yield pieceStep(this, completed(this.given, piece), found, origin);
    if (run.escape || (found.status === 'unknown' && run.mustStop())) return undefined;
    // A piece that defeats the solver keeps the bound of the relaxation, and so keeps the run from a proof.
    return found.status === 'unknown' ? { ...found.cut, value: run.floor.value, leaf: run.floor.leaf } : found.cut;
  }

  /** Stores a cut, unless it is implied by another, and drops those that it implies. */
  *add(cut: Cut, phase: string): Steps<void> {
    const own = new Set(cut.fixings);
    if (this.cuts.some(({ fixings }) => fixings.every((fixing) => own.has(fixing)))) return;
    this.cuts = this.cuts.filter(({ fixings }) => fixings.filter((fixing) => own.has(fixing)).length < own.size);
    this.cuts.push(cut);
    this.run.context.count('cuts');
    yield cutStep(this, cut, phase);
  }

  /** Once the cuts leave no piece. */
  close(): void {
    const { run, cuts, slot } = this;
    run.settle(slot, { value: cuts.reduce((least, { value }) => Math.min(least, value), Infinity) });
    const clauses = cuts.flatMap(({ fixings, leaf }) => (leaf ? [{ piece: run.pairs.pieceOf(fixings), leaf }] : []));
    if (clauses.length === cuts.length) run.proof?.closeByClauses(slot, clauses);
  }
}
