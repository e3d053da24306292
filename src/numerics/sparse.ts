import type { Vector } from './vector.ts';

/** Compressed rows: row i holds the entries starts[i] .. starts[i + 1] - 1, in rising order of column, none twice. */
export interface Pattern {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
}

export interface SparseMatrix extends Pattern {
  readonly values: Vector;
}

export interface SparseRow {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** The pattern that holds the given entries, and where each of them lands in it. Repeats share a place. */
export function patternOf(
  rows: number,
  columns: number,
  rowIndices: ArrayLike<number>,
  columnIndices: ArrayLike<number>,
): { pattern: Pattern; places: Int32Array } {
  const order = sortedBy(rowIndices, rows, sortedBy(columnIndices, columns));
  const starts = new Int32Array(rows + 1);
  const indices = new Int32Array(order.length);
  const places = new Int32Array(order.length);
  let size = 0;
  for (let k = 0, lastRow = -1; k < order.length; k++) {
    const entry = order[k];
    const row = rowIndices[entry];
    if (row !== lastRow || columnIndices[entry] !== indices[size - 1]) {
      indices[size++] = columnIndices[entry];
      starts[row + 1]++;
    }
    lastRow = row;
    places[entry] = size - 1;
  }
  for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
  return { pattern: { rows, columns, starts, indices: indices.slice(0, size) }, places };
}

/** A stable counting sort of the positions of `keys`, taken in the order `within`. */
function sortedBy(keys: ArrayLike<number>, range: number, within?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < range; key++) next[key + 1] += next[key];
  const order = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) {
    const position = within ? within[k] : k;
    order[next[keys[position]]++] = position;
  }
  return order;
}

/** Collects entries in any order. Repeated entries add up. */
export class MatrixBuilder {
  private readonly rowIndices: number[] = [];
  private readonly columnIndices: number[] = [];
  private readonly entries: number[] = [];

  add(row: number, column: number, value: number): void {
    this.rowIndices.push(row);
    this.columnIndices.push(column);
    this.entries.push(value);
  }

  addRow(row: number, { indices, values }: SparseRow, factor = 1): void {
    for (let k = 0; k < indices.length; k++) this.add(row, indices[k], factor * values[k]);
  }

  build(rows: number, columns: number): SparseMatrix {
    const { pattern, places } = patternOf(rows, columns, this.rowIndices, this.columnIndices);
    const values = new Float64Array(pattern.indices.length);
    for (let k = 0; k < places.length; k++) values[places[k]] += this.entries[k];
    return { ...pattern, values };
  }
}

export function fromRows(rows: readonly SparseRow[], columns: number): SparseMatrix {
  const builder = new MatrixBuilder();
  rows.forEach((row, i) => builder.addRow(i, row));
  return builder.build(rows.length, columns);
}

export function fromDense(rows: readonly ArrayLike<number>[], columns = rows[0]?.length ?? 0): SparseMatrix {
  const builder = new MatrixBuilder();
  rows.forEach((row, i) => {
    for (let j = 0; j < columns; j++) if (row[j] !== 0) builder.add(i, j, row[j]);
  });
  return builder.build(rows.length, columns);
}

/** A view, not a copy. */
export function rowOf({ starts, indices, values }: SparseMatrix, i: number): { indices: Int32Array; values: Vector } {
  return { indices: indices.subarray(starts[i], starts[i + 1]), values: values.subarray(starts[i], starts[i + 1]) };
}

export function denseRow({ columns, starts, indices, values }: SparseMatrix, i: number): Vector {
  const row = new Float64Array(columns);
  for (let k = starts[i]; k < starts[i + 1]; k++) row[indices[k]] = values[k];
  return row;
}

export const toDense = (matrix: SparseMatrix): Vector[] =>
  Array.from({ length: matrix.rows }, (_, i) => denseRow(matrix, i));

export function forEachEntry(matrix: SparseMatrix, visit: (row: number, column: number, value: number) => void): void {
  const { rows, starts, indices, values } = matrix;
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) visit(i, indices[k], values[k]);
}

export const absolute = (matrix: SparseMatrix): SparseMatrix => ({ ...matrix, values: matrix.values.map(Math.abs) });

export function transpose(matrix: SparseMatrix): SparseMatrix {
  const builder = new MatrixBuilder();
  forEachEntry(matrix, (i, j, value) => builder.add(j, i, value));
  return builder.build(matrix.columns, matrix.rows);
}

export function multiply(matrix: SparseMatrix, x: Vector, out: Vector = new Float64Array(matrix.rows)): Vector {
  const { rows, starts, indices, values } = matrix;
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) total += values[k] * x[indices[k]];
    out[i] = total;
  }
  return out;
}

export function multiplyTransposed(
  matrix: SparseMatrix,
  y: Vector,
  out: Vector = new Float64Array(matrix.columns),
): Vector {
  const { rows, starts, indices, values } = matrix;
  out.fill(0);
  for (let i = 0; i < rows; i++) {
    if (y[i] === 0) continue;
    for (let k = starts[i]; k < starts[i + 1]; k++) out[indices[k]] += values[k] * y[i];
  }
  return out;
}

/** The product with the symmetric matrix whose lower triangle is given. */
export function multiplySymmetric(lower: SparseMatrix, x: Vector, out: Vector = new Float64Array(lower.rows)): Vector {
  const { rows, starts, indices, values } = lower;
  out.fill(0);
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = indices[k];
      out[i] += values[k] * x[j];
      if (j !== i) out[j] += values[k] * x[i];
    }
  }
  return out;
}
