// The simplex method: dual until the rows are feasible, with costs shifted if need be, then primal.
import { dot, largest } from '../../numerics/wasm/arrays.as';
import { dualTolerance, enteringColumn, leavingRow } from './dual.as';
import { describeRow, exchangeFetched, move, moveFetched, reprice, revalue } from './exchange.as';
import { fetchColumn, fetchRow } from './fetch.as';
import { blockingRow, gainOf, improvingColumn, random, reseed, updateReferenceWeights } from './primal.as';
import {
  basic,
  columns,
  columnValues,
  floors,
  frees,
  held,
  lower,
  nonbasic,
  pivotColumn,
  pivotRow,
  pivots,
  reducedCosts,
  rows,
  rowValues,
  scratch,
  signs,
  stride,
  tolerances,
  TRIAL_PIVOTS,
  upper,
} from './state.as';

// In the order of ENDINGS in storage.ts.
enum Ending {
  Optimal,
  Infeasible,
  Unbounded,
  Cutoff,
  Limit,
  Doubtful,
}

/** Pivots without progress, after which a cycle is feared. */
const PATIENCE = 40;
/** A pivot this much smaller than its neighbours may be rounding error. */
const DOUBTFUL = 1e-8;

/** The variable whose row is infeasible or whose column is unbounded, and the way that it has to move. */
export let witness = 0;
export let witnessSign: f64 = 0;
let shifted = false;
/** Whether the basic values have been moved off their bounds, to get away from a degenerate vertex. */
let displaced = false;
let stalled = 0;

/** Ends a solve: the true costs and values come back. */
export function unshift(): void {
  if (shifted) reprice();
  if (displaced) revalue();
  shifted = displaced = false;
  stalled = 0;
  reseed();
}

/** With `wary`, it stops before a doubtful pivot. After `Limit` it can be called again to go on. */
export function optimise(cutoff: f64, limit: i32, wary: bool): Ending {
  if (held >= 0) limit = min(limit, TRIAL_PIVOTS - held);
  limit += pivots;
  for (let v = 0, end = columns + rows; v < end; v++) {
    if (lower[v] <= upper[v] + tolerances[v]) continue;
    witness = -1;
    return Ending.Infeasible;
  }
  if (leavingRow() >= 0) {
    makeDualFeasible();
    const ending = dual(cutoff, limit, wary);
    if (ending !== Ending.Optimal) return ending;
  }
  if (shifted) unshift();
  const ending = primal(limit, wary);
  if (!displaced || ending === Ending.Limit) return ending;
  unshift();
  return Ending.Limit;
}

function makeDualFeasible(): void {
  for (let j = 0; j < columns; j++) {
    if (gainOf(j) <= 2 * dualTolerance) continue;
    const bound = reducedCosts[j] > 0 ? lower[nonbasic[j]] : upper[nonbasic[j]];
    if (isFinite(bound)) {
      move(j, bound);
    } else {
      reducedCosts[j] = signs[j] * (1 + random()) * 1e-3;
      shifted = true;
    }
  }
}

function perturbCosts(): void {
  for (let j = 0; j < columns; j++) reducedCosts[j] += signs[j] * (1 + random()) * 1e-6 * (1 + abs(reducedCosts[j]));
  shifted = true;
  stalled = 0;
}

function perturbValues(): void {
  for (let i = 0; i < rows; i++) {
    const below = rowValues[i] - lower[basic[i]];
    const above = upper[basic[i]] - rowValues[i];
    const step = min((1 + random()) * 1e-6 * (1 + abs(rowValues[i])), 0.25 * (below + above));
    if (min(below, above) < step) rowValues[i] += below < above ? step : -step;
  }
  displaced = true;
  stalled = 0;
}

function dual(cutoff: f64, limit: i32, wary: bool): Ending {
  for (let r = leavingRow(); r >= 0; r = leavingRow()) {
    if (!shifted && dot(reducedCosts, columnValues, 0, stride) >= cutoff) return Ending.Cutoff;
    if (pivots >= limit) return Ending.Limit;
    const direction: f64 = rowValues[r] < floors[r] ? 1 : -1;
    const bound = direction > 0 ? lower[basic[r]] : upper[basic[r]];
    fetchRow(r);
    const q = enteringColumn(direction, direction * (bound - rowValues[r]));
    if (q < 0) {
      if (forgive(r, abs(bound - rowValues[r]))) {
        makeDualFeasible();
        continue;
      }
      witness = basic[r];
      witnessSign = direction;
      return Ending.Infeasible;
    }
    if (wary && abs(pivotRow[q]) < DOUBTFUL * max(1, largest(pivotRow, 0, stride))) return Ending.Doubtful;
    if (frees[q] || reducedCosts[q] * signs[q] < 0) reducedCosts[q] = 0;
    stalled = abs(reducedCosts[q]) > dualTolerance || frees[q] ? 0 : stalled + 1;
    fetchColumn(q);
    exchangeFetched(r, q, bound);
    if (stalled > PATIENCE && held < 0) perturbCosts();
  }
  return Ending.Optimal;
}

/** A violation that rounding can explain proves nothing, so the row's tolerance is widened to take it. */
function forgive(r: i32, violation: f64): bool {
  let size: f64 = 0;
  for (let j = 0; j < columns; j++) size += abs(pivotRow[j] * columnValues[j]);
  if (!(violation <= 2e-8 + 1e-12 * size)) return false;
  tolerances[basic[r]] = 2 * max(violation, tolerances[basic[r]]);
  describeRow(r);
  return true;
}

function primal(limit: i32, wary: bool): Ending {
  for (let j = 0; j < columns; j++) scratch[j] = 1;
  for (let q = improvingColumn(); q >= 0; q = improvingColumn()) {
    if (pivots >= limit) return Ending.Limit;
    const direction: f64 = reducedCosts[q] < 0 ? 1 : -1;
    const far = direction > 0 ? upper[nonbasic[q]] : lower[nonbasic[q]];
    fetchColumn(q);
    const r = blockingRow(direction, abs(far - columnValues[q]));
    if (r < 0) {
      witness = nonbasic[q];
      witnessSign = direction;
      if (!isFinite(far)) return Ending.Unbounded;
      moveFetched(q, far);
      continue;
    }
    if (wary && abs(pivotColumn[r]) < DOUBTFUL * max(1, largest(pivotColumn, 0, rows))) return Ending.Doubtful;
    const bound = direction * pivotColumn[r] > 0 ? upper[basic[r]] : lower[basic[r]];
    stalled = abs(bound - rowValues[r]) > tolerances[basic[r]] ? 0 : stalled + 1;
    fetchRow(r);
    updateReferenceWeights(q);
    exchangeFetched(r, q, bound);
    if (stalled > PATIENCE && held < 0) perturbValues();
  }
  // A step back onto a bound, after Harris's test, can leave a row just outside its tolerance.
  return leavingRow() < 0 ? Ending.Optimal : Ending.Limit;
}
