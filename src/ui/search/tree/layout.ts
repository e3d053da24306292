import { NONE, type Forest } from './forest.ts';

/** Each leaf has a column of its own, and a parent stands midway over its children. Arrays are by node. */
export interface Layout {
  /** The nodes that are not folded away, parents first, from left to right. */
  readonly order: Int32Array;
  /** In columns. NaN if folded away. */
  readonly x: Float64Array;
  readonly depth: Int32Array;
  /** The distance to the nearest other node of its row. */
  readonly room: Float32Array;
  readonly columns: number;
  readonly rows: number;
  /** Around each inner tree. */
  readonly boxes: readonly { left: number; right: number; top: number; bottom: number }[];
}

/** Each node's children as a linked list: an inner tree first, then the side G = 0, then in the order of their ids. */
function childrenOf({ count, parent, host, marks, latest }: Forest, isUnfolded: (node: number) => boolean) {
  // The roots are the children of one more node, numbered `count`.
  const [first, next] = [new Int32Array(count + 1).fill(NONE), new Int32Array(count).fill(NONE)];
  const rank = (node: number) => {
    const { branch, id, parent: above } = marks[latest[node]];
    return above === undefined ? node - count - 1 : branch?.side === 'G' ? -1 : id;
  };
  for (let node = count - 1; node >= 0; node--) {
    if (host[node] !== NONE && !isUnfolded(host[node])) continue;
    const above = parent[node] === NONE ? count : parent[node];
    let [before, after] = [NONE, first[above]];
    while (after !== NONE && rank(after) < rank(node)) [before, after] = [after, next[after]];
    next[node] = after;
    if (before === NONE) first[above] = node;
    else next[before] = node;
  }
  return { first, next };
}

export function layOut(forest: Forest, isUnfolded: (node: number) => boolean): Layout {
  const { count, parent, host } = forest;
  const { first, next } = childrenOf(forest, isUnfolded);
  const x = new Float64Array(count).fill(NaN);
  const [depth, visits] = [new Int32Array(count), new Int32Array(count)];
  let [shown, columns, rows] = [0, 0, 0];
  // No recursion: a dive can be as deep as the tree is large.
  for (let node = first[count]; node !== NONE;) {
    visits[shown++] = node;
    depth[node] = parent[node] === NONE ? 0 : depth[parent[node]] + 1;
    rows = Math.max(rows, depth[node] + 1);
    if (first[node] !== NONE) {
      node = first[node];
      continue;
    }
    x[node] = columns++;
    for (; next[node] === NONE && parent[node] !== NONE; node = parent[node])
      x[parent[node]] = (x[first[parent[node]]] + x[node]) / 2;
    node = next[node];
  }

  const order = visits.subarray(0, shown);
  const room = new Float32Array(count).fill(Infinity);
  const lastOfRow = new Int32Array(rows).fill(NONE);
  const boxes = new Map<number, Layout['boxes'][number]>();
  for (const node of order) {
    const [left, at, row] = [lastOfRow[depth[node]], x[node], depth[node]];
    if (left !== NONE) room[left] = Math.min(room[left], (room[node] = at - x[left]));
    lastOfRow[row] = node;
    if (host[node] === NONE) continue;
    const box = boxes.get(host[node]) ?? { left: at, right: at, top: row, bottom: row };
    boxes.set(host[node], box);
    [box.left, box.right, box.bottom] = [Math.min(box.left, at), Math.max(box.right, at), Math.max(box.bottom, row)];
  }
  return { order, x, depth, room, columns, rows, boxes: [...boxes.values()] };
}

export type Direction = 'up' | 'down' | 'left' | 'right';

/** The parent, the first child, or the next node of the same row. */
export function neighbourOf({ parent }: Forest, { order, depth }: Layout, node: number, to: Direction): number {
  if (to === 'up') return parent[node];
  const at = order.indexOf(node);
  if (to === 'down') return parent[order[at + 1]] === node ? order[at + 1] : NONE;
  const isBeside = (other: number) => depth[other] === depth[node];
  return (to === 'left' ? order.subarray(0, at).findLast(isBeside) : order.subarray(at + 1).find(isBeside)) ?? NONE;
}
