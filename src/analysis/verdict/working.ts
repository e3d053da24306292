import type { Engines } from '../../engines/engines.ts';
import type { NamedPoint } from '../../formats/document.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { toDense } from '../../numerics/sparse.ts';
import type { ActiveRow } from './active-set.ts';
import type { Linearisation } from './cone.ts';
import { MOST_LISTED_PAIRS, shownDescent, solveEachBranch } from './each-branch.ts';
import type { Zero } from './search-branches.ts';

export interface WrittenRow extends ActiveRow {
  /** Turned to read ">= 0", in the model's own units. */
  readonly gradient: readonly number[];
}

export interface WrittenBranch {
  readonly zero: Readonly<Record<string, Zero>>;
  /** The least slope over the unit box: 0 unless there is a `direction`, and null if the LP gave no answer. */
  readonly slope: number | null;
  readonly direction?: NamedPoint;
}

/** The numbers that one would write down to classify the point by hand. */
export interface Working {
  readonly variables: readonly string[];
  /** Of the minimised objective. */
  readonly gradient: readonly number[];
  readonly rows: readonly WrittenRow[];
  /** Empty where there are too many. */
  readonly branches: readonly WrittenBranch[];
}

/** Beyond this nobody reads the equations. */
const MOST = { variables: 30, rows: 45 };

export function* workingAt(at: Linearisation, engines: Engines, clock: Clock): Work<Working | undefined> {
  const { problem, cone, active, lengths } = at;
  if (at.x.length > MOST.variables || lengths.length > MOST.rows) return undefined;
  const solved = cone.corners.length > MOST_LISTED_PAIRS ? [] : yield* solveEachBranch(at, engines, clock);
  return {
    variables: problem.variables.map(({ name }) => name),
    gradient: [...cone.gradient],
    rows: toDense(cone.matrix).map((row, i) => ({
      ...active.rows[i],
      gradient: Array.from(row, (value) => value * lengths[i]),
    })),
    branches: solved.map(({ zero, answer }) =>
      answer.kind === 'direction'
        ? { zero, slope: -answer.residual, direction: shownDescent(at, answer.direction) }
        : { zero, slope: answer.kind === 'multipliers' ? 0 : null },
    ),
  };
}
