import type { Work } from '../../numerics/clock.ts';
import { covers } from './cover.ts';
import type { Branching, Leaf, ProofNode } from './format.ts';
import { checkLeaf } from './leaf.ts';
import type { Derivation, Region } from './region.ts';
import { demand } from './rejection.ts';
import type { Budget } from './repair.ts';

/** Any weakening of a cut is sound, but one beyond this share of its bound is no matter of rounding. */
const MOST_WEAKENING = 1e-4;

export interface Tally {
  leaves: number;
  /** Those that hold only in floating point. */
  rounded: number;
}

/** Walks the tree and demands that every part is closed: empty, or with a minimised objective of `goal` at least. */
export function* replay(
  region: Region,
  nodes: readonly ProofNode[],
  goal: number | undefined,
  budget: Budget,
): Work<Tally> {
  const tally = { leaves: 0, rounded: 0 };
  function close(leaf: Leaf, place: string): void {
    const finding = checkLeaf(region, leaf, goal, budget);
    demand(
      finding !== 'false',
      `The multipliers of ${place} do not ${leaf.kind === 'dual' ? 'prove the bound' : 'show that its part is empty'}.`,
    );
    tally.leaves++;
    if (finding === 'rounded') tally.rounded++;
  }

  const seen = new Set<number>();
  const pending = [{ index: 0, undo: region.mark(), enter: () => {} }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { index } = next;
    demand(index < nodes.length && !seen.has(index), `Node ${index} is missing or is used twice.`);
    seen.add(index);
    next.undo();
    next.enter();
    const node = nodes[index];
    const undo = region.mark();
    if ('children' in node) {
      const parts = partsOf(region, node, index);
      demand(parts.length === node.children.length, `Node ${index} needs ${parts.length} children.`);
      // The first child is walked first, since a cut is derived before it is used.
      pending.push(...parts.map((enter, k) => ({ index: node.children[k], undo, enter })).reverse());
    } else if (node.kind === 'clauses') {
      for (const [k, { piece, leaf }] of node.clauses.entries()) {
        demand(
          piece.length === region.sides.length,
          `Clause ${k} of node ${index} does not have one letter for each pair.`,
        );
        [...piece].forEach((side, pair) => side === '?' || region.takeSide(pair, side));
        close(leaf, `clause ${k} of node ${index}`);
        undo();
        yield;
      }
      demand(
        yield* covers(
          region,
          node.clauses.map(({ piece }) => piece),
        ),
        `The clauses of node ${index} leave a piece open.`,
      );
    } else {
      close(node, `node ${index}`);
    }
    yield;
  }
  return tally;
}

/** Demands that the branching loses no feasible point, and gives the way into each child. */
function partsOf(region: Region, node: Branching, index: number): (() => void)[] {
  const { problem, rows } = region.model;
  switch (node.kind) {
    case 'pair':
      demand(node.pair < problem.pairs.length, `Node ${index} branches on a pair that does not exist.`);
      return region.sidesOf(node.pair).map((side) => () => region.takeSide(node.pair, side));
    case 'integer':
      demand(
        problem.variables[node.variable]?.integer === true,
        `Node ${index} branches on a variable that is not an integer.`,
      );
      return [
        () => region.bound(node.variable, -1, node.below, false),
        () => region.bound(node.variable, 1, node.below + 1, false),
      ];
    case 'cut': {
      demand(node.row < rows.length, `Node ${index} bounds a row that does not exist.`);
      const way = node.side === 'lower' ? 1 : -1;
      const { form, sign } = rows[node.row];
      const derivation: Derivation = { form, weakening: 0, most: MOST_WEAKENING * (1 + Math.abs(node.bound)) };
      const enterBeyond = () => {
        const before = region.limit(form, -way * sign);
        region.bound(node.row, -way, node.bound, true);
        const limit = region.limit(form, -way * sign);
        if (limit !== before) derivation.limit = limit;
        region.derivation = derivation;
      };
      return [enterBeyond, () => region.bound(node.row, way, node.bound - way * derivation.weakening, false)];
    }
    case 'sets': {
      const { first, second, conflicts = [] } = node;
      const opposes = (...some: number[]) => second.every((other) => some.some((row) => region.inConflict(row, other)));
      demand(
        first.every((row) => opposes(row)),
        `The two sets of node ${index} are not in conflict.`,
      );
      demand(
        conflicts.every((edge) => opposes(...edge)),
        `A conflict that node ${index} adds does not follow.`,
      );
      const enterFirst = () => {
        first.forEach((row) => region.putAtRest(row));
        conflicts.forEach(([row, other]) => (row === other ? region.putAtRest(row) : region.addConflict(row, other)));
      };
      return [enterFirst, () => second.forEach((row) => region.putAtRest(row))];
    }
  }
}
