// Solves with the factors, and iterative refinement.
import { Reals, clear, copyScaled, dot, largest, subtractScaled } from '../wasm/arrays.as';
import { Block, correction, entries, entryRows, entryStarts, frontCount, fronts, order } from './storage.as';
import { permutation, rightSide, scales, scratch, solution, vector } from './storage.as';

/** Replaces `vector` by the solution, refined until the relative residual, which it returns, meets `goal` or stalls. */
export function solve(goal: f64, refinements: i32): f64 {
  for (let j = 0; j < order; j++) rightSide[j] = vector[permutation[j]];
  const rightSize = largest(rightSide, 0, order);
  copyScaled(correction, 1, rightSide, 0, order);
  clear(solution, 0, order);
  let best: f64 = Infinity;
  for (let pass = 0; pass <= refinements && best > goal; pass++) {
    applyInverse(correction);
    subtractScaled(solution, -1, correction, 0, order);
    let error = residual(correction);
    // The cap keeps the huge solution of a singular system from excusing its residual.
    if (error !== 0) error /= rightSize + min(largest(solution, 0, order), 1e6 * rightSize);
    if (pass > 0 && !(error < best)) break;
    for (let j = 0; j < order; j++) vector[permutation[j]] = solution[j];
    const stalled = !(error < 0.5 * best);
    best = error;
    if (stalled) break;
  }
  return best;
}

/** Writes the residual of `solution` and returns its largest magnitude, or NaN. */
function residual(out: Reals): f64 {
  const x = solution;
  copyScaled(out, 1, rightSide, 0, order);
  let poison: f64 = 0;
  for (let j = 0; j < order; j++) {
    const xj = x[j];
    let total = out[j];
    for (let k = entryStarts[j], end = entryStarts[j + 1]; k < end; k++) {
      const i = entryRows[k];
      total -= entries[k] * x[i];
      out[i] -= entries[k] * xj;
    }
    out[j] = total;
    poison += 0 * total;
  }
  return largest(out, 0, order) + poison;
}

function applyInverse(x: Reals): void {
  for (let j = 0; j < order; j++) x[j] *= scales[j];
  for (let f = 0; f < frontCount; f++) forward(changetype<Block>(fronts[f]), x, scratch);
  for (let f = frontCount - 1; f >= 0; f--) backward(changetype<Block>(fronts[f]), x, scratch);
  for (let j = 0; j < order; j++) x[j] *= scales[j];
}

/** Solves with the front's part of L, then of D. */
function forward(front: Block, x: Reals, local: Reals): void {
  const size = front.size;
  const pivots = front.pivots;
  const indices = front.indices;
  const factors = front.entries;
  for (let i = 0; i < size; i++) local[i] = x[indices[i]];
  for (let j = 0; j < pivots; j++) subtractScaled(local, local[j], factors.from(j * size), j + 1, size);
  for (let j = 0; j < pivots; j++) {
    const diagonal = j * size + j;
    let value = factors[diagonal] * local[j];
    if (j > 0) value += factors[diagonal - 1] * local[j - 1];
    if (j + 1 < pivots) value += factors[diagonal + size] * local[j + 1];
    x[indices[j]] = value;
  }
  for (let i = pivots; i < size; i++) x[indices[i]] = local[i];
}

function backward(front: Block, x: Reals, local: Reals): void {
  const size = front.size;
  const indices = front.indices;
  const factors = front.entries;
  for (let i = 0; i < size; i++) local[i] = x[indices[i]];
  for (let j = front.pivots - 1; j >= 0; j--) {
    local[j] -= dot(factors.from(j * size), local, j + 1, size);
    x[indices[j]] = local[j];
  }
}
