import type { NodeMark } from '../../../methods/steps.ts';

export const NONE = -1;

/** The nodes that a list of marks describes. They are numbered as they first appear, so parents come first. */
export interface Forest<Mark extends NodeMark = NodeMark> {
  readonly marks: readonly Mark[];
  readonly count: number;
  /** By mark: its node, and the mark that it revises. */
  readonly nodeOf: Int32Array;
  readonly earlier: Int32Array;
  /** By node: its last mark. */
  readonly latest: Int32Array;
  /** By node. The root of an inner tree hangs from its host. */
  readonly parent: Int32Array;
  /** By node: the node whose inner tree it is in, and the size of its own inner trees. */
  readonly host: Int32Array;
  readonly inner: Int32Array;
}

export function forestOf<Mark extends NodeMark>(marks: readonly Mark[]): Forest<Mark> {
  const [nodeOf, earlier, latest, parent, host] = [0, 0, 0, 0, 0].map(() => new Int32Array(marks.length).fill(NONE));
  const inner = new Int32Array(marks.length);
  /** By host, then by id. */
  const trees = new Map<number, number[]>();
  let count = 0;
  marks.forEach((mark, k) => {
    const owner = mark.within === undefined ? NONE : (trees.get(NONE)?.[mark.within] ?? NONE);
    const known = trees.get(owner) ?? [];
    if (known.length === 0) trees.set(owner, known);
    const node = (mark.revises ? known[mark.id] : undefined) ?? count++;
    if (latest[node] === NONE) {
      parent[node] = mark.parent === undefined ? owner : (known[mark.parent] ?? owner);
      host[node] = owner;
      if (owner !== NONE) inner[owner]++;
    }
    known[mark.id] = nodeOf[k] = node;
    earlier[k] = latest[node];
    latest[node] = k;
  });
  return { marks, count, nodeOf, earlier, latest, parent, host, inner };
}

/** The node's last mark among the first `reached`. A node that is still to come has its last of all. */
export function markOf({ latest, earlier }: Forest, node: number, reached: number): number {
  let k = latest[node];
  while (k >= reached) k = earlier[k];
  return k === NONE ? latest[node] : k;
}

/** From the root down to the node. */
export function pathTo({ parent }: Forest, node: number): number[] {
  const path = [];
  for (let at = node; at !== NONE; at = parent[at]) path.push(at);
  return path.reverse();
}

/** The node whose inner tree holds the last incumbent. */
export function hostOfBest({ marks, nodeOf, host }: Forest): number {
  const node = nodeOf[marks.findLastIndex(({ fate }) => fate === 'incumbent')] ?? NONE;
  return node === NONE || host[node] === NONE ? node : host[node];
}
