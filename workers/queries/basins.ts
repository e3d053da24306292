import type { Status } from '../../src/analysis/judge.ts';
import { rankOf, type Rank } from '../../src/analysis/plane/stationary/rank.ts';
import { namedPoint, vectorOf } from '../../src/formats/point.ts';
import { solve, type SolveRequest } from '../../src/library/solve.ts';
import { BiactiveError } from '../../src/model/errors.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

/** Seconds for one start. */
const TIME_LIMIT = 1;

export interface End {
  /** `undefined` where the model is undefined at the start. */
  readonly status: Status | 'undefined';
  readonly rank: Rank;
  readonly x?: Vector;
}

/** Where a method ends from each start. */
export async function endsFrom(
  context: QueryContext,
  task: Pick<SolveRequest, 'method' | 'options'>,
  starts: readonly Vector[],
) {
  const { signal } = context;
  const problem = await context.problem();
  const ends: End[] = [];
  for (const start of starts) {
    try {
      const { status, verdict, x } = await solve(problem, {
        ...task,
        start: namedPoint(problem, start),
        timeLimit: TIME_LIMIT,
        signal,
      });
      ends.push({
        status,
        rank: rankOf(verdict),
        ...(x && Object.values(x).every(Number.isFinite) && { x: vectorOf(problem, x) }),
      });
    } catch (error) {
      if (!(error instanceof BiactiveError && error.kind === 'input')) throw error;
      ends.push({ status: 'undefined', rank: 'undecided' });
    }
    signal.throwIfAborted();
  }
  return ends;
}
