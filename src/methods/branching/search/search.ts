import type { Leaf } from '../../../analysis/certificate/format.ts';
import type { Basis } from '../../../engines/tableau/basis.ts';
import { linearForm, type LinearForm, type Restriction } from '../../../engines/tableau/linear-form.ts';
import type { LpStatus } from '../../../engines/tableau/tableau.ts';
import { objectiveDegree } from '../../../model/classify.ts';
import { measure } from '../../../model/evaluate.ts';
import { senseFactor, type Piece, type Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import { Incumbent } from '../../shared/incumbent.ts';
import { Proof, ROOT, type Slot } from '../../shared/proof.ts';
import { boundsAfter, partsOn, type Path } from './path.ts';
import type { Relaxation } from './relaxation.ts';
import { Splits, type Part, type Split } from './splits.ts';

/** What the relaxation says about one part of a split. */
export interface Probe {
  readonly status: LpStatus;
  /** The minimised objective that it reached: Infinity if the part is empty, -Infinity if nothing is known. */
  readonly value: number;
  /** Whether nothing better than the cutoff is in the part. */
  readonly closed: boolean;
  /** What backs `value`, if it was checked and a proof is kept. */
  readonly leaf?: Leaf;
}

/** The state of a branching method: the relaxation at the current node, the incumbent, and the proof so far. */
export class Search<Lp extends Relaxation = Relaxation> {
  readonly form: LinearForm;
  readonly splits: Splits;
  readonly incumbent: Incumbent;
  proof: Proof | undefined;
  /** Any feasible point is an answer. The relaxation's objective then only guides the search. */
  readonly seeksFeasibility: boolean;
  /** The current node, and its place in the proof. */
  path: Path | undefined;
  slot: Slot = ROOT;
  /** The least bound of all that was closed. */
  closedBound = Infinity;
  /** What the relaxation proved before any split. */
  rootBound = -Infinity;
  /** A cutoff that is given from outside. */
  ceiling = Infinity;
  /** The last incumbent that a step has shown. */
  announced: Vector | undefined;
  /** Whether the objective takes only whole values, and the search makes use of that. */
  wholeObjective: boolean;
  private readonly rootBounds: Restriction[];

  constructor(
    readonly problem: Problem,
    readonly context: Context,
    readonly lp: Lp,
  ) {
    const form = (this.form = linearForm(problem));
    const { cost } = form.program;
    const linear = objectiveDegree(problem) <= 1;
    this.splits = new Splits(problem);
    this.incumbent = new Incumbent(problem);
    this.proof = context.certify ? new Proof(problem) : undefined;
    this.seeksFeasibility = linear && cost.every((c) => c === 0);
    this.wholeObjective =
      linear &&
      Number.isInteger(form.offset) &&
      cost.every((c, j) => c === 0 || (Number.isInteger(c) && problem.variables[j].integer));
    this.rootBounds = form.sources.map((_, variable) => form.boundsOf(variable));
  }

  /** A minimised objective at or above this is no gain. */
  get cutoff(): number {
    const { value } = this.incumbent;
    const cutoff = Math.min(this.incumbent.cutoff, this.ceiling);
    if (this.seeksFeasibility) return value < Infinity ? -Infinity : Infinity;
    return this.wholeObjective && Math.abs(value) < 1e8
      ? Math.round(value) - 1 + 1e-4 + 1e-9 * Math.abs(value)
      : cutoff;
  }

  /** The minimised objective of the relaxation. */
  get value(): number {
    return this.lp.objective + this.form.offset;
  }

  /** A minimised value in the model's own sense, if it means something. */
  shown(value: number): number | undefined {
    return Number.isFinite(value) && !this.seeksFeasibility ? senseFactor(this.problem) * value + 0 : undefined;
  }

  /** A lower bound, raised to the next value that the objective can take. */
  sharpened(bound: number): number {
    return this.wholeObjective && Math.abs(bound) < 1e8 ? Math.ceil(bound - 5e-5) : bound;
  }

  solve(pivotLimit?: number): LpStatus {
    const { lp, context } = this;
    const cutoff = this.cutoff - this.form.offset;
    const status = lp.solve({ cutoff, pivotLimit, clock: context.clock });
    context.count('lps');
    return status === 'optimal' && lp.objective >= cutoff && lp.dualBound() >= cutoff ? 'cutoff' : status;
  }

  /** Narrows the relaxation, with no record of it. */
  narrow({ restrictions }: Pick<Part, 'restrictions'>): void {
    const { lp } = this;
    for (const { variable, lower, upper } of restrictions) {
      const [low, high] = [lp.lower(variable), lp.upper(variable)];
      if (lower > low || upper < high) lp.setBounds(variable, Math.max(low, lower), Math.min(high, upper));
    }
  }

  /** Goes on in a part of the current node. */
  take(part: Part): void {
    this.narrow(part);
    this.path = { part, before: this.path };
  }

  /** Moves to another node, and to a basis if one is given. */
  moveTo(path: Path | undefined, basis?: Basis): void {
    const { lp, rootBounds } = this;
    if (path && path.before === this.path) {
      this.narrow(path.part);
    } else if (path !== this.path) {
      const { lower, upper } = boundsAfter(path, rootBounds);
      lower.forEach((low, v) => (low !== lp.lower(v) || upper[v] !== lp.upper(v)) && lp.setBounds(v, low, upper[v]));
    }
    if (basis) lp.setBasis(basis);
    this.path = path;
  }

  /** Solves a part on trial. `look` sees the relaxation before the trial is undone. */
  probe(
    part: Pick<Part, 'restrictions'>,
    { pivotLimit, checked = false, thorough = false, look }: ProbeOptions = {},
  ): Probe {
    const { lp } = this;
    const explore = (mayGiveUp: boolean): Probe | undefined => {
      this.narrow(part);
      const status = this.solve(pivotLimit);
      if (status === 'limit' && mayGiveUp) return undefined;
      if (status === 'optimal' && this.splits.violated(lp, 1).length === 0) this.offerSolution();
      look?.(status);
      const closed = status === 'infeasible' || status === 'cutoff';
      const unknown = status === 'unbounded' || status === 'failed';
      const reached = unknown ? -Infinity : checked && !closed ? lp.dualBound() + this.form.offset : this.value;
      const value = status === 'infeasible' ? Infinity : reached;
      return { status, value, closed, leaf: closed || (checked && value > -Infinity) ? this.leaf(status) : undefined };
    };
    return lp.trial(() => explore(thorough)) ?? (lp.trial(() => explore(false), true) as Probe);
  }

  /** Goes on in the one part of a split that its probes leave open. */
  keepOnly(split: Split, kept: number, probes: readonly (Probe | undefined)[]): void {
    const slots = this.proof?.branch(this.slot, split.branching) ?? [];
    probes.forEach((probe, k) => k !== kept && probe && this.record(slots[k], probe));
    this.slot = slots[kept];
    this.take(split.parts[kept]);
  }

  /** Bounds a variable from above, or from below, in the current node. `beyond` closes what lies strictly past the `stated` bound. */
  tighten(
    variable: number,
    side: 'lower' | 'upper',
    bound: number,
    beyond: (proof: Proof) => Leaf,
    stated = bound,
  ): void {
    const { proof } = this;
    if (proof) {
      const [violated, holds] = proof.branch(this.slot, {
        kind: 'cut',
        row: proof.sources[variable],
        side,
        bound: stated,
      });
      proof.close(violated, beyond(proof));
      this.slot = holds;
    }
    const restriction = { variable, lower: -Infinity, upper: Infinity, [side]: bound };
    if (variable < this.rootBounds.length) this.take({ restrictions: [restriction], label: '' });
    else this.narrow({ restrictions: [restriction] });
  }

  /** Writes down what is known of a part. */
  record(slot: Slot, { leaf, value, closed }: Omit<Probe, 'status'>): void {
    if (leaf) this.proof?.close(slot, leaf);
    if (closed) this.closedBound = Math.min(this.closedBound, value);
  }

  /** Writes down the optimum of the relaxation as the bound of the current node, and returns it. */
  noteBound(): number {
    const { value } = this;
    this.record(this.slot, { closed: false, value, leaf: this.leaf('optimal') });
    return value;
  }

  /** The relaxation's multipliers, if a proof is kept. */
  leaf(status: LpStatus): Leaf | undefined {
    const { lp, proof } = this;
    if (!proof || proof.tooLarge) return undefined;
    if (status === 'infeasible') return proof.leaf('farkas', lp.farkas());
    return this.seeksFeasibility
      ? undefined
      : proof.leaf('dual', lp.duals(), objectiveDegree(this.problem) === 2 ? lp.point() : undefined);
  }

  /** Offers the relaxation's solution as the incumbent. Returns whether it is feasible in the model. */
  offerSolution(): boolean {
    const x = this.lp.point();
    const rounded = x.map((value, j) => (this.problem.variables[j].integer ? Math.round(value) + 0 : value));
    return [rounded, x].some(
      (point) => this.incumbent.offer(point) || measure(this.problem, point).violation <= TOLERANCE.feasibility,
    );
  }

  /** The sides that the path has decided. */
  piece(path = this.path): Piece {
    const sides = this.problem.pairs.map(() => '?');
    for (const { branch } of partsOn(path)) if (branch) sides[branch.pair] = branch.side;
    return sides.join('');
  }
}

export interface ProbeOptions {
  readonly pivotLimit?: number;
  /** Makes the value a proved bound, at some cost, even if the part is not closed. */
  readonly checked?: boolean;
  /** Goes on with real pivots where a trial would give up. */
  readonly thorough?: boolean;
  look?(status: LpStatus): void;
}
