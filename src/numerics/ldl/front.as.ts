// The partial factorisation of one dense front, with threshold pivoting (Duff and Reid 1983).
import { Integers, Reals, copyScaled, largest } from '../wasm/arrays.as';
import { updateColumn, updateTriangle } from './update.as';

/** Pivots are applied to the rest of the front this many at a time. */
const PANEL = 32;
/** The columns of working space that `eliminate` needs. */
export const PANEL_COLUMNS = PANEL + 2;
/** A pivot that keeps L below this is taken without looking for a better one. */
const HARMLESS_GROWTH: f64 = 100;

export let negativeCount = 0;
export let zeroCount = 0;
let growthLimit: f64 = 0;
let negligible: f64 = 0;

// The front: a lower triangle by columns, whose first `candidates` columns are fully summed.
let front = changetype<Reals>(0);
let indices = changetype<Integers>(0);
let size = 0;
let candidates = 0;
/** Columns before `done` hold L below the diagonal and the inverse of D on it; above it, D's inverse or 0. */
let done = 0;
/** The pivots from `applied` to `done` have not yet been subtracted from the rest. `panel` holds their L D. */
let applied = 0;
let panel = changetype<Reals>(0);

export function beginFactorisation(threshold: f64, zero: f64): void {
  negativeCount = zeroCount = 0;
  growthLimit = 1 / threshold;
  negligible = zero;
}

/** Eliminates as many of the fully summed columns as is stable, moving them to the front, and says how many. */
export function eliminate(matrix: Reals, rows: Integers, order: i32, summed: i32, space: Reals): i32 {
  front = matrix;
  indices = rows;
  size = order;
  candidates = summed;
  panel = space;
  done = applied = 0;
  for (let j = 0, failures = 0; failures < candidates - done; j++) {
    if (j < done || j >= candidates) j = done;
    failures = tryPivot(j) ? 0 : failures + 1;
    if (done - applied >= PANEL || failures > 2) applyPanel();
  }
  applyPanel();
  return done;
}

function applyPanel(): void {
  updateTriangle(front, front.from(applied * size), panel, done - applied, done, size);
  applied = done;
}

/** Column j, up to date, in a spare column of the panel. */
function currentColumn(j: i32, spare: i32): Reals {
  const column = panel.from((done - applied + spare) * size);
  for (let i = done; i < j; i++) column[i] = front[i * size + j];
  copyScaled(column, 1, front.from(j * size), j, size);
  if (done > applied) updateColumn(column, front.from(applied * size), panel, j, done - applied, done, size);
  return column;
}

/** Takes the most stable of column j, its strongest partner, and the two together, if that is stable enough. */
function tryPivot(j: i32): bool {
  const first = currentColumn(j, 0);
  const a = first[j];
  first[j] = 0;
  const firstSize = largest(first, done, size);
  if (abs(a) <= negligible && firstSize <= negligible) return takeSingle(j, 0);
  const firstGrowth = firstSize / abs(a);
  if (firstGrowth <= min(HARMLESS_GROWTH, growthLimit)) return takeSingle(j, a);

  let partner = j;
  for (let i = done; i < candidates; i++) if (abs(first[i]) > abs(first[partner])) partner = i;
  if (partner === j) return firstGrowth <= growthLimit && takeSingle(j, a);

  const second = currentColumn(partner, 1);
  const b = first[partner];
  const c = second[partner];
  first[partner] = second[partner] = second[j] = 0;
  const firstRest = largest(first, done, size);
  const secondRest = largest(second, done, size);
  const secondSize = max(secondRest, abs(b));
  if (abs(c) <= negligible && secondSize <= negligible) return takeSingle(partner, 0);
  const secondGrowth = secondSize / abs(c);
  // A determinant that is the result of cancellation says nothing about the inertia.
  const determinant = abs(a * c - b * b);
  const pairGrowth =
    determinant > 0.5 * b * b && abs(b) > negligible
      ? max(abs(c) * firstRest + abs(b) * secondRest, abs(b) * firstRest + abs(a) * secondRest) / determinant
      : Infinity;

  if (pairGrowth <= min(growthLimit, min(firstGrowth, secondGrowth))) return takePair(j, partner, a, b, c);
  if (secondGrowth < firstGrowth) {
    copyScaled(first, 1, second, done, size);
    first[j] = b;
    return secondGrowth <= growthLimit && takeSingle(partner, c);
  }
  first[partner] = b;
  return firstGrowth <= growthLimit && takeSingle(j, a);
}

function takeSingle(j: i32, pivot: f64): bool {
  exchange(done, j, 1);
  const inverse = pivot === 0 ? 0 : 1 / pivot;
  const column = front.from(done * size);
  copyScaled(column, inverse, panel.from((done - applied) * size), done + 1, size);
  column[done] = inverse;
  if (done > 0) column[done - 1] = 0;
  if (pivot === 0) zeroCount++;
  if (pivot < 0) negativeCount++;
  done++;
  return true;
}

/** The pivot is [a b; b c]. */
function takePair(j: i32, partner: i32, a: f64, b: f64, c: f64): bool {
  exchange(done, j, 2);
  exchange(done + 1, partner === done ? j : partner, 2);
  const determinant = a * c - b * b;
  const inverseA = c / determinant;
  const inverseB = -b / determinant;
  const inverseC = a / determinant;
  const first = panel.from((done - applied) * size);
  const second = first.from(size);
  const left = front.from(done * size);
  const right = left.from(size);
  for (let i = done + 2; i < size; i++) {
    left[i] = inverseA * first[i] + inverseB * second[i];
    right[i] = inverseB * first[i] + inverseC * second[i];
  }
  if (done > 0) left[done - 1] = 0;
  left[done] = inverseA;
  left[done + 1] = 0;
  right[done] = inverseB;
  right[done + 1] = inverseC;
  negativeCount += determinant < 0 ? 1 : a < 0 ? 2 : 0;
  done += 2;
  return true;
}

/** Exchanges rows and columns i <= j, in the front and in the panel with its `spares` columns. */
function exchange(i: i32, j: i32, spares: i32): void {
  if (i === j) return;
  const index = indices[i];
  indices[i] = indices[j];
  indices[j] = index;
  for (let k = 0; k < i; k++) swap(front, k * size + i, k * size + j);
  swap(front, i * size + i, j * size + j);
  for (let k = i + 1; k < j; k++) swap(front, i * size + k, k * size + j);
  for (let k = j + 1; k < size; k++) swap(front, i * size + k, j * size + k);
  for (let k = 0; k < done - applied + spares; k++) swap(panel, k * size + i, k * size + j);
}

function swap(entries: Reals, i: i32, j: i32): void {
  const entry = entries[i];
  entries[i] = entries[j];
  entries[j] = entry;
}
