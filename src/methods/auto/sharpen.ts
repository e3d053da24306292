import { measure } from '../../model/evaluate.ts';
import type { Work } from '../../numerics/clock.ts';
import { crossover } from '../shared/crossover.ts';
import type { Candidate, Search } from './search.ts';

/** Within this of a bound, a variable is taken to be on it. */
const ON_BOUND = 1e-8;

/** The same point with its activities exact, as far as that keeps it feasible. */
export function* sharpen(search: Search, point: Candidate): Work<Candidate> {
  const { problem, context } = search;
  const { lifted } = point;
  const program = search.pieceProgram(point.zeros, lifted.x);
  if ('status' in lifted) {
    const exact = yield* crossover(search.scaled(program), lifted, context);
    point = search.candidate(exact, point.zeros) ?? point;
  }
  const onBounds = point.lifted.x.map((value, j) => {
    const bound = [program.lower[j], program.upper[j]].find((end) => Math.abs(value - end) <= ON_BOUND);
    return bound ?? value;
  });
  const snapped = search.candidate({ ...point.lifted, x: onBounds }, point.zeros);
  const isHarmless =
    snapped && measure(problem, snapped.x).violation <= Math.max(ON_BOUND, measure(problem, point.x).violation);
  return isHarmless ? snapped : point;
}
