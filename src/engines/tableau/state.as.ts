// The memory of one tableau: basic[i] = sum over j of matrix[i, j] * nonbasic[j]. Everything here is scaled.
import { Integers, Reals } from '../../numerics/wasm/arrays.as';

/** The most pivots that a trial can hold back. */
export const TRIAL_PIVOTS = 64;

export let columns = 0;
export let rows = 0;
/** The length of a row in memory, a multiple of 4. What lies past `columns` is zero. */
export let stride = 0;
export let capacity = 0;

export let matrix!: Reals;
export let costs!: Reals;
export let pivotRow!: Reals;
export let pivotColumn!: Reals;
export let scratch!: Reals;
/** For `rebase`, by variable: the value to hold it at, or NaN to make it basic. */
export let targets!: Reals;

// From here to `places` is one block, which is all that a trial changes.
export let columnValues!: Reals;
export let reducedCosts!: Reals;
/** 1 at a lower bound, -1 at an upper bound, else 0. */
export let signs!: Reals;
/** 1 where a column can move both ways, else 0. */
export let frees!: Reals;
export let rowValues!: Reals;
/** The bounds of each row's variable, widened by its tolerance. */
export let floors!: Reals;
export let ceilings!: Reals;
/** The squared norm of each row. */
export let weights!: Reals;
/** 0 where a pivot of the trial has replaced the stored row or column, else 1. */
export let rowsKept!: Reals;
export let columnsKept!: Reals;
export let lower!: Reals;
export let upper!: Reals;
export let tolerances!: Reals;
export let nonbasic!: Integers;
export let basic!: Integers;
/** By variable: its row, or the complement of its column. */
export let places!: Integers;

/** A trial leaves `matrix` alone and adds the products heldColumns[k] heldRows[k]' when it reads from it. */
export let heldRows!: Reals;
export let heldColumns!: Reals;
/** -1 outside a trial. */
export let held = -1;
export let pivots = 0;

let backup: usize = 0;
let blockBytes: usize = 0;
let top: usize = 0;

function take<T>(count: i32): T {
  const start = top;
  top += (((count as usize) << 3) + 63) & ~63;
  return changetype<T>(start);
}

/** `rowCapacity` is a multiple of 4. Returns the bytes needed, which the caller must provide and clear. */
export function layOut(columnCount: i32, rowCapacity: i32): usize {
  columns = columnCount;
  stride = (columnCount + 3) & ~3;
  capacity = rowCapacity;
  held = -1;
  top = (__heap_base + 63) & ~63;
  const variables = stride + capacity;
  costs = take<Reals>(variables);
  pivotRow = take<Reals>(stride);
  pivotColumn = take<Reals>(capacity);
  scratch = take<Reals>(variables);
  targets = take<Reals>(variables);
  columnValues = take<Reals>(stride);
  reducedCosts = take<Reals>(stride);
  signs = take<Reals>(stride);
  frees = take<Reals>(stride);
  rowValues = take<Reals>(capacity);
  floors = take<Reals>(capacity);
  ceilings = take<Reals>(capacity);
  weights = take<Reals>(capacity);
  rowsKept = take<Reals>(capacity);
  columnsKept = take<Reals>(stride);
  lower = take<Reals>(variables);
  upper = take<Reals>(variables);
  tolerances = take<Reals>(variables);
  nonbasic = take<Integers>(stride >> 1);
  basic = take<Integers>(capacity >> 1);
  places = take<Integers>(variables >> 1);
  blockBytes = top - changetype<usize>(columnValues);
  backup = take<usize>((blockBytes >> 3) as i32);
  heldRows = take<Reals>(TRIAL_PIVOTS * stride);
  heldColumns = take<Reals>(TRIAL_PIVOTS * capacity);
  matrix = take<Reals>(capacity * stride);
  return top;
}

/** The rows past the last are made harmless, since the SIMD loops run over them. */
export function setRows(count: i32): void {
  rows = count;
  for (let j = 0; j < stride; j++) columnsKept[j] = 1;
  for (let i = 0; i < capacity; i++) rowsKept[i] = 1;
  for (let i = count; i < capacity; i++) {
    rowValues[i] = pivotColumn[i] = 0;
    floors[i] = -Infinity;
    ceilings[i] = Infinity;
    weights[i] = 1;
  }
}

export function paddedRows(): i32 {
  return (rows + 3) & ~3;
}

export function countPivot(): void {
  pivots++;
  if (held >= 0) held++;
}

/** The pivots since the last call. */
export function takePivots(): i32 {
  const count = pivots;
  pivots = 0;
  return count;
}

export function beginTrial(): void {
  memory.copy(backup, changetype<usize>(columnValues), blockBytes);
  held = 0;
}

export function endTrial(): void {
  memory.copy(changetype<usize>(columnValues), backup, blockBytes);
  held = -1;
}
