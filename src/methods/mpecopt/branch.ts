import { isSolved, type NlpResult } from '../../engines/nlp/nlp.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import type { Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context, Outcome } from '../method.ts';
import { crossover } from '../shared/crossover.ts';
import { nlp } from '../shared/nlp.ts';
import { findRay } from '../shared/ray.ts';
import { partitionAt, type Lpec } from './lpec.ts';
import type { MpecoptOptions } from './method.ts';

/** Rule (23) or rule (24). */
export const partitionOf = (
  lpec: Lpec,
  step: { d: Vector; firstIsZero: Uint8Array },
  options: MpecoptOptions,
): Uint8Array => (options.partition === 'binaries' ? step.firstIsZero : partitionAt(lpec, step.d));

/** The branch NLP from x, ending with its active bounds exact. */
export function* solveBranchNlp(
  problem: Problem,
  firstIsZero: Uint8Array,
  x: Vector,
  context: Context,
): Work<NlpResult> {
  const program = liftedForm(problem).branch(firstIsZero);
  const result = yield* nlp(program, { x }, context, { barrier: 1e-5 });
  return isSolved(result) ? yield* crossover(program, result, context) : result;
}

/** The end of a run whose branch NLP ran off to infinity. `x` is the last feasible point, if there is one. */
export function unboundedBranch(
  problem: Problem,
  firstIsZero: Uint8Array,
  x: Vector | undefined,
  context: Context,
): Outcome {
  const escape = findRay(problem, liftedForm(problem).slack.pieceOf(firstIsZero), context);
  if (escape) return { stop: 'converged', ...escape };
  return { stop: 'stalled', x, message: 'The iterates on one piece ran off to infinity: the model may be unbounded.' };
}
