import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { SlackForm } from '../../../model/forms/slack.ts';
import { affineRows } from '../../../model/pieces.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';

export type Status = 'basic' | 'superbasic' | 'nonbasic';

/** A smaller entry of the scaled tableau is no pivot, and neither is a smaller share of its row's largest. */
const PIVOT = { least: 1e-9, share: 1e-5 };

const FAR_FASTER = 100;

/** The variables of a slack form and the values of its rows, split into basic, superbasic and nonbasic ones. */
export class Partition {
  readonly tableau: Tableau;
  /** Outside the basis, and free to move. */
  readonly superbasic = new Set<number>();
  /** Basic sides that no pivot could make nonbasic. They have the bounds [0, 0] instead. */
  readonly pinned = new Set<number>();
  readonly partners = new Map<number, number>();
  readonly names: readonly string[];

  constructor(readonly form: SlackForm) {
    const { variables, constraints, pairs } = form;
    // Row 0 of the program is an empty objective.
    this.tableau = new Tableau(affineRows({ variables, constraints, pairs: [] }).programOn(''));
    this.names = [...variables.map(({ name }) => name), '', ...constraints.map(({ name }) => `row ${name}`)];
    for (const { first, second } of pairs) this.partners.set(first, second).set(second, first);
  }

  statusOf(v: number): Status {
    return this.tableau.isBasic(v) ? 'basic' : this.superbasic.has(v) ? 'superbasic' : 'nonbasic';
  }

  upper(v: number): number {
    return this.pinned.has(v) ? 0 : this.tableau.upper(v);
  }

  isFixed(v: number): boolean {
    return this.tableau.lower(v) === this.tableau.upper(v);
  }

  /** Whether a side of a pair stays at 0 until it is released. */
  isHeld(v: number): boolean {
    return this.pinned.has(v) || (this.statusOf(v) === 'nonbasic' && this.tableau.value(v) === 0);
  }

  /** The restricted release rule: a side of a pair may move only while its partner is held at 0. */
  isUnlocked(v: number): boolean {
    const partner = this.partners.get(v);
    return partner === undefined || this.isHeld(partner);
  }

  /** Takes every variable outside the basis that is not at a bound for superbasic. */
  findSuperbasics(): void {
    const { tableau, superbasic } = this;
    superbasic.clear();
    for (const v of tableau.nonbasic) {
      if (tableau.value(v) !== tableau.lower(v) && tableau.value(v) !== tableau.upper(v)) superbasic.add(v);
    }
  }

  /** How every variable changes when one outside the basis rises by 1. */
  edge(v: number): Vector {
    const { tableau } = this;
    const { basic } = tableau;
    const edge = new Float64Array(tableau.variables);
    tableau.column(v).forEach((rate, i) => (edge[basic[i]] = rate));
    edge[v] = 1;
    return edge;
  }

  /**
   * Exchanges each superbasic variable with a basic one that moves far faster than it and is clear of its bounds.
   * The face stays the same, and its basis gets better conditioned.
   */
  balance(): void {
    const { tableau, superbasic } = this;
    const isClear = (v: number) =>
      Math.min(tableau.value(v) - tableau.lower(v), this.upper(v) - tableau.value(v)) > TOLERANCE.activity;
    for (const v of [...superbasic]) {
      const { basic } = tableau;
      const speeds = tableau.column(v).map((rate, i) => (Math.abs(rate) * tableau.unit(v)) / tableau.unit(basic[i]));
      const fastest = speeds.reduce(
        (best, speed, i) => (speed > (speeds[best] ?? FAR_FASTER) && isClear(basic[i]) ? i : best),
        -1,
      );
      if (fastest < 0) continue;
      const leaving = basic[fastest];
      tableau.pivot(leaving, v, tableau.value(leaving));
      superbasic.delete(v);
      superbasic.add(leaving);
    }
  }

  /** The variable to take a basic one's place: the largest pivot within the first of the `classes` that has one. */
  entering(leaving: number, ...classes: ((v: number) => boolean)[]): number | undefined {
    const { tableau } = this;
    const { nonbasic } = tableau;
    const sizes = tableau
      .row(leaving)
      .map((rate, j) => (Math.abs(rate) * tableau.unit(nonbasic[j])) / tableau.unit(leaving));
    const usable = range(sizes.length).filter((j) => sizes[j] > 0 && !this.isFixed(nonbasic[j]));
    const least = usable.reduce((most, j) => Math.max(most, PIVOT.share * sizes[j]), PIVOT.least);
    for (const belongs of classes) {
      const members = usable.filter((j) => belongs(nonbasic[j]));
      const best = members.reduce((a, b) => (sizes[b] > sizes[a] ? b : a), members[0]);
      if (best !== undefined && (sizes[best] >= least || classes.length === 1)) return nonbasic[best];
    }
    return undefined;
  }

  /** Makes a variable nonbasic at `bound`. A basic one needs another to take its place. */
  hold(v: number, bound: number, entering?: number): void {
    if (entering === undefined) this.tableau.move(v, bound);
    else this.tableau.pivot(v, entering, bound);
    this.superbasic.delete(entering ?? v);
    for (const side of [v, this.partners.get(v)]) if (side !== undefined) this.pinned.delete(side);
  }

  /** The same for the same partition, and almost never for another. */
  signature(): number {
    const code = (v: number) =>
      Math.sin(v + 1) * (this.superbasic.has(v) ? 3 : this.tableau.value(v) === this.tableau.lower(v) ? 1 : 7);
    return this.tableau.nonbasic.reduce((total, v) => total + Math.round(code(v) * 2 ** 32), 0);
  }
}
