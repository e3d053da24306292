import { Tableau } from '../../../engines/tableau/tableau.ts';
import { searchTree, type Expansion } from '../../../engines/tree-search.ts';
import type { MixedIntegerProgram } from '../../../model/programs.ts';
import type { Work } from '../../../numerics/clock.ts';
import { argmin } from '../../../numerics/dense/matrix.ts';
import { multiplyTransposed } from '../../../numerics/sparse.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { LpTools } from '../shared/standard-form.ts';

export interface MilpPoint {
  readonly x: Vector;
  readonly objective: number;
}

/**
 * Searches a program with binaries again for a point better than `known` by `gap`. Unlike a MILP library, it has no
 * tolerance on integrality, and takes no LP's word: each bound is worked out afresh from the multipliers.
 */
export function* confirmMinimum(
  program: MixedIntegerProgram,
  known: MilpPoint | undefined,
  gap: (objective: number) => number,
  { clock, count }: LpTools,
): Work<{ best?: MilpPoint; bound: number; complete: boolean }> {
  const { integers, cost } = program;
  const tableau = new Tableau(program);
  let best = known;
  const cutoff = () => (best ? best.objective - gap(best.objective) : Infinity);

  /** A state has 0, 1 or NaN for each binary. */
  function expand({ state }: { state: number[] }): Expansion<number[]> {
    integers.forEach((j, k) => tableau.setBounds(j, state[k] === 1 ? 1 : 0, state[k] === 0 ? 0 : 1));
    count('nodes');
    const status = tableau.solve({ clock });
    if (
      status === 'infeasible' &&
      impliedBound(
        program,
        tableau,
        tableau.farkas(),
        cost.map(() => 0),
      ) > 0
    )
      return { fate: 'closed' };
    const point = { x: tableau.point(), objective: tableau.objective };
    const bound = status === 'optimal' ? impliedBound(program, tableau, tableau.duals(), cost) : -Infinity;
    const k = argmin(integers.map((j, at) => (Number.isNaN(state[at]) ? Math.abs(point.x[j] - 0.5) : Infinity)));
    const isLeaf = !Number.isNaN(state[k]);
    if (isLeaf && status === 'optimal' && point.objective < cutoff()) best = point;
    if (bound >= cutoff()) return { fate: 'closed' };
    if (isLeaf) return { fate: 'unsettled', bound };
    const nearer = point.x[integers[k]] < 0.5 ? 0 : 1;
    return { fate: 'branched', bound, children: [state.with(k, nearer), state.with(k, 1 - nearer)] };
  }
  const { end, bound } = yield* searchTree({ root: integers.map(() => NaN), order: 'depth', expand, cutoff, clock });
  tableau.dispose();
  return { best, bound: Math.min(bound, cutoff()), complete: end === 'exhausted' };
}

/** The least cost'x that any multipliers of the rows imply under the tableau's bounds. */
function impliedBound({ matrix }: MixedIntegerProgram, tableau: Tableau, multipliers: Vector, cost: Vector): number {
  const y = multipliers.subarray(tableau.columns);
  const combined = multiplyTransposed(matrix, y);
  const rounding = 1e-13 * Math.max(normInf(y), normInf(cost));
  let [bound, size] = [0, 0];
  [...cost.map((entry, j) => entry - combined[j]), ...y].forEach((weight, variable) => {
    const limit = weight > 0 ? tableau.lower(variable) : tableau.upper(variable);
    if (!Number.isFinite(limit) && Math.abs(weight) <= rounding) return;
    bound += weight * limit;
    size += Math.abs(weight * limit);
  });
  return bound - 1e-14 * size;
}
