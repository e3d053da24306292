import type { Branching } from '../../../analysis/certificate/format.ts';
import type { Cut, DisjunctiveCut } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import { dot, norm2 } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import type { Proof, Slot } from '../../shared/proof.ts';
import type { Step } from '../../steps.ts';
import { isDetailed } from './narration.ts';
import { partsOn, type Path } from './path.ts';
import type { Search } from './search.ts';

/** Closes `slot`, where the cut's `row` is violated. */
export type Derivation = (proof: Proof, slot: Slot, row: number) => void;

export interface FoundCut extends Cut {
  readonly family: string;
  /** What it was made from. */
  readonly source: string;
  readonly pair?: number;
  /** A picture of it, where it lies in one pair's plane. */
  readonly curves?: Step['curves'];
  /** What the derivation shows, if that is a hair weaker. */
  readonly stated?: Cut;
  /** 1 more than that of the cuts that it was read from. */
  readonly rank: number;
  /** Absent if it may remove feasible points, though not every optimum. No certificate can state that. */
  readonly derivation?: Derivation;
}

export interface CutRow extends Cut {
  readonly rank: number;
  /** Its row in the proof. */
  readonly row: number;
}

/** One term for each child of `branching`. */
export function derivedBy({ multipliers }: DisjunctiveCut, branching: Branching): Derivation {
  return (proof, slot, row) =>
    proof.branch(slot, branching).forEach((child, k) => {
      const { indices, values } = proof.leaf('farkas', multipliers[k]);
      proof.close(child, { kind: 'farkas', indices: [...indices, row], values: [...values, -1] });
    });
}

/** A cut that is violated by less, at a unit norm, is not worth a row. */
const LEAST_DEPTH = 1e-6;

/** The cuts in the tableau of a search. Each holds in the node where it was made, and below it. */
export class CutRows {
  private rows: CutRow[] = [];
  /** How many of them belong to the nodes above. */
  private pinned = 0;

  constructor(private readonly search: Search<Tableau>) {}

  /** That of a cut read from the present tableau. */
  get nextRank(): number {
    return 1 + Math.max(0, ...this.rows.map(({ rank }, k) => (this.search.lp.isBasic(this.variableOf(k)) ? 0 : rank)));
  }

  /** Adds those that cut off the solution, and solves again. Returns whether there were any. */
  *addRound(found: readonly FoundCut[], evenIfSlack = false): Steps<boolean> {
    const { search } = this;
    const [x, before] = [search.lp.point(), search.value];
    const violationOf = ({ coefficients, lower }: Cut) => (lower - dot(coefficients, x)) / (norm2(coefficients) || 1);
    const cuts = found.filter(
      (cut) => Number.isFinite(violationOf(cut)) && (evenIfSlack || violationOf(cut) > LEAST_DEPTH),
    );
    if (cuts.length === 0) return false;
    for (const cut of cuts) {
      const { family, coefficients, lower, pair, source, rank } = cut;
      this.add(cut);
      yield {
        kind: 'cut',
        phase: 'cuts',
        say:
          violationOf(cut) > 0
            ? 'The {family} cut from {source} cuts off the solution by {violation}.'
            : 'The {family} cut from {source} is added.',
        values: { family, source, rank, violation: violationOf(cut) },
        cut: isDetailed(search) ? { family, coefficients, lower, pair } : undefined,
        curves: cut.curves,
        trial: isDetailed(search) ? { x, accepted: false } : undefined,
      };
    }
    const status = search.solve();
    const [from, to] = [before, status === 'infeasible' ? Infinity : search.value].map((value) => search.shown(value));
    const deleted = status === 'optimal' && !evenIfSlack ? this.dropSlack() : 0;
    const moved = from !== undefined && to !== undefined;
    yield {
      kind: 'bound',
      phase: 'cuts',
      say: `${moved ? 'The {family} cuts move the bound from {from} to {to}' : 'The relaxation is solved again'}; slack cuts deleted: {deleted}.`,
      values: { family: cuts[0].family, cuts: cuts.length, deleted, ...(moved && { from, to }) },
      trial: isDetailed(search) && status === 'optimal' ? { x: search.lp.point(), accepted: false } : undefined,
    };
    return true;
  }

  /** Deletes the cuts of the current node whose slack is basic. */
  dropSlack(): number {
    const slack = [...this.rows.keys()].filter((k) => k >= this.pinned && this.search.lp.isBasic(this.variableOf(k)));
    this.remove(slack);
    return slack.length;
  }

  /** Hands the cuts of the current node down to its children. */
  pin(): void {
    if (this.rows.length > this.pinned) this.search.take({ restrictions: [], label: '', cuts: [...this.rows] });
    this.pinned = this.rows.length;
  }

  /** Leaves in the tableau just the cuts that hold at the end of this path. */
  prepare(path: Path | undefined): void {
    let wanted: readonly CutRow[] | undefined;
    for (const part of partsOn(path)) if ((wanted = part.cuts)) break;
    let shared = 0;
    while (shared < this.rows.length && this.rows[shared] === wanted?.[shared]) shared++;
    this.remove([...this.rows.keys()].slice(shared));
    for (const cut of wanted?.slice(shared) ?? []) this.insert(cut);
    this.pinned = this.rows.length;
  }

  private add({ coefficients, lower, rank, derivation, stated = { coefficients, lower } }: FoundCut): void {
    const { search } = this;
    if (!derivation) search.proof = undefined;
    const { proof } = search;
    const row = proof?.defineRow(stated.coefficients) ?? -1;
    if (proof) {
      const [violated, holds] = proof.branch(search.slot, { kind: 'cut', row, side: 'lower', bound: stated.lower });
      derivation?.(proof, violated, row);
      search.slot = holds;
    }
    this.insert({ coefficients, lower, rank, row });
    search.context.count('cuts');
  }

  private insert(cut: CutRow): void {
    this.search.lp.addRow(cut.coefficients, cut.lower, Infinity);
    this.search.proof?.sources.push(cut.row);
    this.rows.push(cut);
  }

  private remove(positions: readonly number[]): void {
    if (positions.length === 0) return;
    const variables = positions.map((k) => this.variableOf(k));
    this.search.lp.removeRows(variables);
    this.search.proof?.removeRows(variables);
    this.rows = this.rows.filter((_, k) => !positions.includes(k));
  }

  private variableOf(position: number): number {
    return this.search.lp.variables - this.rows.length + position;
  }
}
