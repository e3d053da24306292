import type { Basis } from '../../../engines/tableau/basis.ts';
import {
  searchTree,
  type Expansion,
  type TreeNode,
  type TreeResult,
  type TreeSearch,
} from '../../../engines/tree-search.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Outcome, Steps } from '../../method.ts';
import type { Slot } from '../../shared/proof.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { announce, nodeStep } from './narration.ts';
import { outcomeOf } from './outcome.ts';
import type { Path } from './path.ts';
import type { Search } from './search.ts';
import type { Split } from './splits.ts';

/** A node whose relaxation is solved and that has to be divided. */
export interface Visit {
  readonly id: number;
  readonly depth: number;
  /** How often the strategy has asked for this node to be solved again. */
  readonly round: number;
  /** If the relaxation is unbounded. */
  readonly ray?: Vector;
}

export interface Choice {
  readonly split: Split;
  /** The parts in the order to search them. */
  readonly order?: readonly number[];
  readonly shown?: Pick<Step, 'table' | 'conflicts'>;
}

/** What sets one branching method apart from another. */
export interface Strategy {
  readonly order: 'best' | 'dive';
  /** `again` after fixing something or adding cuts. `feasible` if the solution, and the ray, violate nothing. */
  decide(visit: Visit): Steps<Choice | 'again' | 'feasible'>;
  /** Before the search moves to another node. */
  prepare?(path: Path | undefined): void;
  /** Sees each part as it is solved ahead, with the gain over its parent. */
  sawPart?(split: Split, part: number, gain: number): void;
  /** Sees the bound of each node as it is opened (1) and taken (-1). */
  sawOpen?(bound: number, change: 1 | -1): void;
}

export interface NodeState {
  readonly path: Path | undefined;
  readonly slot: Slot;
  readonly basis?: Basis;
  /** The incumbent that solving it ahead gave. */
  readonly solution?: Vector;
}

type Node = TreeNode<NodeState>;

/** How far a tree is grown, from where and with whom. The clock is that of the context unless one is given. */
export type Course = Pick<TreeSearch<NodeState, Step | undefined>, 'nodeLimit' | 'clock' | 'resumed' | 'partner'>;

/** Branch and bound from the search's current node, to the end or until the clock runs out. */
export function* branchAndBound(search: Search, strategy: Strategy, course: Course = {}): Steps {
  search.context.count('nodes');
  const { escape, ...result } = yield* growTree(search, strategy, course);
  return outcomeOf(search, result, escape);
}

export function* growTree(
  search: Search,
  strategy: Strategy,
  course: Course,
): Steps<TreeResult<NodeState> & { escape?: Pick<Outcome, 'x' | 'ray'> }> {
  const { lp, incumbent, context } = search;
  let escape: Pick<Outcome, 'x' | 'ray'> | undefined;

  function closedFate({ state: { solution } }: Node, value: number): NodeMark['fate'] {
    if (solution) return solution === incumbent.x ? 'incumbent' : 'solved';
    return value === Infinity ? 'infeasible' : 'dominated';
  }

  function* expand(node: Node, leastOpen: () => number): Steps<Expansion<NodeState>> {
    const { path, slot, basis } = node.state;
    const before = incumbent.x;
    const report = (fate: NodeMark['fate'], value: number, choice?: Choice) =>
      nodeStep(search, node, fate, value, leastOpen(), choice);
    if (node.id > 0) strategy.sawOpen?.(node.bound, -1);
    strategy.prepare?.(path);
    search.moveTo(path, basis);
    search.slot = slot;

    for (let round = 0, value = node.bound, repaired = false; ; round++) {
      const status = search.solve();
      if (status === 'infeasible' || status === 'cutoff') {
        value = status === 'cutoff' ? search.value : Infinity;
        search.record(search.slot, { closed: true, value, leaf: search.leaf(status) });
        yield* announce(search, 'Looking ahead');
        yield report(closedFate(node, value), value);
        return { fate: search.seeksFeasibility && incumbent.x ? 'answered' : 'closed' };
      }
      if (status === 'optimal') value = search.noteBound();
      const ray = status === 'unbounded' ? lp.ray() : undefined;
      const live = (ray || status === 'optimal') && !context.clock.expired();
      const decision = live ? yield* strategy.decide({ id: node.id, depth: node.depth, round, ray }) : undefined;
      if (decision === 'again') continue;
      if (decision === 'feasible' && search.offerSolution()) {
        if (ray) escape = { x: lp.point(), ray: ray.slice(0, search.problem.variables.length) };
        else search.record(search.slot, { closed: true, value });
        search.announced = incumbent.x;
        yield report(ray ? 'unbounded' : incumbent.x === before ? 'solved' : 'incumbent', value);
        return { fate: ray || search.seeksFeasibility ? 'answered' : 'closed' };
      }
      if (decision === 'feasible' && !repaired) {
        lp.refactor();
        repaired = true;
        continue;
      }
      if (decision === 'feasible' || !decision) {
        yield report('unsettled', value);
        return { fate: 'unsettled', bound: value };
      }
      const expansion = divide(search, strategy, decision, value);
      yield* announce(search, 'Looking ahead');
      yield report('branched', value, decision);
      return expansion;
    }
  }

  const result = yield* searchTree<NodeState, Step | undefined>({
    root: { path: search.path, slot: search.slot },
    order: strategy.order,
    expand,
    cutoff: () => search.cutoff,
    dropped(node) {
      strategy.sawOpen?.(node.bound, -1);
      search.closedBound = Math.min(search.closedBound, node.bound);
      return nodeStep(search, node, closedFate(node, node.bound), node.bound);
    },
    clock: context.clock,
    ...course,
  });
  return { ...result, escape };
}

/** Each part that will have to wait is solved ahead, for a bound and a basis of its own. */
function divide(search: Search, strategy: Strategy, { split, order }: Choice, value: number): Expansion<NodeState> {
  const { lp, path } = search;
  const slots = search.proof?.branch(search.slot, split.branching) ?? [];
  const children = (order ?? [...split.parts.keys()]).map((k, rank) => {
    let basis: Basis | undefined;
    let bound = value;
    const before = search.incumbent.x;
    if (rank > 0 || strategy.order === 'best') {
      const probe = search.probe(split.parts[k], {
        checked: true,
        thorough: strategy.order === 'best',
        look(status) {
          basis = lp.basis();
          if (status === 'optimal' || status === 'cutoff') strategy.sawPart?.(split, k, search.value - value);
        },
      });
      if (probe.value > value || probe.closed) search.record(slots[k], probe);
      bound = Math.max(value, probe.value);
    }
    strategy.sawOpen?.(bound, 1);
    search.context.count('nodes');
    const solution = search.incumbent.x === before ? undefined : search.incumbent.x;
    return { state: { path: { part: split.parts[k], before: path }, slot: slots[k], basis, solution }, bound };
  });
  return {
    fate: 'branched',
    bound: value,
    children: children.map(({ state }) => state),
    childBounds: children.map(({ bound }) => bound),
  };
}
