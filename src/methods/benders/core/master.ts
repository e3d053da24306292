import { searchTree } from '../../../engines/tree-search.ts';
import type { Steps } from '../../method.ts';
import { completed, opposite, pairOf, wOf, yOf, type Fixing, type Fixings } from './pairs.ts';
import type { Region } from './region.ts';

/** A node of the working tree: the way to it, and what is still unfixed of each cut that can apply below it. */
export interface Node {
  readonly path: Fixings;
  readonly cuts: readonly Fixings[];
}

/** The children of a node, in the order of their visits. */
export type Rule = (node: Node) => Node[];

export type Fate = 'explored' | 'fathomed' | 'open' | 'discarded';

export const child = ({ path, cuts }: Node, fixing: Fixing): Node => ({
  path: [...path, fixing],
  cuts: cuts
    .filter((cut) => !cut.includes(opposite(fixing)))
    .map((cut) => (cut.includes(fixing) ? cut.filter((other) => other !== fixing) : cut)),
});

/**
 * The first node, depth first, to which no cut applies. If there is none the region is closed.
 * Undefined also when the run must stop.
 */
export function* openNode(
  region: Region,
  rule: Rule,
  seen?: (path: Fixings, fate: Fate) => void,
): Steps<Fixings | undefined> {
  const { run } = region;
  if (!run.mayIterate()) return undefined;
  let found: Fixings | undefined;
  const { end, open } = yield* searchTree<Node>({
    root: { path: [], cuts: region.cuts.map(({ fixings }) => fixings) },
    order: 'depth',
    clock: run.context.clock,
    expand({ state: node }) {
      const fate = node.cuts.some((cut) => cut.length === 0) ? 'fathomed' : node.cuts.length > 0 ? 'explored' : 'open';
      seen?.(node.path, fate);
      if (fate === 'explored') return { fate: 'branched', children: rule(node) };
      if (fate === 'open') found = node.path;
      return { fate: found ? 'answered' : 'closed' };
    },
  });
  for (const { state } of open) if (state.path !== found) seen?.(state.path, 'discarded');
  if (end === 'exhausted') region.close();
  else if (!found) run.mustStop();
  return found;
}

/** DPLL: a unit clause first, and otherwise the pair that weighs most in short clauses. */
const satisfying: Rule = (node) => {
  const unit = node.cuts.find((cut) => cut.length === 1);
  if (unit) return [child(node, opposite(unit[0]))];
  const weights: number[] = [];
  for (const cut of node.cuts) {
    const weight = 3 ** -Math.min(cut.length, 30);
    for (const fixing of cut) weights[fixing] = (weights[fixing] ?? 0) + weight;
  }
  const weightOf = (fixing: Fixing) => weights[fixing] ?? 0;
  const total = (fixing: Fixing) => weightOf(yOf(pairOf(fixing))) + weightOf(wOf(pairOf(fixing)));
  const shortest = node.cuts.reduce((a, b) => (b.length < a.length ? b : a));
  const chosen = shortest.reduce((a, b) => (total(b) > total(a) ? b : a));
  return [opposite(chosen), chosen].sort((a, b) => weightOf(a) - weightOf(b)).map((fixing) => child(node, fixing));
};

/** The satisfiability master: a piece that no cut rules out. Pairs that the cuts leave free follow `preferred`. */
export function* openPiece(region: Region, preferred: Fixings): Steps<Fixings | undefined> {
  const node = yield* openNode(region, satisfying);
  return node && completed(node, preferred);
}
