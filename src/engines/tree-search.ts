import TinyQueue from 'tinyqueue';
import { UNLIMITED, type Clock } from '../numerics/clock.ts';

export interface TreeNode<State> {
  /** Nodes are numbered as they are made; the root is 0. */
  readonly id: number;
  readonly parent: number | undefined;
  readonly depth: number;
  /** A lower bound on the objective in this node, inherited from its parent. */
  readonly bound: number;
  readonly state: State;
}

export type Expansion<State> =
  /** Nothing better than the cutoff remains in the node. */
  | { readonly fate: 'closed' }
  /** The first child is taken first. `childBounds` may give each a bound of its own. */
  | {
      readonly fate: 'branched';
      readonly children: readonly State[];
      readonly bound?: number;
      readonly childBounds?: readonly number[];
    }
  /** The node could not be settled. The search goes on, but can no longer prove anything past its bound. */
  | { readonly fate: 'unsettled'; readonly bound?: number }
  /** The question is answered: end the search. */
  | { readonly fate: 'answered' };

/** A node that comes from outside. It is given a number unless it has one. */
export type Graft<State> = Omit<TreeNode<State>, 'id'> & { readonly id?: number };

/** The open nodes, as a partner sees them. */
export interface OpenNodes<State> {
  /** How many wait for their turn, without those of the present dive. */
  readonly waiting: number;
  /** Removes the best of those. */
  lend(): TreeNode<State> | undefined;
  add(node: Graft<State>): void;
}

/** Whoever searches some of the open nodes elsewhere. The search does not end while it holds any. */
export interface Partner<State, Step> {
  /** Called between two nodes. */
  trade(open: OpenNodes<State>): Iterable<Step>;
  lent(): readonly TreeNode<State>[];
}

export interface TreeSearch<State, Step> {
  readonly root: State;
  /** The nodes to start from instead, to go on with a search that began elsewhere. */
  readonly resumed?: readonly Graft<State>[];
  readonly partner?: Partner<State, Step>;
  /** `dive` goes depth first until a node has no children, then to the best bound. */
  readonly order: 'depth' | 'best' | 'dive';
  /** Replaces the bound as the key of the best-first order. */
  priority?(state: State): number;
  /** A generator can yield steps on the way. `bound()` is the least bound of all that is still open. */
  expand(node: TreeNode<State>, bound: () => number): Expansion<State> | Generator<Step, Expansion<State>, void>;
  /** Nodes whose bound reaches this are dropped without being expanded. */
  cutoff?(): number;
  dropped?(node: TreeNode<State>): Step;
  readonly nodeLimit?: number;
  readonly clock?: Clock;
}

export interface TreeResult<State> {
  /** Only `exhausted` means that every node was closed. */
  readonly end: 'exhausted' | 'answered' | 'unsettled' | 'node-limit' | 'time-limit';
  /** The nodes that were not closed, and the least of their bounds (Infinity if there are none). */
  readonly open: readonly TreeNode<State>[];
  readonly bound: number;
  /** How many were expanded. */
  readonly nodes: number;
}

/** The one tree search, under every branching method and the verdict. It minimises. */
export function* searchTree<State, Step = never>(
  search: TreeSearch<State, Step>,
): Generator<Step | undefined, TreeResult<State>, void> {
  const { order, partner, nodeLimit = Infinity, clock = UNLIMITED } = search;
  const frontier = new Frontier<State>(order, search.priority);
  const unsettled: TreeNode<State>[] = [];
  let made = 1;
  let nodes = 0;
  const aside = () => (partner ? [...unsettled, ...partner.lent()] : unsettled);
  const leastBound = () => aside().reduce((least, node) => Math.min(least, node.bound), frontier.leastBound());
  function result(end: TreeResult<State>['end'], current?: TreeNode<State>): TreeResult<State> {
    if (current) unsettled.push(current);
    return { end, open: [...aside(), ...frontier.all()], bound: leastBound(), nodes };
  }

  const open: OpenNodes<State> = {
    get waiting() {
      return frontier.heap.length;
    },
    lend: () => frontier.heap.pop(),
    add: (node) => frontier.heap.push({ ...node, id: node.id ?? made++ }),
  };

  if (search.resumed) search.resumed.forEach(open.add);
  else frontier.add([{ id: 0, parent: undefined, depth: 0, bound: -Infinity, state: search.root }]);
  for (;;) {
    if (partner) yield* partner.trade(open);
    const node = frontier.take();
    if (!node) {
      if (!partner?.lent().length) break;
      if (clock.expired()) return result('time-limit');
      yield;
      continue;
    }
    if (search.cutoff && node.bound >= search.cutoff()) {
      if (search.dropped) yield search.dropped(node);
      continue;
    }
    if (clock.expired()) return result('time-limit', node);
    if (nodes >= nodeLimit) return result('node-limit', node);
    nodes++;
    const { id, depth, bound: inherited } = node;
    const work = search.expand(node, () => Math.min(inherited, leastBound()));
    const expansion = 'fate' in work ? work : yield* work;
    if (expansion.fate === 'answered') return result('answered', node);
    if (expansion.fate !== 'closed') {
      const bound = Math.max(inherited, expansion.bound ?? -Infinity);
      if (expansion.fate === 'unsettled') unsettled.push({ ...node, bound });
      else {
        const boundOf = (k: number) => Math.max(bound, expansion.childBounds?.[k] ?? bound);
        frontier.add(
          expansion.children.map((state, k) => ({
            id: made++,
            parent: id,
            depth: depth + 1,
            bound: boundOf(k),
            state,
          })),
        );
      }
    }
    yield;
  }
  return result(unsettled.length === 0 ? 'exhausted' : clock.expired() ? 'time-limit' : 'unsettled');
}

/** With this many nodes in the heap the search goes depth first, so that its memory stays bounded. */
const MOST_WAITING = 200_000;

/** The open nodes: a stack for those to be taken depth first, and a heap for the rest. */
class Frontier<State> {
  private readonly stack: TreeNode<State>[] = [];
  readonly heap: TinyQueue<TreeNode<State>>;

  constructor(
    private readonly order: TreeSearch<State, unknown>['order'],
    private readonly priority?: (state: State) => number,
  ) {
    const key = (node: TreeNode<State>) => priority?.(node.state) ?? node.bound;
    this.heap = new TinyQueue<TreeNode<State>>([], (a, b) => key(a) - key(b) || b.depth - a.depth || a.id - b.id);
  }

  add(siblings: readonly TreeNode<State>[]): void {
    const stacked = { depth: siblings.length, dive: 1, best: 0 }[
      this.heap.length < MOST_WAITING ? this.order : 'depth'
    ];
    this.stack.push(...siblings.slice(0, stacked).reverse());
    for (const node of siblings.slice(stacked)) this.heap.push(node);
  }

  take(): TreeNode<State> | undefined {
    return this.stack.pop() ?? this.heap.pop();
  }

  leastBound(): number {
    const candidates = this.priority ? this.all() : this.stack;
    return candidates.reduce((least, node) => Math.min(least, node.bound), this.heap.peek()?.bound ?? Infinity);
  }

  all(): TreeNode<State>[] {
    return [...this.stack, ...this.heap.data];
  }
}
