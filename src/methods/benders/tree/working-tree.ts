import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { child, openNode, type Fate, type Rule } from '../core/master.ts';
import { attemptStep, markOf } from '../core/narration.ts';
import type { Evaluation } from '../core/oracle.ts';
import { AT_REST, completed, pairOf, wOf, yOf, type Fixings, type Pairs } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';
import { Sketch, type Mark } from '../core/sketch.ts';

export type Strategy = 'most-cuts' | 'shortest-cuts';

/** A longer way to a leaf is not drawn. */
const DEEPEST = 16;
const MOST_LISTED = 40;

const MARKS: Readonly<Record<Fate, Mark>> = {
  explored: { fate: 'branched' },
  fathomed: { fate: 'dominated', reason: 'fathomed by a cut' },
  open: { fate: 'open', reason: 'no cut applies' },
  discarded: { fate: 'unsettled', reason: 'not visited' },
};

/** Algorithm 4. Of pairs that are in equally many cuts, the one that comes first in `priority` is taken. */
export const guided =
  (strategy: Strategy, priority: readonly number[]): Rule =>
  (node) => {
    const least = node.cuts.reduce((length, cut) => Math.min(length, cut.length), Infinity);
    const counts: number[] = [];
    for (const cut of node.cuts) {
      if (strategy === 'shortest-cuts' && cut.length > least) continue;
      for (const fixing of cut) counts[pairOf(fixing)] = (counts[pairOf(fixing)] ?? 0) + 1;
    }
    const pair = priority.reduce((a, b) => ((counts[b] ?? 0) > (counts[a] ?? 0) ? b : a));
    return [child(node, yOf(pair)), child(node, wOf(pair))].sort((a, b) => a.cuts.length - b.cuts.length);
  };

/** The tree of one iteration. It is built anew from the cuts, and drawn as the iteration goes down it and up again. */
export class WorkingTree {
  private readonly sketch = new Sketch();

  constructor(private readonly region: Region) {}

  /** Step 1. */
  *firstOpenNode(rule: Rule): Steps<Fixings | undefined> {
    const { run, cuts } = this.region;
    const rows: [string, number, Fate][] = [];
    const tally = { explored: 0, fathomed: 0, open: 0, discarded: 0 };
    const node = yield* openNode(this.region, rule, (path, fate) => {
      tally[fate]++;
      if (rows.length < MOST_LISTED || fate === 'open')
        rows.push([path.length === 0 ? 'root' : run.pairs.nameOf(path[path.length - 1]), path.length, fate]);
      this.put(path, MARKS[fate]);
    });
    if (run.interrupted) return undefined;
    const news = node ? 'Its first open node has {held}.' : 'Every node of it is fathomed.';
    yield {
      kind: 'piece',
      phase: 'working tree',
      say: cuts.length > 0 ? `The working tree is built from the cuts. ${news}` : 'With no cut yet, the root is open.',
      values: { ...(node && { held: run.pairs.listed(node) }), explored: tally.explored, fathomed: tally.fathomed },
      piece: node && run.pairs.pieceOf(node),
      tree: this.sketch.picture(node ?? []),
      table: node && { columns: ['node', 'depth', 'fate'], rows, marked: [rows.findIndex((row) => row[2] === 'open')] },
    };
    return node;
  }

  /** Step 2. */
  *solve(node: Fixings): Steps<Evaluation> {
    const { region } = this;
    const found = region.evaluate(node);
    const verdict = region.run.closes(found) ? 'the node is fathomed' : 'the node may hold a better point';
    this.put(node, { ...markOf(region.run, found, 'open'), reason: verdict });
    yield { ...attemptStep(region, node, found, 'open node', verdict), tree: this.sketch.picture(node) };
    return found;
  }

  /** Draws the way from the node at this depth down to the leaf, if that is short. */
  extend(depth: number, leaf: Fixings): void {
    if (leaf.length > DEEPEST) return;
    for (let k = depth; k <= leaf.length; k++) this.put(leaf.slice(0, k), { fate: 'branched', reason: undefined });
    this.put(leaf, { fate: 'dominated', reason: 'the leaf' });
  }

  /** Writes on the last edge of a path what the cut does with its side. Gives the picture, if the path is in it. */
  annotate(path: Fixings, word: 'kept' | 'released'): Step['tree'] {
    const node = this.sketch.at(path);
    if (node) this.sketch.put(path, { fate: node.fate, label: `${node.label} (${word})` });
    return node && this.sketch.picture(path);
  }

  private put(path: Fixings, mark: Mark): void {
    const last = path.at(-1);
    this.sketch.put(path, { ...(last !== undefined && this.region.run.pairs.edgeOf(last)), ...mark });
  }
}

/** Section 4.8: holds the larger member of each pair at 0, since a bad leaf gives a sparse cut. */
export function leafBelow(pairs: Pairs, node: Fixings, { sizes, prices }: Evaluation): Fixings {
  if (!sizes) return completed(node, pairs.all.map(yOf));
  const larger = (pair: number) => {
    const [y, w] = [yOf(pair), wOf(pair)];
    const measure = Math.max(sizes[y], sizes[w]) <= AT_REST && prices ? prices : sizes;
    return measure[w] > measure[y] ? w : y;
  };
  return completed(node, pairs.byViolation(sizes).map(larger));
}
