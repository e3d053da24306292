import type { NodeMark } from '../../../methods/steps.ts';
import type { Forest } from './forest.ts';

export type Fate = NodeMark['fate'];

interface Look {
  readonly name: string;
  /** A token of the theme. */
  readonly colour: string;
  /** An SVG path around the origin, about 10 wide. */
  readonly shape: string;
  readonly hollow?: boolean;
  /** It keeps its size in a crowd. */
  readonly rare?: boolean;
}

const disc = (r: number) => `M${-r} 0a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0`;
const STAR = 'M0-7.5 2-2.7 7.1-2.3 3.2 1 4.4 6.1 0 3.4-4.4 6.1-3.2 1-7.1-2.3-2-2.7Z';

/** In the order of painting. */
export const FATES: Readonly<Record<Fate, Look>> = {
  branched: { name: 'split', colour: '--trust', shape: disc(3.5) },
  dominated: { name: 'pruned', colour: '--series-3', shape: 'M-4-4H4V4H-4Z' },
  infeasible: { name: 'empty', colour: '--fails', shape: 'M-4-4 4 4M-4 4 4-4', hollow: true },
  solved: { name: 'solved', colour: '--holds', shape: 'M0-5 5 0 0 5-5 0Z', hollow: true },
  open: { name: 'open', colour: '--ink', shape: disc(4.5), hollow: true },
  unsettled: { name: 'unsettled', colour: '--ink', shape: 'M-5-4H5L0 5Z', hollow: true },
  unbounded: { name: 'unbounded', colour: '--probe', shape: 'M-6 5H6L0-6Z', rare: true },
  incumbent: { name: 'new best', colour: '--holds', shape: STAR, rare: true },
};

export const FATE_ORDER = Object.keys(FATES) as Fate[];

/** How the nodes stand after the first `reached` marks. */
export interface Standing {
  readonly reached: number;
  /** By node: a position in FATE_ORDER, and whether the node is still to come. */
  readonly fates: Uint8Array;
  readonly ahead: Uint8Array;
  /** By fate, of those that have come. */
  readonly counts: readonly number[];
}

/** By mark. Stepping through a large tree then never has to visit the marks themselves. */
const known = new WeakMap<Forest, Uint8Array>();

export function standingOf(forest: Forest, reached: number): Standing {
  const { marks, nodeOf, count } = forest;
  const codes = known.get(forest) ?? new Uint8Array(marks.map(({ fate }) => FATE_ORDER.indexOf(fate)));
  known.set(forest, codes);
  const [fates, ahead] = [new Uint8Array(count), new Uint8Array(count).fill(1)];
  for (let k = 0; k < marks.length; k++) {
    if (k < reached) ahead[nodeOf[k]] = 0;
    if (k < reached || ahead[nodeOf[k]]) fates[nodeOf[k]] = codes[k];
  }
  const counts = FATE_ORDER.map(() => 0);
  for (let node = 0; node < count; node++) counts[fates[node]] += 1 - ahead[node];
  return { reached, fates, ahead, counts };
}
