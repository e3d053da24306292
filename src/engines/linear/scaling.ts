import type { LinearProgram } from '../../model/programs.ts';
import { forEachEntry, type SparseMatrix } from '../../numerics/sparse.ts';
import { filled, normInf, type Vector } from '../../numerics/vector.ts';
import type { Answer } from './backend.ts';

/** Factors on the rows and columns, all powers of two so that no digit is lost, and the matrix that they give. */
export interface Scaling {
  readonly rows: Vector;
  readonly columns: Vector;
  readonly matrix: SparseMatrix;
}

/** The power of two that brings `size` near to 1. */
export const normaliser = (size: number): number =>
  size > 1e-100 && size < Infinity ? 2 ** -Math.round(Math.log2(size)) : 1;

export function scalingBy(matrix: SparseMatrix, rows: Vector, columns: Vector): Scaling {
  const values = new Float64Array(matrix.values.length);
  let k = 0;
  forEachEntry(matrix, (i, j, value) => (values[k++] = rows[i] * value * columns[j]));
  return { rows, columns, matrix: { ...matrix, values } };
}

/** Enlarges small rows, which the libraries would drop or count as met, and shrinks only huge ones. */
export function rowScaling(matrix: SparseMatrix): Scaling {
  const largest = new Float64Array(matrix.rows);
  forEachEntry(matrix, (i, _, value) => (largest[i] = Math.max(largest[i], Math.abs(value))));
  const rows = largest.map((size) => (size < 0.5 ? normaliser(size) : size > 2 ** 20 ? normaliser(size / 2 ** 20) : 1));
  return scalingBy(matrix, rows, filled(matrix.columns, 1));
}

/**
 * Ruiz's equilibration: the largest entry of every row and column comes near to 1. That alone can leave the other
 * entries tiny, so where those matter it starts from `balanced` factors.
 */
export function equilibration(matrix: SparseMatrix, balanced?: Pick<Scaling, 'rows' | 'columns'>): Scaling {
  let scaling = balanced ? scalingBy(matrix, balanced.rows, balanced.columns) : rowScaling(matrix);
  for (let pass = 0; pass < 8; pass++) {
    const inRow = new Float64Array(matrix.rows);
    const inColumn = new Float64Array(matrix.columns);
    forEachEntry(scaling.matrix, (i, j, value) => {
      inRow[i] = Math.max(inRow[i], Math.abs(value));
      inColumn[j] = Math.max(inColumn[j], Math.abs(value));
    });
    const improved = (factors: Vector, sizes: Vector) => factors.map((f, i) => f * normaliser(Math.sqrt(sizes[i])));
    scaling = scalingBy(matrix, improved(scaling.rows, inRow), improved(scaling.columns, inColumn));
  }
  return scaling;
}

/** Whether an entry that a library may take for zero could matter, because its variable can be huge. */
export function hasFaintEntries({ matrix }: Scaling, { lower, upper }: LinearProgram): boolean {
  return matrix.values.some((value, k) => {
    const j = matrix.indices[k];
    return Math.abs(value) < 1e-7 && Math.abs(value) * Math.max(-lower[j], upper[j]) > 1e-7;
  });
}

/** The program for a library, with its largest cost near to 1 or above, and the way back for the answer. */
export function scaledProgram(program: LinearProgram, { rows, columns, matrix }: Scaling) {
  const costs = program.cost.map((c, j) => c * columns[j]);
  const size = normInf(costs);
  const weight = size < 1 ? normaliser(size) : size > 2 ** 10 ? normaliser(size / 2 ** 10) : 1;
  const scaled: LinearProgram = {
    matrix,
    cost: costs.map((c) => c * weight),
    // Bounds that cross by a rounding error are made equal.
    lower: program.lower.map((bound, j) => Math.min(bound, program.upper[j]) / columns[j]),
    upper: program.upper.map((bound, j) => bound / columns[j]),
    rowLower: program.rowLower.map((bound, i) => Math.min(bound, program.rowUpper[i]) * rows[i]),
    rowUpper: program.rowUpper.map((bound, i) => bound * rows[i]),
  };
  function restore(answer: Answer): Answer {
    if (answer.status !== 'optimal') return answer;
    const rowDuals = answer.rowDuals.map((dual, i) => (dual * rows[i]) / weight);
    return { status: 'optimal', x: answer.x.map((value, j) => value * columns[j]), rowDuals };
  }
  return { scaled, weight, restore };
}
