import { ROOT, type Slot } from '../../shared/proof.ts';
import type { Steps } from '../../method.ts';
import { cutStep, pieceStep, relaxationStep } from './narration.ts';
import type { Cut, Evaluation, Oracle } from './oracle.ts';
import { AT_REST, completed, violation, type Fixings } from './pairs.ts';
import type { Run } from './run.ts';

/** A part of the model, and the cuts that are to rule out all its pieces. `given` holds throughout it. */
export class Region {
  readonly run: Run;
  /** None contains another. */
  cuts: Cut[] = [];

  constructor(
    readonly oracle: Oracle,
    public slot: Slot = ROOT,
    public given: Fixings = [],
  ) {
    this.run = oracle.run;
  }

  /** Solves the relaxation with these fixings. A complementary solution is offered as the incumbent. */
  *evaluate(fixings: Fixings): Steps<Evaluation> {
    const { run, given } = this;
    const all = completed(given, fixings);
    const found = this.oracle.evaluate(all);
    const { x, ray, sizes } = found;
    const whole = all.length === run.pairs.all.length;
    if (ray && whole) {
      run.escape = { x, ray };
    } else if (x && sizes && !ray && (whole || run.pairs.all.every((pair) => violation(sizes, pair) <= AT_REST))) {
      const gains = !run.closes(found);
      if (gains && run.incumbent.offer(x)) {
        const values = { objective: run.shown(run.incumbent.value) };
        const say = 'A feasible point with objective {objective} is the best so far.';
        yield { kind: 'bound', phase: 'incumbent', say, values, x, bounds: run.bounds };
      }
    }
    if (given.length === 0) return found;
    const own = (_: number, k: number) => !given.includes(found.cut.fixings[k]);
    const { fixings: used, multipliers } = found.cut;
    return { ...found, cut: { ...found.cut, fixings: used.filter(own), multipliers: multipliers.filter(own) } };
  }

  /** The relaxation of the whole region. `global` says that nothing outside the region is open. */
  *relax(phase: string, global = false): Steps<Evaluation> {
    const root = yield* this.evaluate([]);
    if (global) this.run.raiseFloor(this.slot, root.cut);
    yield relaxationStep(this.run, root, phase);
    return root;
  }

  /** Solves a whole piece, and gives a cut that rules it out, unless the run is over. */
  *solvePiece(piece: Fixings, phase: string): Steps<Cut | undefined> {
    const { run } = this;
    const found = yield* this.evaluate(piece);
    yield pieceStep(run, completed(this.given, piece), found, phase);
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
    yield cutStep(this.run, cut, this.cuts, phase);
  }

  /** Once the cuts leave no piece. */
  close(): void {
    const { run, cuts, slot } = this;
    run.settle(slot, { value: cuts.reduce((least, { value }) => Math.min(least, value), Infinity) });
    const clauses = cuts.flatMap(({ fixings, leaf }) => (leaf ? [{ piece: run.pairs.pieceOf(fixings), leaf }] : []));
    if (clauses.length === cuts.length) run.proof?.closeByClauses(slot, clauses);
  }
}
