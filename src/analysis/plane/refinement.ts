import type { Point } from './geometry.ts';

/** Labels on a lattice over the unit square, row by row from the bottom. A negative one is not known yet. */
export interface Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly labels: Int16Array;
}

const placeOfNode = ({ columns, rows }: Lattice, node: number): Point => [
  (node % columns) / (columns - 1),
  rows > 1 ? Math.floor(node / columns) / (rows - 1) : 0.5,
];

const UNKNOWN = -1;
/** Up to this many cells a side every node is sampled, since a small region may lie between agreeing nodes. */
const SAMPLED_WHOLE = 16;

/** A map that is sampled from coarse to fine. On the finer lattices only the borders between labels are sampled. */
export class Refinement {
  private lattice: Lattice;
  private guesses: Int16Array;

  /** With `rows` 1 the map is a line. */
  constructor(cells: number, rows = cells + 1) {
    this.lattice = { columns: cells + 1, rows, labels: new Int16Array((cells + 1) * rows).fill(UNKNOWN) };
    this.guesses = this.lattice.labels.slice();
  }

  get cells(): number {
    return this.lattice.columns - 1;
  }

  /** The nodes of this lattice that are still to be sampled. */
  open(): { node: number; at: Point }[] {
    const { labels } = this.lattice;
    return [...labels.keys()]
      .filter((node) => labels[node] === UNKNOWN)
      .map((node) => ({ node, at: placeOfNode(this.lattice, node) }));
  }

  set(node: number, label: number): void {
    this.lattice.labels[node] = this.guesses[node] = label;
  }

  /** Halves the cells. */
  refine(): void {
    const coarse = this.lattice;
    const [columns, rows] = [2 * coarse.columns - 1, 2 * coarse.rows - 1];
    const labels = new Int16Array(columns * rows);
    this.guesses = new Int16Array(labels.length);
    const near = (k: number, count: number) =>
      k % 2 === 1 ? [(k - 1) / 2, (k + 1) / 2] : [k / 2 - 1, k / 2, k / 2 + 1].filter((own) => own >= 0 && own < count);
    for (let node = 0; node < labels.length; node++) {
      const [i, j] = [node % columns, Math.floor(node / columns)];
      const guess = coarse.labels[(j >> 1) * coarse.columns + (i >> 1)];
      const agree = near(j, coarse.rows).every((row) =>
        near(i, coarse.columns).every((column) => coarse.labels[row * coarse.columns + column] === guess),
      );
      const isOld = i % 2 === 0 && j % 2 === 0;
      this.guesses[node] = guess;
      labels[node] = isOld || (agree && columns - 1 > SAMPLED_WHOLE) ? guess : UNKNOWN;
    }
    this.lattice = { columns, rows, labels };
  }

  /** The map so far. An open node has its neighbour's label. */
  snapshot(): Lattice {
    return { ...this.lattice, labels: this.guesses.slice() };
  }
}

/** For each label, the node that lies deepest inside its region. */
export function heartsOf(lattice: Lattice): Map<number, Point> {
  const { columns, rows, labels } = lattice;
  const depth = new Float64Array(labels.length).fill(Infinity);
  const steps =
    rows > 1
      ? [
          [1, 0],
          [0, 1],
          [1, 1],
          [-1, 1],
        ]
      : [[1, 0]];
  for (const sign of [-1, 1]) {
    for (let k = 0; k < labels.length; k++) {
      const node = sign < 0 ? k : labels.length - 1 - k;
      for (const [across, up] of steps) {
        const [i, j] = [(node % columns) + sign * across, Math.floor(node / columns) + sign * up];
        const isSame = i >= 0 && i < columns && j >= 0 && j < rows && labels[j * columns + i] === labels[node];
        depth[node] = Math.min(depth[node], isSame ? depth[j * columns + i] + 1 : 1);
      }
    }
  }
  const deepest = new Map<number, number[]>();
  labels.forEach((label, node) => {
    const best = deepest.get(label);
    if (!best || depth[node] > depth[best[0]]) deepest.set(label, [node]);
    else if (depth[node] === depth[best[0]]) best.push(node);
  });
  deepest.delete(UNKNOWN);
  // The middle of a strip; but thin lines often meet in their middle, where a name would be ambiguous.
  const along = (nodes: number[]) => nodes[nodes.length >> (depth[nodes[0]] > 1 ? 1 : 2)];
  return new Map([...deepest].map(([label, nodes]) => [label, placeOfNode(lattice, along(nodes))]));
}
