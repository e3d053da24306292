import { isSolved, type NlpResult } from '../../engines/nlp/nlp.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import type { Work } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';
import { nlp } from './nlp.ts';

/** Beyond this gap a bound is inactive, whatever its multiplier. */
const FAR = 1e-3;

/**
 * An interior point stops short of its active bounds, by as much as the square root of the barrier parameter where a
 * multiplier vanishes too. This holds those bounds exactly and solves again. It returns `solved` if that is no better.
 */
export function* crossover(program: NonlinearProgram, solved: NlpResult, context: Context): Work<NlpResult> {
  const size = 1 + Math.abs(solved.objective);
  // Such a point may lie in a cusp that only rounding opens, and its multipliers say little.
  const sure = solved.doubt > 1e-6 * size ? 1e-4 : 1e-9;
  const columns = heldBounds(solved.x, solved.boundDuals, program.lower, program.upper, sure);
  const rows = heldBounds(
    program.functions.values(solved.x),
    solved.rowDuals,
    program.rowLower,
    program.rowUpper,
    1e-9,
  );
  if (Math.max(columns.widestGap, rows.widestGap) <= 0.01 * TOLERANCE.activity) return solved;
  const tightened = {
    ...program,
    lower: columns.lower,
    upper: columns.upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
  };
  const settings = { barrier: 1e-12, complementarity: 1e-14, iterationLimit: 30, patience: 10 };
  const result = yield* nlp(tightened, solved, context, settings);
  return isSolved(result) && result.objective <= solved.objective + solved.doubt + 1e-9 * size ? result : solved;
}

/** Closes each pair of bounds onto the one that is within `sure`, or nearer than its multiplier is to zero, roughly. */
function heldBounds(values: Vector, duals: Vector, givenLower: Vector, givenUpper: Vector, sure: number) {
  const [lower, upper] = [givenLower.slice(), givenUpper.slice()];
  let widestGap = 0;
  values.forEach((value, i) => {
    if (lower[i] === upper[i]) return;
    const bound = value - lower[i] <= upper[i] - value ? lower[i] : upper[i];
    const gap = Math.abs(value - bound);
    if (gap > FAR || gap > Math.max(sure, 100 * Math.abs(duals[i]))) return;
    lower[i] = upper[i] = bound;
    widestGap = Math.max(widestGap, gap);
  });
  return { lower, upper, widestGap };
}
