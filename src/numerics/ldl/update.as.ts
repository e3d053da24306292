// The dense updates, where a large factorisation spends its time. Matrices are stored by columns of length `size`.
import { Reals, subtractScaled } from '../wasm/arrays.as';

/** column -= left * (row j of right)', over the entries start .. size - 1. Both factors have `rank` columns. */
export function updateColumn(column: Reals, left: Reals, right: Reals, j: i32, rank: i32, start: i32, size: i32): void {
  let p = 0;
  for (; p + 1 < rank; p += 2) {
    const a = left.from(p * size);
    const b = a.from(size);
    const aFactor = right.twice(p * size + j);
    const bFactor = right.twice(p * size + size + j);
    if (!v128.any_true(f64x2.abs(v128.or(aFactor, bFactor)))) continue;
    let i = start;
    for (; i + 1 < size; i += 2) {
      const change = f64x2.add(f64x2.mul(aFactor, a.pair(i)), f64x2.mul(bFactor, b.pair(i)));
      column.setPair(i, f64x2.sub(column.pair(i), change));
    }
    if (i < size) column[i] -= f64x2.extract_lane(aFactor, 0) * a[i] + f64x2.extract_lane(bFactor, 0) * b[i];
  }
  if (p < rank) subtractScaled(column, right[p * size + j], left.from(p * size), start, size);
}

/** matrix -= left * right', in the lower triangle from row and column `start` on. */
export function updateTriangle(matrix: Reals, left: Reals, right: Reals, rank: i32, start: i32, size: i32): void {
  if (rank === 0) return;
  let j = start;
  for (; (size - j) % 4 !== 0; j++) updateColumn(matrix.from(j * size), left, right, j, rank, j, size);
  for (; j < size; j += 4) {
    for (let i = j; i < size; i += 4) updateTile(matrix.from(j * size + i), left.from(i), right.from(j), rank, size);
  }
}

/** Four rows by four columns, held in eight registers. */
function updateTile(tile: Reals, left: Reals, right: Reals, rank: i32, size: i32): void {
  const second = tile.from(size);
  const third = second.from(size);
  const fourth = third.from(size);
  let top0 = tile.pair(0);
  let low0 = tile.pair(2);
  let top1 = second.pair(0);
  let low1 = second.pair(2);
  let top2 = third.pair(0);
  let low2 = third.pair(2);
  let top3 = fourth.pair(0);
  let low3 = fourth.pair(2);
  for (let p = 0; p < rank; p++) {
    const top = v128.load(changetype<usize>(left));
    const low = v128.load(changetype<usize>(left), 16);
    let factor = v128.load64_splat(changetype<usize>(right));
    top0 = f64x2.sub(top0, f64x2.mul(top, factor));
    low0 = f64x2.sub(low0, f64x2.mul(low, factor));
    factor = v128.load64_splat(changetype<usize>(right), 8);
    top1 = f64x2.sub(top1, f64x2.mul(top, factor));
    low1 = f64x2.sub(low1, f64x2.mul(low, factor));
    factor = v128.load64_splat(changetype<usize>(right), 16);
    top2 = f64x2.sub(top2, f64x2.mul(top, factor));
    low2 = f64x2.sub(low2, f64x2.mul(low, factor));
    factor = v128.load64_splat(changetype<usize>(right), 24);
    top3 = f64x2.sub(top3, f64x2.mul(top, factor));
    low3 = f64x2.sub(low3, f64x2.mul(low, factor));
    left = left.from(size);
    right = right.from(size);
  }
  tile.setPair(0, top0);
  tile.setPair(2, low0);
  second.setPair(0, top1);
  second.setPair(2, low1);
  third.setPair(0, top2);
  third.setPair(2, low2);
  fourth.setPair(0, top3);
  fourth.setPair(2, low3);
}
