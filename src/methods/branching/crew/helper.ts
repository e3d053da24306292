import type { Engines } from '../../../engines/engines.ts';
import type { Problem } from '../../../model/problem.ts';
import { countdown, UNLIMITED, type Work } from '../../../numerics/clock.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { ROOT } from '../../shared/proof.ts';
import { lookingAhead, relaxationOf } from '../global/strategy.ts';
import { Search } from '../search/search.ts';
import type { Part } from '../search/splits.ts';
import { growTree, type Strategy } from '../search/tree.ts';
import { partsOf, type Order, type Parcel, type Reply } from './messages.ts';

/** The far end of a line. Its tableau, its pseudocosts and its incumbent last from one job to the next. */
export class SearchHelper {
  private readonly search: Search;
  private readonly strategy: Strategy;
  private counts: Record<string, number> = {};
  /** The last incumbent that both ends know. */
  private shared?: Vector;

  constructor(
    problem: Problem,
    engines: Engines,
    private readonly reply: (reply: Reply) => void,
  ) {
    const count = (name: string, amount = 1) => void (this.counts[name] = (this.counts[name] ?? 0) + amount);
    const context = { start: new Float64Array(problem.variables.length), engines, clock: UNLIMITED, count };
    this.search = new Search(problem, context, relaxationOf(problem));
    // The costly heuristic would do much the same on every thread, so it is left to the one that lends.
    this.strategy = lookingAhead(this.search, 'cheap');
    reply({ kind: 'ready' });
  }

  learn(x: Vector): void {
    if (this.search.incumbent.offer(x)) this.shared = x;
  }

  *work({ nodes, seconds }: Extract<Order, { kind: 'job' }>): Work<void> {
    const { search } = this;
    const { pivots } = search.lp;
    this.counts = {};
    // One part stands for the whole way to a lent node, and so marks all that grows below it.
    const stems = nodes.map(({ parts }): Part => ({
      label: '',
      restrictions: parts.flatMap((part) => part.restrictions),
    }));
    const resumed = nodes.map(({ bound, depth, basis }, k) => {
      const state = { path: { part: stems[k], before: undefined }, slot: ROOT, basis };
      return { parent: undefined, bound, depth, state };
    });
    const tree = growTree(search, this.strategy, { resumed, clock: countdown(seconds) });
    let next = tree.next();
    for (; !next.done; next = tree.next()) yield this.share();
    this.share();

    const open = nodes.map((): Parcel[] => []);
    for (const { state, bound, depth } of next.value.open) {
      const parts = partsOf(state.path);
      open[stems.indexOf(parts[parts.length - 1])].push({
        parts: parts.slice(0, -1),
        bound,
        depth,
        basis: state.basis,
      });
    }
    const counts = { ...this.counts, pivots: search.lp.pivots - pivots };
    this.reply({ kind: 'report', open, closedBound: search.closedBound, counts });
  }

  private share(): undefined {
    const { x } = this.search.incumbent;
    if (x && x !== this.shared) this.reply({ kind: 'incumbent', x: (this.shared = x) });
  }
}
