import { isSolved, type NlpResult, type PrimalDual } from '../../engines/nlp/nlp.ts';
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
export function* crossover<Solved extends PrimalDual & { objective: number }>(
  program: NonlinearProgram,
  solved: Solved,
  context: Context,
): Work<Solved | NlpResult> {
  const columns = heldBounds(solved.x, solved.boundDuals, program.lower, program.upper);
  const rows = heldBounds(program.functions.values(solved.x), solved.rowDuals, program.rowLower, program.rowUpper);
  if (Math.max(columns.widestGap, rows.widestGap) <= 0.01 * TOLERANCE.activity) return solved;
  const tightened = {
    ...program,
    lower: columns.lower,
    upper: columns.upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
  };
  const result = yield* nlp(tightened, solved, context, { barrier: 1e-11, iterationLimit: 30 });
  const noWorse = result.objective <= solved.objective + 1e-9 * (1 + Math.abs(solved.objective));
  return isSolved(result) && noWorse ? result : solved;
}

/** Closes each pair of bounds onto the one that is nearer than its multiplier is to zero, roughly. */
function heldBounds(values: Vector, duals: Vector, givenLower: Vector, givenUpper: Vector) {
  const [lower, upper] = [givenLower.slice(), givenUpper.slice()];
  let widestGap = 0;
  values.forEach((value, i) => {
    if (lower[i] === upper[i]) return;
    const bound = value - lower[i] <= upper[i] - value ? lower[i] : upper[i];
    const gap = Math.abs(value - bound);
    if (gap > FAR || gap > Math.max(1e-9, 100 * Math.abs(duals[i]))) return;
    lower[i] = upper[i] = bound;
    widestGap = Math.max(widestGap, gap);
  });
  return { lower, upper, widestGap };
}
