import { DisjointSets } from '../../numerics/disjoint-sets.ts';
import { MatrixBuilder, multiplyTransposed, rowOf, transpose } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Cone } from './cone.ts';

/** A part of a cone that shares no moving variable with the rest, and where its parts stand in the whole. */
export interface Block {
  readonly cone: Cone;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly corners: readonly number[];
}

/** An equality that leaves one variable no room to move. */
export interface Pin {
  readonly row: number;
  readonly column: number;
  readonly pivot: number;
}

/** How much a chain of pins may magnify a rounding error. */
const LARGEST_GROWTH = 1e4;

/** Equalities with one moving variable, and those that are left with one in turn. */
export function findPins({ matrix, signs, corners }: Cone): Pin[] {
  const biactive = new Set(corners.flatMap((row) => [row, row + 1]));
  const byColumn = transpose(matrix);
  const moving = Int32Array.from(signs, (_, i) => matrix.starts[i + 1] - matrix.starts[i]);
  /** Zero for a variable that still moves. */
  const growth = new Float64Array(matrix.columns);
  const pins: Pin[] = [];
  const queue = [...moving.keys()].filter((i) => moving[i] === 1);
  for (const row of queue) {
    if (moving[row] !== 1 || signs[row] !== '*' || biactive.has(row)) continue;
    const { indices, values } = rowOf(matrix, row);
    const k = indices.findIndex((j) => growth[j] === 0);
    const grown =
      values.reduce((total, value, l) => total + Math.abs(value) * growth[indices[l]], 1) / Math.abs(values[k]);
    if (grown > LARGEST_GROWTH) continue;
    growth[indices[k]] = grown;
    pins.push({ row, column: indices[k], pivot: values[k] });
    for (const i of rowOf(byColumn, indices[k]).indices) if (--moving[i] === 1) queue.push(i);
  }
  return pins;
}

/** Gives the pins, whose multipliers must be zero so far, the ones that balance `gradient` in their variables. */
export function balancePins({ matrix }: Cone, pins: readonly Pin[], gradient: Vector, multipliers: Vector): Vector {
  const total = multiplyTransposed(matrix, multipliers);
  for (const { row, column, pivot } of pins.toReversed()) {
    multipliers[row] = (gradient[column] - total[column]) / pivot;
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++)
      total[matrix.indices[k]] += matrix.values[k] * multipliers[row];
  }
  return multipliers;
}

export type Removed = Partial<Record<'rows' | 'columns', ReadonlySet<number>>>;

/** The cone without some rows and columns. If `apart`, the first block has all that no pair touches, and the others are connected. */
export function blocksOf(cone: Cone, removed: Removed, apart: boolean): Block[] {
  const { matrix, signs, corners, gradient } = cone;
  const groupOf = apart ? groups(cone, removed) : () => 0;
  const parts: { rows: number[]; columns: number[]; corners: number[] }[] = [{ rows: [], columns: [], corners: [] }];
  const partAt = (node: number) => (parts[groupOf(node)] ??= { rows: [], columns: [], corners: [] });
  const place = new Int32Array(matrix.rows + matrix.columns).fill(-1);
  for (let i = 0; i < matrix.rows; i++) if (!removed.rows?.has(i)) place[i] = partAt(i).rows.push(i) - 1;
  for (let j = 0, node = matrix.rows; j < matrix.columns; j++, node++)
    if (!removed.columns?.has(j)) place[node] = partAt(node).columns.push(j) - 1;
  corners.forEach((row, k) => partAt(row).corners.push(k));

  return parts.map((part) => {
    const builder = new MatrixBuilder();
    for (const i of part.rows) {
      for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
        const column = place[matrix.rows + matrix.indices[k]];
        if (column >= 0) builder.add(place[i], column, matrix.values[k]);
      }
    }
    const own: Cone = {
      gradient: Float64Array.from(part.columns, (j) => gradient[j]),
      matrix: builder.build(part.rows.length, part.columns.length),
      signs: part.rows.map((i) => signs[i]),
      corners: part.corners.map((k) => place[corners[k]]),
    };
    return { ...part, cone: own };
  });
}

/** Numbers the connected groups of rows and columns (columns after rows) that hold a pair from 1, and the rest 0. */
function groups({ matrix, corners }: Cone, removed: Removed): (node: number) => number {
  const sets = new DisjointSets(matrix.rows + matrix.columns);
  for (let i = 0; i < matrix.rows; i++)
    for (const j of rowOf(matrix, i).indices)
      if (!removed.rows?.has(i) && !removed.columns?.has(j)) sets.join(i, matrix.rows + j);
  for (const row of corners) sets.join(row, row + 1);
  const numbers = new Map<number, number>();
  for (const row of corners) if (!numbers.has(sets.root(row))) numbers.set(sets.root(row), numbers.size + 1);
  return (node) => numbers.get(sets.root(node)) ?? 0;
}
