import type { Engines } from '../../engines/engines.ts';
import type { NamedPoint } from '../../formats/document.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import { blocksOf } from './blocks.ts';
import { ConeProgram, type Alternative } from './cone-program.ts';
import type { Linearisation } from './cone.ts';
import { namedDirection, pairName } from './evidence.ts';
import { BRANCH_REGION } from './regions.ts';
import type { Zero } from './search-branches.ts';
import type { Region } from './verdict.ts';

/** Up to this many biactive pairs the branches are listed one by one. */
export const MOST_LISTED_PAIRS = 4;

export interface SolvedBranch {
  readonly zero: Readonly<Record<string, Zero>>;
  readonly regions: readonly Region[];
  readonly answer: Alternative;
}

/** The LP of every branch; with too many of them, the one LP that relaxes them all. */
export function* solveEachBranch(at: Linearisation, engines: Engines, clock: Clock): Work<SolvedBranch[]> {
  const { corners } = at.cone;
  const choices =
    corners.length > MOST_LISTED_PAIRS
      ? [[]]
      : corners.reduce<Zero[][]>(
          (lists) =>
            lists.flatMap((list) => [
              [...list, 'G'],
              [...list, 'H'],
            ]),
          [[]],
        );
  const program = new ConeProgram(at.cone, at.tolerance, engines, clock);
  const solved: SolvedBranch[] = [];
  try {
    for (const zeros of choices) {
      const regions = corners.map((_, k) => (k < zeros.length ? BRANCH_REGION[zeros[k]] : '++'));
      const zero = Object.fromEntries(zeros.map((side, k) => [pairName(at, k), side]));
      solved.push({ zero, regions, answer: program.solve(regions) });
      yield;
    }
  } finally {
    program.dispose();
  }
  return solved;
}

/** A direction of descent in all the variables, as it is shown. */
export const shownDescent = (at: Linearisation, direction: Vector): NamedPoint =>
  namedDirection(at, [[blocksOf(at.cone, {}, false)[0], direction]]).direction;
