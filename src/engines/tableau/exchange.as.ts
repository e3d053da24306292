// The operations that change a tableau: moving a column, exchanging it with a row, changing bounds and bases.
import { clear, copyScaled, dot, Reals } from '../../numerics/wasm/arrays.as';
import { addMultiple, fetchColumn, fetchRow } from './fetch.as';
import {
  basic,
  capacity,
  ceilings,
  columns,
  columnsKept,
  columnValues,
  costs,
  countPivot,
  floors,
  frees,
  held,
  heldColumns,
  heldRows,
  lower,
  matrix,
  nonbasic,
  paddedRows,
  pivotColumn,
  pivotRow,
  places,
  reducedCosts,
  rows,
  rowsKept,
  rowValues,
  signs,
  stride,
  targets,
  tolerances,
  upper,
  weights,
} from './state.as';

/** An entry below this is what is left of a cancellation. */
const RESIDUE = 1e-14;
const SINGULAR = 1e-10;

function describeColumn(j: i32): void {
  const variable = nonbasic[j];
  const canRise = columnValues[j] < upper[variable];
  const canFall = columnValues[j] > lower[variable];
  const fixed = lower[variable] >= upper[variable];
  signs[j] = fixed ? 0 : f64(canRise) - f64(canFall);
  frees[j] = f64(canRise && canFall);
}

export function describeRow(i: i32): void {
  const variable = basic[i];
  floors[i] = lower[variable] - tolerances[variable];
  ceilings[i] = upper[variable] + tolerances[variable];
}

/** Puts column j at `value`, and the rows follow. `pivotColumn` must hold it. */
export function moveFetched(j: i32, value: f64): void {
  addMultiple(rowValues, value - columnValues[j], pivotColumn, paddedRows());
  columnValues[j] = value;
  describeColumn(j);
}

export function move(j: i32, value: f64): void {
  if (value === columnValues[j]) return describeColumn(j);
  fetchColumn(j);
  moveFetched(j, value);
}

export function setBounds(variable: i32, low: f64, high: f64): void {
  lower[variable] = low;
  upper[variable] = high;
  const place = places[variable];
  if (place >= 0) return describeRow(place);
  const j = ~place;
  const atUpper = high < Infinity && (signs[j] < 0 || low === -Infinity || columnValues[j] === high);
  move(j, atUpper ? high : low > -Infinity ? low : columnValues[j]);
}

/** row += factor * change. Returns the new squared norm. */
function updateRow(row: Reals, factor: f64, change: Reals, count: i32): f64 {
  const f = f64x2.splat(factor);
  let even = f64x2.splat(0);
  let odd = even;
  let from = change.address(0);
  for (let to = row.address(0), end = row.address(count); to < end; to += 32, from += 32) {
    const a = f64x2.add(v128.load(to), f64x2.mul(f, v128.load(from)));
    const b = f64x2.add(v128.load(to, 16), f64x2.mul(f, v128.load(from, 16)));
    v128.store(to, a);
    v128.store(to, b, 16);
    even = f64x2.add(even, f64x2.mul(a, a));
    odd = f64x2.add(odd, f64x2.mul(b, b));
  }
  even = f64x2.add(even, odd);
  return f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
}

function updateMatrix(r: i32, q: i32): void {
  const change = pivotRow;
  const factors = pivotColumn;
  const count = stride;
  for (let i = 0, end = rows; i < end; i++) {
    const factor = factors[i];
    if (factor === 0 || i === r) continue;
    const row = matrix.from(i * count);
    row[q] = 0;
    if (abs(factor) > RESIDUE) weights[i] = 1 + updateRow(row, factor, change, count);
  }
  copyScaled(matrix.from(r * count), 1, change, 0, count);
}

/** Keeps the update as a product. The norms of the rows are then estimated, as in Devex. */
function holdUpdate(r: i32, q: i32, weight: f64): void {
  for (let k = 0; k < held; k++) heldColumns[k * capacity + r] = heldRows[k * stride + q] = 0;
  rowsKept[r] = columnsKept[q] = 0;
  pivotColumn[r] = 1;
  copyScaled(heldRows.from(held * stride), 1, pivotRow, 0, stride);
  const kept = heldColumns.from(held * capacity);
  const factors = pivotColumn;
  const norms = weights;
  const added = f64x2.splat(weight);
  for (let i = 0, end = paddedRows(); i < end; i += 2) {
    const factor = factors.pair(i);
    kept.setPair(i, factor);
    norms.setPair(i, f64x2.pmax(norms.pair(i), f64x2.mul(f64x2.mul(factor, factor), added)));
  }
}

/** Row r leaves at `value` and column q enters. `pivotRow` and `pivotColumn` must hold them. */
export function exchangeFetched(r: i32, q: i32, value: f64): void {
  const pivot = pivotRow[q];
  const step = (value - rowValues[r]) / pivot;
  addMultiple(rowValues, step, pivotColumn, paddedRows());
  rowValues[r] = columnValues[q] + step;
  columnValues[q] = value;

  copyScaled(pivotRow, -1 / pivot, pivotRow, 0, stride);
  pivotRow[q] = 1 / pivot;
  const price = reducedCosts[q];
  reducedCosts[q] = 0;
  addMultiple(reducedCosts, price, pivotRow, stride);
  const weight = 1 + dot(pivotRow, pivotRow, 0, stride);
  if (held >= 0) holdUpdate(r, q, weight);
  else updateMatrix(r, q);
  weights[r] = weight;

  const entering = nonbasic[q];
  places[(nonbasic[q] = basic[r])] = ~q;
  places[(basic[r] = entering)] = r;
  describeColumn(q);
  describeRow(r);
  countPivot();
}

export function exchange(r: i32, q: i32, value: f64): void {
  fetchRow(r);
  fetchColumn(q);
  exchangeFetched(r, q, value);
}

/** Computes the reduced costs afresh. */
export function reprice(): void {
  clear(reducedCosts, 0, stride);
  for (let j = 0; j < columns; j++) reducedCosts[j] = costs[nonbasic[j]];
  for (let i = 0; i < rows; i++) {
    if (costs[basic[i]] === 0) continue;
    fetchRow(i);
    addMultiple(reducedCosts, costs[basic[i]], pivotRow, stride);
  }
}

/** Takes in a row that has been written into `matrix`. */
export function addedRow(i: i32): void {
  const row = matrix.from(i * stride);
  rowValues[i] = dot(row, columnValues, 0, stride);
  weights[i] = 1 + dot(row, row, 0, stride);
  describeRow(i);
}

/** Computes the basic values afresh. */
export function revalue(): void {
  for (let j = 0; j < columns; j++) describeColumn(j);
  for (let i = 0; i < rows; i++) addedRow(i);
}

/** Pivots to the basis of `targets`, or as near to it as is not singular. */
export function rebase(): void {
  for (let j = 0; j < columns; j++) {
    if (!isNaN(targets[nonbasic[j]])) continue;
    fetchColumn(j);
    let r = -1;
    let largest = SINGULAR;
    for (let i = 0; i < rows; i++) {
      if (abs(pivotColumn[i]) > largest && !isNaN(targets[basic[i]])) largest = abs(pivotColumn[(r = i)]);
    }
    if (r < 0) continue;
    fetchRow(r);
    exchangeFetched(r, j, 0);
  }
  for (let j = 0; j < columns; j++) {
    const variable = nonbasic[j];
    const resting = lower[variable] > -Infinity ? lower[variable] : upper[variable] < Infinity ? upper[variable] : 0;
    columnValues[j] = isFinite(targets[variable]) ? targets[variable] : resting;
  }
  revalue();
  reprice();
}
