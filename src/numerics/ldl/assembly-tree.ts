import { accumulate, inversePermutation, type Graph } from './graph.ts';

const NONE = -1;

/** Fronts in postorder. Front f eliminates the nodes permutation[pivotStarts[f] .. pivotStarts[f + 1] - 1]. */
export interface AssemblyTree {
  readonly permutation: Int32Array;
  readonly pivotStarts: Int32Array;
  readonly childCounts: Int32Array;
  /** Running totals of the number of rows below each front's pivots. */
  readonly borderStarts: Int32Array;
}

/** Groups the columns of L into fronts. The order changes, but only in ways that keep the fill. */
export function assemblyTree(graph: Graph, order: Int32Array): AssemblyTree {
  const { size } = graph;
  const { parents, counts } = eliminationTree(graph, order);
  const { tops, widths } = amalgamate(parents, counts);

  // A front is named by its last column. Subtrees are counted upwards, and then given their ranges downwards.
  const subtree = new Int32Array(size);
  let frontCount = 0;
  for (let j = 0; j < size; j++) {
    if (tops[j] !== j) continue;
    frontCount++;
    subtree[j]++;
    if (parents[j] !== NONE) subtree[tops[parents[j]]] += subtree[j];
  }
  const numbers = new Int32Array(size);
  const rangeEnds = new Int32Array(size + 1);
  rangeEnds[size] = frontCount;
  const pivotStarts = new Int32Array(frontCount + 1);
  const borderStarts = new Int32Array(frontCount + 1);
  const childCounts = new Int32Array(frontCount);
  for (let j = size - 1; j >= 0; j--) {
    if (tops[j] !== j) continue;
    const parent = parents[j] === NONE ? size : tops[parents[j]];
    numbers[j] = rangeEnds[j] = rangeEnds[parent] - 1;
    rangeEnds[parent] -= subtree[j];
    pivotStarts[numbers[j] + 1] = widths[j];
    borderStarts[numbers[j] + 1] = counts[j];
    if (parent < size) childCounts[numbers[parent]]++;
  }
  accumulate(pivotStarts);
  accumulate(borderStarts);

  const permutation = new Int32Array(size);
  const next = pivotStarts.slice();
  for (let j = 0; j < size; j++) permutation[next[numbers[tops[j]]]++] = order[j];
  return { permutation, pivotStarts, childCounts, borderStarts };
}

/** Each column's parent, and its number of entries below the diagonal, by walking the subtree of each row of L. */
function eliminationTree({ size, starts, neighbours }: Graph, order: Int32Array) {
  const ranks = inversePermutation(order);
  const parents = new Int32Array(size).fill(NONE);
  const counts = new Int32Array(size);
  const lastRow = new Int32Array(size).fill(NONE);
  for (let i = 0; i < size; i++) {
    for (let k = starts[order[i]], end = starts[order[i] + 1]; k < end; k++) {
      for (let j = ranks[neighbours[k]]; j < i && lastRow[j] !== i; j = parents[j]) {
        if (parents[j] === NONE) parents[j] = i;
        lastRow[j] = i;
        counts[j]++;
      }
    }
  }
  return { parents, counts };
}

/** Joins a front to its parent where that stores few zeros: wide fronts run faster and offer more pivots. */
function amalgamate(parents: Int32Array, counts: Int32Array) {
  const size = parents.length;
  const widths = new Int32Array(size).fill(1);
  const zeros = new Float64Array(size);
  const tops = new Int32Array(size);
  for (let j = 0; j < size; j++) {
    const parent = parents[j];
    tops[j] = j;
    if (parent === NONE) continue;
    const width = widths[j] + widths[parent];
    const added = widths[j] * (widths[parent] + counts[parent] - counts[j]);
    const total = zeros[j] + zeros[parent] + added;
    const share = total / (width * (counts[parent] + (width + 1) / 2));
    if (added > 0 && share > (width <= 4 ? 0.6 : width <= 16 ? 0.3 : 0.08)) continue;
    tops[j] = parent;
    widths[parent] = width;
    zeros[parent] = total;
  }
  for (let j = size - 1; j >= 0; j--) tops[j] = tops[tops[j]];
  return { tops, widths };
}
