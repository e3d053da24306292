import type { Pattern } from '../sparse.ts';
import { assemblyTree, type AssemblyTree } from './assembly-tree.ts';
import { accumulate, graphOf, inversePermutation } from './graph.ts';
import { minimumDegreeOrder } from './minimum-degree.ts';

/** The lower triangle by columns, in the pivot order, with the place of each entry among the given values. */
interface PermutedEntries {
  readonly entryStarts: Int32Array;
  readonly entryRows: Int32Array;
  readonly entrySources: Int32Array;
}

/** All that depends on the pattern alone. It never changes, and any number of factorisations may share it. */
export interface Analysis extends AssemblyTree, PermutedEntries {
  /** The rows below each front's pivots, rising. */
  readonly borders: Int32Array;
}

export function analyse(lower: Pattern): Analysis {
  const graph = graphOf(lower);
  const tree = assemblyTree(graph, minimumDegreeOrder(graph));
  const entries = permutedEntries(lower, inversePermutation(tree.permutation));
  return { ...tree, ...entries, borders: bordersOf(tree, entries) };
}

function permutedEntries({ rows, starts, indices }: Pattern, ranks: Int32Array): PermutedEntries {
  const entryStarts = new Int32Array(rows + 1);
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) entryStarts[Math.min(ranks[i], ranks[indices[k]]) + 1]++;
  }
  accumulate(entryStarts);
  const entryRows = new Int32Array(indices.length);
  const entrySources = new Int32Array(indices.length);
  const next = entryStarts.slice();
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const place = next[Math.min(ranks[i], ranks[indices[k]])]++;
      entryRows[place] = Math.max(ranks[i], ranks[indices[k]]);
      entrySources[place] = k;
    }
  }
  return { entryStarts, entryRows, entrySources };
}

/** A front's border joins the rows of its own entries to the borders of its children. */
function bordersOf(tree: AssemblyTree, { entryStarts, entryRows }: PermutedEntries): Int32Array {
  const { permutation, pivotStarts, childCounts, borderStarts } = tree;
  const borders = new Int32Array(borderStarts[childCounts.length]);
  const lastFront = new Int32Array(permutation.length).fill(-1);
  const waiting = new Int32Array(childCounts.length);
  let waitingCount = 0;
  let filled = 0;
  function join(front: number, rows: Int32Array, start: number, end: number): void {
    for (let k = start; k < end; k++) {
      const row = rows[k];
      if (row < pivotStarts[front + 1] || lastFront[row] === front) continue;
      lastFront[row] = front;
      borders[filled++] = row;
    }
  }
  for (let front = 0; front < childCounts.length; front++) {
    for (let c = 0; c < childCounts[front]; c++) {
      const child = waiting[--waitingCount];
      join(front, borders, borderStarts[child], borderStarts[child + 1]);
    }
    join(front, entryRows, entryStarts[pivotStarts[front]], entryStarts[pivotStarts[front + 1]]);
    borders.subarray(borderStarts[front], filled).sort();
    waiting[waitingCount++] = front;
  }
  return borders;
}
