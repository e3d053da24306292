// Procedures 1 and 2 of the paper. A piece z has z[i] = 0 for y_i = 0 and 1 for w_i = 0.
import { valueOf } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { announce, isDetailed } from '../search/narration.ts';
import { guidedProgram } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import type { BranchCutOptions } from './options.ts';
import { pairsOf, type Pair } from './pairs.ts';

type Sides = readonly number[];

/** A recovery that fails could take breadth x depth x m LPs. It gets this many for each pair. */
const LPS_PER_PAIR = 16;
const SEARCH_GAP = 1e-3;

export function* findIncumbent(search: Search<Tableau>, options: BranchCutOptions): Steps<void> {
  const recovery = new Recovery(search, options);
  const { incumbent } = search;
  try {
    yield* recovery.within(-Infinity, Infinity);
    if (!options.refinement || !incumbent.x || search.seeksFeasibility) return;
    let [low, high] = [search.value, incumbent.value];
    while (high - low > SEARCH_GAP * Math.max(1, Math.abs(incumbent.value)) && !search.context.clock.expired()) {
      const [from, to] = [low, high].map((value) => search.shown(value) ?? value);
      yield {
        kind: 'parameter',
        phase: 'refinement',
        say: 'Recovery looks again, for an objective between {from} and {to}.',
        values: { from, to },
      };
      if (yield* recovery.within(low, high)) high = (low + Math.min(high, incumbent.value)) / 2;
      else low = (low + high) / 2;
    }
  } finally {
    recovery.dispose();
  }
}

class Recovery {
  private readonly lp: Tableau;
  private readonly pairs: Pair[];
  private readonly objectiveRow: number;
  private readonly cost: Float64Array;

  constructor(
    private readonly search: Search<Tableau>,
    private readonly options: BranchCutOptions,
  ) {
    const program = guidedProgram(search.problem);
    this.lp = new Tableau(program);
    this.cost = program.cost;
    this.objectiveRow = this.lp.addRow(program.cost, -Infinity, Infinity);
    this.pairs = pairsOf(search, search.splits.ofPairs);
  }

  dispose(): void {
    this.search.context.count('pivots', this.lp.pivots);
    this.lp.dispose();
  }

  /** Looks for a feasible piece with an objective in this window, and solves it. */
  *within(low: number, high: number): Steps<boolean> {
    const { lp, search, pairs } = this;
    lp.setBounds(this.objectiveRow, low - search.form.offset, high - search.form.offset);
    lp.setCost(this.cost);
    if (!this.solve()) return false;
    const found = yield* this.feasiblePiece(
      pairs.map(({ members: [y, w] }) => (valueOf(y, lp) < valueOf(w, lp) ? 0 : 1)),
    );
    if (!found) return false;
    search.probe(
      { restrictions: pairs.flatMap(({ split }, i) => split.parts[found[i]].restrictions) },
      { thorough: true },
    );
    yield* announce(search, 'Recovery');
    return true;
  }

  private *feasiblePiece(rounded: Sides): Steps<Sides | undefined> {
    const { pairs, options, search } = this;
    let left = LPS_PER_PAIR * pairs.length + 20;
    const gapOf = (z: Sides) => (left-- > 0 && !search.context.clock.expired() ? this.feasibilityGap(z) : Infinity);
    const flipped = (z: Sides, i: number) => z.with(i, 1 - z[i]);
    const first = gapOf(rounded);
    yield this.step(rounded, first, 'Rounding the solution gives a piece with the feasibility gap {gap}.');
    if (first === 0) return rounded;

    const neighbours: { z: Sides; gap: number; pair: number }[] = [];
    for (const pair of pairs.keys()) {
      const z = flipped(rounded, pair);
      neighbours.push({ z, gap: gapOf(z), pair });
      if (neighbours[pair].gap === 0) break;
      yield;
    }
    const starts = neighbours.sort((a, b) => a.gap - b.gap).slice(0, Math.ceil(options.breadth * pairs.length));
    for (let { z, gap, pair } of starts) {
      yield this.step(z, gap, 'Flipping {pair} gives the feasibility gap {gap}.', pairs[pair].split.name);
      // One step of the descent is a sweep over the pairs that keeps every flip that helps.
      for (let sweep = 0, before = Infinity; sweep < options.depth && gap < before && left > 0; sweep++) {
        before = gap;
        for (pair of gap > 0 && gapOf(z) < Infinity ? this.promisingFlips(z) : []) {
          const next = gapOf(flipped(z, pair));
          if (next > Math.max(0, gap - TOLERANCE.feasibility)) continue;
          [z, gap] = [flipped(z, pair), next];
          yield this.step(z, gap, 'Flipping {pair} as well gives {gap}.', pairs[pair].split.name);
          if (gap === 0) break;
        }
      }
      if (gap === 0) return z;
      if (left <= 0) break;
    }
    return undefined;
  }

  /** Every pair, by how much its flip would take off the gap at the last solution. */
  private promisingFlips(z: Sides): number[] {
    const gains = this.pairs.map(
      ({ members }, i) => valueOf(members[z[i]], this.lp) - valueOf(members[1 - z[i]], this.lp),
    );
    return [...gains.keys()].sort((a, b) => gains[b] - gains[a]);
  }

  /** FG(z): the least sum of the members that z puts at 0. */
  private feasibilityGap(z: Sides): number {
    const { lp, pairs } = this;
    const zeros = pairs.map(({ members }, i) => members[z[i]]);
    const cost = new Float64Array(lp.variables);
    for (const { variable, sign } of zeros) cost[variable] += sign;
    lp.setCost(cost);
    const gap = this.solve() ? zeros.reduce((total, member) => total + valueOf(member, lp), 0) : Infinity;
    return gap < 0.1 * TOLERANCE.feasibility ? 0 : gap;
  }

  private solve(): boolean {
    this.search.context.count('lps');
    return this.lp.solve({ clock: this.search.context.clock }) === 'optimal';
  }

  private step(z: Sides, gap: number, say: string, pair?: string): Step | undefined {
    if (gap === Infinity) return undefined;
    const sides = this.search.problem.pairs.map(() => '?');
    this.pairs.forEach(({ split }, i) => (sides[split.key] = split.parts[z[i]].branch?.side ?? '?'));
    return {
      kind: 'piece',
      phase: 'recovery',
      say,
      values: { gap, ...(pair && { pair }) },
      piece: isDetailed(this.search) ? sides.join('') : undefined,
    };
  }
}
