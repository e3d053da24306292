import type { Steps } from '../../method.ts';
import { child, openNode, type Fate, type Rule } from '../core/master.ts';
import type { Evaluation } from '../core/oracle.ts';
import { AT_REST, completed, pairOf, wOf, yOf, type Fixings, type Pairs } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';

export type Strategy = 'most-cuts' | 'shortest-cuts';

const MOST_NODES_SHOWN = 40;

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

/** Builds the tree anew from the cuts, as far as its first open node, and shows it. */
export function* chooseNode(region: Region, rule: Rule): Steps<Fixings | undefined> {
  const { pairs } = region.run;
  const rows: [string, number, Fate][] = [];
  const tally = { explored: 0, fathomed: 0, open: 0, discarded: 0 };
  const node = yield* openNode(region, rule, (path, fate) => {
    tally[fate]++;
    if (rows.length < MOST_NODES_SHOWN || fate === 'open')
      rows.push([path.length === 0 ? 'root' : pairs.nameOf(path[path.length - 1]), path.length, fate]);
  });
  if (!node) return undefined;
  yield {
    kind: 'piece',
    phase: 'working tree',
    say: 'The working tree is rebuilt from the cuts. Its first open node holds {held}.',
    values: { held: pairs.listed(node), explored: tally.explored, fathomed: tally.fathomed },
    piece: pairs.pieceOf(node),
    table: { columns: ['node', 'depth', 'fate'], rows, marked: [rows.findIndex(([, , fate]) => fate === 'open')] },
  };
  return node;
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
