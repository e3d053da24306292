import { argmin, matrixFrom, supportOf, times, type Matrix } from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Vertices count from 0. */
export interface Graph {
  readonly order: number;
  joined(i: number, j: number): boolean;
}

/** sigma (E - A) - E. Its least value on the simplex is sigma / omega - 1 (Motzkin and Straus 1965). */
export const cliqueMatrix = ({ order, joined }: Graph, sigma: number): Matrix =>
  matrixFrom(order, order, (i, j) => (i !== j && joined(i, j) ? -1 : sigma - 1));

/** A matrix with `low` on the edges of a graph and `high` elsewhere. Its least value is low + (high - low) / omega. */
export interface MatrixGraph extends Graph {
  readonly low: number;
  readonly high: number;
}

export function graphOf(M: Matrix): MatrixGraph | undefined {
  const high = M[0][0];
  const low = M.reduce((least, row) => Math.min(least, row[argmin(row)]), high);
  const twoValued = M.every((row, i) => row[i] === high && row.every((value) => value === high || value === low));
  return twoValued && low < high ? { order: M.length, joined: (i, j) => M[i][j] === low, low, high } : undefined;
}

/** A clique in the support of x whose barycentre has a value no higher: weight moves freely between unjoined vertices. */
export function cliqueWithin(M: Matrix, graph: Graph, point: Vector): number[] {
  const x = point.slice();
  const slopes = times(M, x);
  const support = supportOf(x);
  for (const i of support) {
    for (const j of support) {
      if (j <= i || x[i] === 0 || x[j] === 0 || graph.joined(i, j)) continue;
      const [kept, dropped] = slopes[i] <= slopes[j] ? [i, j] : [j, i];
      for (const k of support) slopes[k] += x[dropped] * (M[kept][k] - M[dropped][k]);
      [x[kept], x[dropped]] = [x[kept] + x[dropped], 0];
    }
  }
  return supportOf(x);
}
