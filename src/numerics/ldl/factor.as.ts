// The multifrontal factorisation: each front gathers its entries and what its children left, and is factored in place.
import { Reals, clear, copyScaled } from '../wasm/arrays.as';
import { PANEL_COLUMNS, beginFactorisation, eliminate } from './front.as';
import { Block, borderStarts, borders, childCounts, entries, entryRows, entrySources, entryStarts } from './storage.as';
import { factorsStart, frontCount, fronts, given, headBytes, order, pivotStarts, positions } from './storage.as';
import { scales, scratch, targets } from './storage.as';

const SCALING_PASSES = 3;

export let factorsEnd: usize = 0;
let stack: usize = 0;

/** Takes in the given entries and equilibrates them (Ruiz 2001). False if one is not finite. */
export function loadMatrix(): bool {
  let poison: f64 = 0;
  for (let k = 0, count = entryStarts[order]; k < count; k++) {
    entries[k] = given[entrySources[k]];
    poison += 0 * entries[k];
  }
  for (let j = 0; j < order; j++) scales[j] = 1;
  for (let pass = 0; pass < SCALING_PASSES; pass++) {
    clear(scratch, 0, order);
    for (let j = 0; j < order; j++) {
      const scale = scales.twice(j);
      let best = scratch.twice(j);
      for (let k = entryStarts[j], end = entryStarts[j + 1]; k < end; k++) {
        const i = entryRows[k];
        const size = f64x2.mul(f64x2.mul(f64x2.abs(entries.twice(k)), scale), scales.twice(i));
        best = f64x2.pmax(best, size);
        scratch[i] = f64x2.extract_lane(f64x2.pmax(scratch.twice(i), size), 0);
      }
      scratch[j] = f64x2.extract_lane(best, 0);
    }
    for (let j = 0; j < order; j++) if (scratch[j] > 0) scales[j] /= sqrt(scratch[j]);
  }
  return poison === 0;
}

/** The number of pivots taken, which falls short of the order only on overflow; -1 if the memory is too small. */
export function factor(threshold: f64, negligible: f64): i32 {
  beginFactorisation(threshold, negligible);
  factorsEnd = factorsStart;
  stack = (memory.size() as usize) << 16;
  let taken = 0;
  for (let f = 0; f < frontCount; f++) {
    let summed = pivotStarts[f + 1] - pivotStarts[f];
    for (let c = 0, child = stack; c < childCounts[f]; c++) {
      summed += changetype<Block>(child).pivots;
      child += stackedBytes(changetype<Block>(child).size);
    }
    const size = summed + borderStarts[f + 1] - borderStarts[f];
    // The front, its panel, and what it leaves on the stack.
    if (8.0 * size * (1.5 * size + PANEL_COLUMNS + 2) + 32 > ((stack - factorsEnd) as f64)) return -1;

    const front = changetype<Block>(factorsEnd);
    fronts[f] = factorsEnd as i32;
    front.size = size;
    listIndices(f, front);
    assemble(f, front);
    front.pivots = eliminate(front.entries, front.indices, size, summed, front.entries.from(size * size));
    if (borderStarts[f + 1] > borderStarts[f]) pushRemainder(front, summed - front.pivots);
    factorsEnd = front.entries.address(size * front.pivots);
    taken += front.pivots;
  }
  return taken;
}

function stackedBytes(size: i32): usize {
  return headBytes(size) + 4 * (size as usize) * (size + 1);
}

/** Delayed pivots come first, so that a child's indices keep their order in the parent. */
function listIndices(f: i32, front: Block): void {
  const indices = front.indices;
  let count = 0;
  for (let c = 0, address = stack; c < childCounts[f]; c++) {
    const child = changetype<Block>(address);
    for (let i = 0; i < child.pivots; i++) indices[count++] = child.indices[i];
    address += stackedBytes(child.size);
  }
  for (let j = pivotStarts[f], end = pivotStarts[f + 1]; j < end; j++) indices[count++] = j;
  for (let k = borderStarts[f], end = borderStarts[f + 1]; k < end; k++) indices[count++] = borders[k];
  for (let i = 0; i < count; i++) positions[indices[i]] = i;
}

function assemble(f: i32, front: Block): void {
  const size = front.size;
  const matrix = front.entries;
  // The tiles of the update reach three rows above the diagonal.
  if (size < 12) clear(matrix, 0, size * size);
  else for (let j = 0; j < size; j++) clear(matrix.from(j * size), max(0, j - 3), size);
  for (let j = pivotStarts[f]; j < pivotStarts[f + 1]; j++) {
    const column = matrix.from(positions[j] * size);
    const scale = scales[j];
    for (let k = entryStarts[j], end = entryStarts[j + 1]; k < end; k++) {
      const i = entryRows[k];
      column[positions[i]] = entries[k] * scale * scales[i];
    }
  }
  for (let c = 0; c < childCounts[f]; c++) popInto(matrix, size);
}

function popInto(matrix: Reals, size: i32): void {
  const child = changetype<Block>(stack);
  const count = child.size;
  const places = targets;
  for (let i = 0; i < count; i++) places[i] = positions[child.indices[i]];
  let source = child.entries;
  for (let j = 0; j < count; j++) {
    const column = matrix.from(places[j] * size);
    for (let i = j; i < count; i++) column[places[i]] += source[i];
    source = source.from(count - j - 1);
  }
  stack += stackedBytes(count);
}

/** Packs the lower triangle that was not eliminated. */
function pushRemainder(front: Block, delayed: i32): void {
  const size = front.size;
  const pivots = front.pivots;
  const count = size - pivots;
  stack -= stackedBytes(count);
  const block = changetype<Block>(stack);
  block.size = count;
  block.pivots = delayed;
  for (let i = 0; i < count; i++) block.indices[i] = front.indices[pivots + i];
  let target = block.entries;
  for (let j = 0; j < count; j++) {
    copyScaled(target, 1, front.entries.from((pivots + j) * size + pivots), j, count);
    target = target.from(count - j - 1);
  }
}
