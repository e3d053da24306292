import type { Pattern } from '../sparse.ts';

/** The neighbours of node i are neighbours[starts[i] .. starts[i + 1] - 1]. No node is its own. */
export interface Graph {
  readonly size: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
}

/** The graph of the symmetric matrix with this lower triangle. */
export function graphOf({ rows: size, starts: rowStarts, indices }: Pattern): Graph {
  const starts = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1] && indices[k] < i; k++) {
      starts[i + 1]++;
      starts[indices[k] + 1]++;
    }
  }
  accumulate(starts);
  const neighbours = new Int32Array(starts[size]);
  const next = starts.slice();
  for (let i = 0; i < size; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1] && indices[k] < i; k++) {
      neighbours[next[i]++] = indices[k];
      neighbours[next[indices[k]]++] = i;
    }
  }
  return { size, starts, neighbours };
}

/** Turns counts into running totals, in place. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

export function inversePermutation(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
  return inverse;
}
