import { forEachEntry, type SparseMatrix } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Entries that are further apart than this may hide behind a tolerance, unless rows and columns are rescaled. */
const WIDE = 2 ** 16;
const PASSES = 20;

/** What the units of a program have to suit. */
export interface Coefficients {
  readonly matrix: SparseMatrix;
  readonly cost: Vector;
  readonly hessian?: SparseMatrix;
  /** These keep their units. */
  readonly integers?: readonly number[];
}

function spreadOf(values: Vector, given?: number): number {
  let [least, most] = [given ?? Infinity, given ?? 0];
  for (let k = 0; k < values.length; k++) {
    if (values[k] === 0) continue;
    least = Math.min(least, Math.abs(values[k]));
    most = Math.max(most, Math.abs(values[k]));
  }
  return most / least;
}

/** The objective as rows: its cost, and the roots of its curvatures, which change with the units as a cost does. */
function objectiveRows({ cost, hessian }: Coefficients): Vector[] {
  if (!hessian) return [cost];
  const roots = new Float64Array(cost.length);
  forEachEntry(hessian, (i, j, value) => i === j && (roots[j] = Math.sqrt(Math.abs(value))));
  return [cost, roots];
}

/** A variable's own bounds count as rows with the entry 1. */
export const isBadlyScaled = (program: Coefficients): boolean =>
  spreadOf(program.matrix.values, 1) > WIDE || objectiveRows(program).some((row, k) => spreadOf(row) ** (k + 1) > WIDE);

/**
 * Powers of two for the rows and columns that bring the logarithms of the entries as near to 0 as can be (Curtis and
 * Reid 1972). The entries that result are much the same whatever units the program came in.
 */
export function balance(program: Coefficients): { rows: Vector; columns: Vector } {
  const { matrix, integers = [] } = program;
  const entries: [row: number, column: number, size: number][] = [];
  const add = (i: number, j: number, value: number) => value !== 0 && entries.push([i, j, Math.log2(Math.abs(value))]);
  forEachEntry(matrix, add);
  objectiveRows(program).forEach((row, k) => row.forEach((value, j) => add(matrix.rows + k, j, value)));

  const shifts = [new Float64Array(matrix.rows + 2), new Float64Array(matrix.columns)];
  for (let pass = 0; pass < 2 * PASSES; pass++) {
    const side = pass % 2;
    const [means, others] = [shifts[side].fill(0), shifts[1 - side]];
    const counts = new Float64Array(means.length);
    for (const entry of entries) {
      const k = entry[side];
      means[k] += (-entry[2] - others[entry[1 - side]] - means[k]) / ++counts[k];
    }
    for (const j of integers) shifts[1][j] = 0;
  }
  const [rows, columns] = shifts.map((logs) => logs.map((shift) => 2 ** Math.round(shift)));
  return { rows: rows.subarray(0, matrix.rows), columns };
}
