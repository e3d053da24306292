// The two choices of the dual simplex method.
import { move } from './exchange.as';
import {
  ceilings,
  floors,
  frees,
  lower,
  nonbasic,
  paddedRows,
  pivotRow,
  reducedCosts,
  rowValues,
  scratch,
  signs,
  stride,
  upper,
  weights,
} from './state.as';

export let dualTolerance = 1e-9;
export let pivotTolerance = 1e-9;

/** Fine tolerances take every entry seriously that is not plainly a rounding error. */
export function setFine(fine: bool): void {
  dualTolerance = fine ? 4e-12 : 1e-9;
  pivotTolerance = fine ? 8e-12 : 1e-9;
}

/** Steepest edge: the row whose violation is largest against its norm, or -1. */
export function leavingRow(): i32 {
  const values = rowValues;
  const low = floors;
  const high = ceilings;
  const norms = weights;
  const zero = f64x2.splat(0);
  let best = zero;
  let chosen = -1;
  for (let i = 0, end = paddedRows(); i < end; i += 2) {
    const value = values.pair(i);
    const violation = f64x2.pmax(zero, f64x2.pmax(f64x2.sub(low.pair(i), value), f64x2.sub(value, high.pair(i))));
    const squared = f64x2.mul(violation, violation);
    if (!v128.any_true(f64x2.gt(squared, f64x2.mul(best, norms.pair(i))))) continue;
    const scores = f64x2.div(squared, norms.pair(i));
    const first = f64x2.extract_lane(scores, 0);
    const second = f64x2.extract_lane(scores, 1);
    chosen = i + i32(second > first);
    best = f64x2.splat(max(first, second));
  }
  return chosen;
}

/** How fast each column, moving the way it can, repairs the row; 0 if it does not. Into `scratch`. */
function measureRates(direction: f64): void {
  const way = f64x2.splat(direction);
  const least = f64x2.splat(pivotTolerance);
  const row = pivotRow;
  const sign = signs;
  const free = frees;
  const rates = scratch;
  for (let j = 0, end = stride; j < end; j += 2) {
    const entry = row.pair(j);
    const rate = f64x2.add(f64x2.mul(f64x2.mul(entry, sign.pair(j)), way), f64x2.mul(f64x2.abs(entry), free.pair(j)));
    rates.setPair(j, v128.and(rate, f64x2.gt(rate, least)));
  }
}

/** The inverse of Harris's longest dual step, or 0 if nothing blocks. */
function inverseStep(): f64 {
  const zero = f64x2.splat(0);
  const slack = f64x2.splat(dualTolerance);
  const prices = reducedCosts;
  const sign = signs;
  const rates = scratch;
  let most = zero;
  for (let j = 0, end = stride; j < end; j += 2) {
    const room = f64x2.add(f64x2.pmax(zero, f64x2.mul(prices.pair(j), sign.pair(j))), slack);
    most = f64x2.pmax(most, f64x2.div(rates.pair(j), room));
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/**
 * The ratio test on `pivotRow`, which must move by `violation` in `direction`. Columns that can cross their whole
 * range without repairing it are flipped. Returns -1 if all of them together cannot repair it.
 */
export function enteringColumn(direction: f64, violation: f64): i32 {
  measureRates(direction);
  const prices = reducedCosts;
  const sign = signs;
  const rates = scratch;
  for (let inverse = inverseStep(); inverse > 0; inverse = inverseStep()) {
    const scale = f64x2.splat(inverse * (1 - 1e-14));
    let chosen = -1;
    let reach: f64 = 0;
    for (let pair = 0, end = stride; pair < end; pair += 2) {
      const needed = f64x2.pmax(f64x2.splat(0), f64x2.mul(f64x2.mul(prices.pair(pair), sign.pair(pair)), scale));
      if (!v128.any_true(f64x2.gt(rates.pair(pair), needed))) continue;
      for (let j = pair; j < pair + 2; j++) {
        if (!blocks(j, inverse)) continue;
        reach += frees[j] ? Infinity : rates[j] * (upper[nonbasic[j]] - lower[nonbasic[j]]);
        if (chosen < 0 || rates[j] > rates[chosen]) chosen = j;
      }
    }
    if (chosen < 0 || reach >= violation - 1e-9) return chosen;
    violation -= reach;
    for (let j = 0; j < stride; j++) {
      if (!blocks(j, inverse)) continue;
      rates[j] = 0;
      move(j, sign[j] > 0 ? upper[nonbasic[j]] : lower[nonbasic[j]]);
    }
  }
  return -1;
}

function blocks(j: i32, inverse: f64): bool {
  return scratch[j] > max(0, reducedCosts[j] * signs[j] * (inverse * (1 - 1e-14)));
}
