// Reading a row or a column of the tableau, with the pivots that a trial has held back.
import { Reals } from '../../numerics/wasm/arrays.as';
import {
  capacity,
  columnsKept,
  held,
  heldColumns,
  heldRows,
  matrix,
  paddedRows,
  pivotColumn,
  pivotRow,
  rows,
  rowsKept,
  stride,
} from './state.as';

/** y += factor * x, over a multiple of 4 entries. */
export function addMultiple(y: Reals, factor: f64, x: Reals, count: i32): void {
  const f = f64x2.splat(factor);
  let from = x.address(0);
  for (let to = y.address(0), end = y.address(count); to < end; to += 32, from += 32) {
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(f, v128.load(from))));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(f, v128.load(from, 16))), 16);
  }
}

/** out += sum over k of factors[k * step] * vectors[k * length ...], four at a time to save loads and stores. */
function addHeld(out: Reals, count: i32, vectors: Reals, length: i32, factors: Reals, step: i32): void {
  let k = 0;
  for (; k + 3 < held; k += 4) {
    const f0 = factors.twice(k * step);
    const f1 = factors.twice((k + 1) * step);
    const f2 = factors.twice((k + 2) * step);
    const f3 = factors.twice((k + 3) * step);
    const gap = (length as usize) << 3;
    let from = vectors.address(k * length);
    for (let to = out.address(0), end = out.address(count); to < end; to += 16, from += 16) {
      const first = f64x2.add(f64x2.mul(f0, v128.load(from)), f64x2.mul(f1, v128.load(from + gap)));
      const second = f64x2.add(f64x2.mul(f2, v128.load(from + 2 * gap)), f64x2.mul(f3, v128.load(from + 3 * gap)));
      v128.store(to, f64x2.add(v128.load(to), f64x2.add(first, second)));
    }
  }
  for (; k < held; k++)
    if (factors[k * step] !== 0) addMultiple(out, factors[k * step], vectors.from(k * length), count);
}

/** Into `pivotRow`. */
export function fetchRow(i: i32): void {
  const source = matrix.from(i * stride);
  const out = pivotRow;
  const kept = columnsKept;
  const rowKept = rowsKept.twice(i);
  for (let j = 0, end = stride; j < end; j += 2)
    out.setPair(j, f64x2.mul(f64x2.mul(source.pair(j), kept.pair(j)), rowKept));
  addHeld(out, stride, heldRows, stride, heldColumns.from(i), capacity);
}

/** Into `pivotColumn`. */
export function fetchColumn(j: i32): void {
  const out = pivotColumn;
  const kept = rowsKept;
  const columnKept = columnsKept[j];
  const gap = (stride as usize) << 3;
  for (let i = 0, end = rows, from = matrix.address(j); i < end; i++, from += gap)
    out[i] = load<f64>(from) * kept[i] * columnKept;
  addHeld(out, paddedRows(), heldColumns, capacity, heldRows.from(j), stride);
}
