// Procedure 3 of the paper: which violated pair to branch on.
import { valueOf } from '../../../engines/tableau/linear-form.ts';
import { slopesOf } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Work } from '../../../numerics/clock.ts';
import { norm2, normInf, type Vector } from '../../../numerics/vector.ts';
import { History } from '../search/history.ts';
import { isDetailed } from '../search/narration.ts';
import type { Search } from '../search/search.ts';
import { distanceTo, type Split } from '../search/splits.ts';
import type { Choice } from '../search/tree.ts';
import type { BranchCutOptions } from './options.ts';
import type { Pair } from './pairs.ts';

const WEIGHTS = { VL: 1, ED: 0.5, PC: 0.25, SL: 0.5 };
type Score = keyof typeof WEIGHTS;
const RULES: Readonly<Record<BranchCutOptions['rule'], readonly Score[]>> = {
  R1: ['VL'],
  R2: ['VL', 'ED', 'SL'],
  R3: ['VL', 'ED', 'PC', 'SL'],
  R4: ['VL', 'ED', 'PC', 'SL'],
};
const EPSILON = 1e-6;

export class Scores {
  private readonly pseudocosts = new History();
  private readonly satisfaction = new History();
  /** The bounds of the open nodes, in order. */
  private readonly open: number[] = [];
  /** The values of the members of the pair whose parts are being solved. */
  private distances: readonly number[] = [];

  constructor(private readonly search: Search<Tableau>) {}

  sawOpen(bound: number, change: 1 | -1): void {
    const { open } = this;
    if (!Number.isFinite(bound)) return;
    let [low, high] = [0, open.length];
    for (let middle = high >> 1; low < high; middle = (low + high) >> 1) {
      if (open[middle] < bound) low = middle + 1;
      else high = middle;
    }
    open.splice(low, change > 0 ? 0 : 1, ...(change > 0 ? [bound] : []));
  }

  sawPart({ key }: Split, part: number, gain: number): void {
    const { splits, lp } = this.search;
    this.pseudocosts.add(key, part, gain / this.distances[part]);
    this.satisfaction.add(key, part, 1 - splits.violated(lp).length / splits.ofPairs.length);
  }

  /** Solves both children of each pair, until one reaches the median bound of the open nodes. */
  *strong(pairs: readonly Pair[]): Work<Choice> {
    const { search, open } = this;
    const { value } = search;
    const median = open[open.length >> 1] ?? Infinity;
    const rows: number[][] = [];
    for (const { split } of pairs) {
      this.aimAt(split);
      const gains = split.parts.map((part, k) => {
        const look = (status: string) =>
          (status === 'optimal' || status === 'cutoff') && this.sawPart(split, k, search.value - value);
        return search.probe(part, { thorough: true, look }).value - value;
      });
      rows.push([...gains, Math.max(gains[0], EPSILON) * Math.max(gains[1], EPSILON)]);
      if (value + Math.max(...gains) >= median)
        return this.choice(pairs, ['gain, first side', 'gain, second side', 'score'], rows, rows.length - 1);
      if (search.context.clock.expired()) break;
      yield;
    }
    return this.choice(pairs, ['gain, first side', 'gain, second side', 'score'], rows);
  }

  /** At an unbounded node a step along the ray stands in for the solution, and only the violation counts. */
  weighted(pairs: readonly Pair[], rule: BranchCutOptions['rule'], ray?: Vector): Choice {
    const { lp } = this.search;
    const along = (variable: number) => (ray ? ray[variable] / normInf(ray) : 0);
    const factors: Record<Score, (pair: Pair, k: number, value: number) => number> = {
      VL: (_pair, _k, value) => value,
      ED: ({ members }, k, value) => value / Math.max(norm2(slopesOf(lp, [members[k]])), EPSILON),
      PC: ({ split }, k, value) => Math.max(this.pseudocosts.mean(split.key, k) * value, EPSILON),
      SL: ({ split }, k) => this.satisfaction.mean(split.key, k),
    };
    const used = RULES[ray ? 'R1' : rule];
    const values = pairs.map(({ members }) =>
      members.map((m) => Math.max(0, valueOf(m, lp) + m.sign * along(m.variable))),
    );
    const columns = used.map((score) => {
      const raw = Float64Array.from(pairs, (pair, i) =>
        Math.sqrt(factors[score](pair, 0, values[i][0]) * factors[score](pair, 1, values[i][1])),
      );
      const norm = norm2(raw) || 1;
      return raw.map((entry) => entry / norm);
    });
    const rows = pairs.map((_, i) => [
      ...columns.map((column) => column[i]),
      used.reduce((sum, score, k) => sum + WEIGHTS[score] * columns[k][i], 0),
    ]);
    return this.choice(pairs, [...used, 'score'], rows);
  }

  private aimAt({ parts }: Split): void {
    this.distances = parts.map((part) => distanceTo(this.search.lp, part));
  }

  /** The score is the last entry of each row. */
  private choice(
    pairs: readonly Pair[],
    columns: readonly string[],
    rows: readonly number[][],
    taken?: number,
  ): Choice {
    const last = columns.length - 1;
    const best =
      taken ?? rows.reduce((leader, row, i) => (row[last] > rows[leader][last] * (1 + 1e-9) ? i : leader), 0);
    const { split } = pairs[best];
    this.aimAt(split);
    if (!isDetailed(this.search)) return { split };
    const named = rows.map((row, i) => [
      pairs[i].split.name,
      ...row.map((entry) => (Number.isFinite(entry) ? entry : '∞')),
    ]);
    return { split, shown: { table: { columns: ['pair', ...columns], rows: named, marked: [best] } } };
  }
}
