// The kernel's memory: the arrays below, then the factors, which grow upwards, and last a stack that grows downwards.
import { Integers, Reals } from '../wasm/arrays.as';

/** A square block with its indices: a factored front, or what is left of one for its parent. */
@unmanaged
export class Block {
  size: i32;
  /** In a front, the pivots taken. On the stack, the pivots delayed. */
  pivots: i32;

  @inline get indices(): Integers {
    return changetype<Integers>(changetype<usize>(this) + 8);
  }
  @inline get entries(): Reals {
    return changetype<Reals>(changetype<usize>(this) + headBytes(this.size));
  }
}

export function headBytes(size: i32): usize {
  return (8 + 4 * size + 7) & ~7;
}

export let order = 0;
export let frontCount = 0;

// The fields of Analysis.
export let permutation = changetype<Integers>(0);
export let pivotStarts = changetype<Integers>(0);
export let childCounts = changetype<Integers>(0);
export let borderStarts = changetype<Integers>(0);
export let borders = changetype<Integers>(0);
export let entryStarts = changetype<Integers>(0);
export let entryRows = changetype<Integers>(0);
export let entrySources = changetype<Integers>(0);

/** The matrix as given, and a right-hand side or a solution. */
export let given = changetype<Reals>(0);
export let vector = changetype<Reals>(0);

// All of these follow the pivot order.
export let entries = changetype<Reals>(0);
export let scales = changetype<Reals>(0);
export let rightSide = changetype<Reals>(0);
export let solution = changetype<Reals>(0);
export let correction = changetype<Reals>(0);
export let scratch = changetype<Reals>(0);
export let positions = changetype<Integers>(0);
export let targets = changetype<Integers>(0);
/** The address of each factored front. */
export let fronts = changetype<Integers>(0);

export let factorsStart: usize = 0;

function take<T>(count: i32, width: i32): T {
  const address = factorsStart;
  factorsStart += ((count as usize) * width + 15) & ~15;
  return changetype<T>(address);
}

export function layOut(size: i32, frontTotal: i32, borderTotal: i32, entryTotal: i32): void {
  order = size;
  frontCount = frontTotal;
  factorsStart = (__heap_base + 15) & ~15;
  permutation = take<Integers>(size, 4);
  pivotStarts = take<Integers>(frontTotal + 1, 4);
  childCounts = take<Integers>(frontTotal, 4);
  borderStarts = take<Integers>(frontTotal + 1, 4);
  borders = take<Integers>(borderTotal, 4);
  entryStarts = take<Integers>(size + 1, 4);
  entryRows = take<Integers>(entryTotal, 4);
  entrySources = take<Integers>(entryTotal, 4);
  given = take<Reals>(entryTotal, 8);
  vector = take<Reals>(size, 8);
  entries = take<Reals>(entryTotal, 8);
  scales = take<Reals>(size, 8);
  rightSide = take<Reals>(size, 8);
  solution = take<Reals>(size, 8);
  correction = take<Reals>(size, 8);
  scratch = take<Reals>(size, 8);
  positions = take<Integers>(size, 4);
  targets = take<Integers>(size, 4);
  fronts = take<Integers>(frontTotal, 4);
}
