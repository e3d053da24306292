// Section 4: three dives, and two heuristics that choose an independent set and solve the LP on it.
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Work } from '../../../numerics/clock.ts';
import type { Steps } from '../../method.ts';
import { dive, nearestParts } from '../search/dive.ts';
import { announce } from '../search/narration.ts';
import type { Search } from '../search/search.ts';
import type { BoundCuts } from './bound-cuts.ts';
import type { ConflictGraph } from './graph.ts';
import { heaviestSet } from './heavy-set.ts';
import type { Sos1Options } from './options.ts';

type Heuristic = Exclude<Sos1Options['heuristic'], 'off'>;

const NAMES: Readonly<Record<Heuristic, string>> = {
  fractional: 'Fractional diving',
  violation: 'Violation diving',
  'objective-shift': 'Objective-shift diving',
  'independent-set': 'Independent-set fixing',
  'local-search': 'Local search',
};
const EPSILON = 1e-6;
const INSERTIONS_TRIED = 40;
const INDEPENDENT_SET_NODES = 10_000;

const leastBy = (some: readonly number[], key: (i: number) => number) =>
  some.reduce((a, b) => (key(b) < key(a) ? b : a));

export class Heuristics {
  /** What the last run fixed at 0, round by round. */
  private fixings: (readonly number[])[] = [];

  constructor(
    private readonly search: Search<Tableau>,
    private readonly graph: ConflictGraph,
    private readonly bounds: BoundCuts,
  ) {}

  *run(heuristic: Heuristic): Steps<void> {
    const { search, graph } = this;
    const before = search.incumbent.x;
    this.fixings = [];
    const lps = yield* heuristic === 'independent-set'
      ? this.independentSets()
      : heuristic === 'local-search'
        ? this.localSearch()
        : this.dive(heuristic);
    graph.read();
    const finder = NAMES[heuristic];
    const picture = graph.picture();
    if (picture && this.fixings.length > 0) {
      const rows = this.fixings.map((set, k) => [k + 1, set.map((i) => graph.vertices[i].name).join(', ')]);
      yield {
        kind: 'piece',
        phase: 'heuristic',
        say: '{finder} tries these fixings.',
        values: { finder },
        table: { columns: ['round', 'fixed at 0'], rows },
        conflicts: { ...picture, fixed: [...new Set([...picture.fixed, ...this.fixings.flat()])] },
      };
    }
    if (search.incumbent.x !== before) yield* announce(search, finder);
    else
      yield {
        kind: 'bound',
        phase: 'heuristic',
        say: '{finder} finds nothing better (rounds of fixing: {fixings}).',
        values: { finder, fixings: lps },
      };
  }

  private dive(rule: Heuristic): Work<number> {
    const { search, graph } = this;
    return dive(search, (violated) => {
      graph.read();
      const ends = graph.violated();
      if (ends.length === 0) return nearestParts(search, violated);
      const set =
        rule === 'fractional'
          ? graph.neighbours(leastBy(ends, (i) => -this.fraction(i))).filter((i) => graph.limits[i] > 0)
          : [leastBy(ends, (i) => (rule === 'violation' ? this.violationWeight(i) : this.shiftWeight(i)))];
      this.fixings.push(set);
      return [graph.zeroing(set)];
    });
  }

  /** A vertex with no upper bound is weighed by its value. */
  private fraction(i: number): number {
    const value = this.graph.values[i];
    return this.bounds.fraction(i) || value / (1 + value);
  }

  private violationWeight(i: number): number {
    const { graph } = this;
    const rivals = graph.positiveNeighbours(i);
    return graph.values[i] / Math.max(rivals.length * graph.sum(rivals), EPSILON);
  }

  private shiftWeight(i: number): number {
    const { graph, search } = this;
    const costOf = (j: number) =>
      (search.form.program.cost[graph.vertices[j].variable] ?? 0) * graph.vertices[j].sign * graph.values[j];
    const rivals = graph.positiveNeighbours(i);
    return (
      (Math.abs(costOf(i)) + EPSILON) /
      (rivals.length * (Math.abs(rivals.reduce((total, j) => total + costOf(j), 0)) + EPSILON))
    );
  }

  private *independentSets(): Work<number> {
    const { graph } = this;
    const weight = (i: number) => this.fraction(i);
    const order = this.ranked(weight);
    const searched = heaviestSet(graph.violated(), weight, (i, j) => !graph.adjacent(i, j), {
      nodes: INDEPENDENT_SET_NODES,
    });
    for (const seed of [[], searched ?? []]) {
      this.valueOn(this.filled(seed, order));
      yield;
    }
    return 2;
  }

  private *localSearch(): Work<number> {
    const { graph, search } = this;
    const order = this.ranked((i) => this.violationWeight(i));
    let set = this.filled([], order);
    let [value, lps] = [this.valueOn(set), 1];
    for (let from: Set<number> | undefined; from !== set && !search.context.clock.expired();) {
      const current = (from = set);
      for (const i of order.filter((j) => !current.has(j)).slice(0, INSERTIONS_TRIED)) {
        const trial = this.filled([i, ...[...current].filter((j) => !graph.adjacent(i, j))], order);
        const reached = this.valueOn(trial);
        if (reached < value - EPSILON) [set, value] = [trial, reached];
        lps++;
        yield;
      }
    }
    return lps;
  }

  /** The vertices that are not fixed, the heaviest first, and among equals the cheapest. */
  private ranked(weight: (i: number) => number): number[] {
    const { graph, search } = this;
    const keys = graph.vertices.map(({ variable }, i) => [-weight(i), Math.abs(search.lp.reducedCost(variable))]);
    return [...keys.keys()]
      .filter((i) => graph.limits[i] > 0)
      .sort((a, b) => keys[a][0] - keys[b][0] || keys[a][1] - keys[b][1]);
  }

  /** A maximal independent set, grown greedily from `seed`. */
  private filled(seed: readonly number[], order: readonly number[]): Set<number> {
    const [set, barred] = [new Set<number>(), new Set<number>()];
    for (const i of [...seed, ...order]) {
      if (barred.has(i)) continue;
      set.add(i);
      for (const j of this.graph.neighbours(i)) barred.add(j);
    }
    return set;
  }

  /** The minimised objective with all else at 0. A feasible solution is offered as the incumbent. */
  private valueOn(set: ReadonlySet<number>): number {
    const { graph, search } = this;
    const { cutoff } = search;
    const [before, others] = [search.incumbent.x, [...graph.vertices.keys()].filter((i) => !set.has(i))];
    const { value, closed } = search.probe(graph.zeroing(others), { thorough: true });
    if (this.fixings.length === 0 || search.incumbent.x !== before) this.fixings = [others];
    return closed && value < Infinity ? cutoff : value;
  }
}
