// The two choices of the primal simplex method.
import { dualTolerance, pivotTolerance } from './dual.as';
import {
  basic,
  ceilings,
  columns,
  floors,
  frees,
  lower,
  pivotColumn,
  pivotRow,
  reducedCosts,
  rows,
  rowValues,
  scratch,
  signs,
  upper,
} from './state.as';

let seed: u32 = 1;

export function reseed(): void {
  seed = 1;
}

/** Uniform in [0, 1). */
export function random(): f64 {
  seed = seed * 1664525 + 1013904223;
  return f64(seed >> 8) / 16777216;
}

/** The rate at which the objective falls if column j moves the better way that it can. */
export function gainOf(j: i32): f64 {
  return frees[j] * abs(reducedCosts[j]) - signs[j] * reducedCosts[j];
}

/** Devex, with its weights in `scratch`. Returns -1 at an optimum. */
export function improvingColumn(): i32 {
  let chosen = -1;
  let best: f64 = -1;
  for (let j = 0; j < columns; j++) {
    const gain = gainOf(j);
    if (gain <= 2 * dualTolerance) continue;
    const score = (gain * gain) / scratch[j];
    if (score <= best) continue;
    best = score;
    chosen = j;
  }
  return chosen;
}

export function updateReferenceWeights(q: i32): void {
  const weight = min(scratch[q] / (pivotRow[q] * pivotRow[q]), 1e30);
  for (let j = 0; j < columns; j++) scratch[j] = max(scratch[j], pivotRow[j] * pivotRow[j] * weight);
  scratch[q] = max(weight, 1);
}

/** Harris's ratio test on `pivotColumn`, which moves in `direction`. Returns -1 if no row blocks within `range`. */
export function blockingRow(direction: f64, range: f64): i32 {
  let longest = Infinity;
  for (let i = 0; i < rows; i++) {
    const rate = direction * pivotColumn[i];
    if (abs(rate) > pivotTolerance)
      longest = min(longest, max(0, ((rate > 0 ? ceilings[i] : floors[i]) - rowValues[i]) / rate));
  }
  if (range <= longest) return -1;
  let chosen = -1;
  let largest = pivotTolerance;
  for (let i = 0; i < rows; i++) {
    const rate = direction * pivotColumn[i];
    if (abs(rate) <= largest) continue;
    if (((rate > 0 ? upper[basic[i]] : lower[basic[i]]) - rowValues[i]) / rate > longest) continue;
    largest = abs(rate);
    chosen = i;
  }
  return chosen;
}
