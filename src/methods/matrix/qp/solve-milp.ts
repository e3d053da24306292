import { Tableau } from '../../../engines/tableau/tableau.ts';
import { searchTree, type Expansion } from '../../../engines/tree-search.ts';
import type { MixedIntegerProgram } from '../../../model/programs.ts';
import type { Work } from '../../../numerics/clock.ts';
import { argmin } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import type { LpTools } from '../shared/standard-form.ts';
import { multiplierUnit, type BoundedQp } from './bounded-qp.ts';

interface MilpPoint {
  readonly x: Vector;
  readonly objective: number;
}

/** How far a bound can be off, relative to the largest terms of the objective. */
const ERROR = { library: 1e-6, tableau: 2e-10 };
/** The library is taken at its word up to these ratios: of those terms to the optimum, and of the entries of a row. */
const TRUSTED = { terms: 10, row: 1e3 };

/** The best point, a bound on the QP's value, and whether the search ended. `shown` turns values for the steps. */
export function* solveKktMilp(
  qp: BoundedQp,
  program: MixedIntegerProgram,
  tools: LpTools,
  shown: (incumbent: number, bound: number) => Step['bounds'],
): Steps<{ best?: MilpPoint; least: number; complete: boolean }> {
  const { engines, clock, count } = tools;
  const progress: Step[] = [];
  let next = { nodes: 0, incumbent: Infinity };
  const milp = engines.solveMilp(program, {
    clock,
    onProgress({ incumbent, bound, nodes }) {
      if (nodes < next.nodes && !(incumbent < next.incumbent)) return;
      next = { nodes: 1.1 * nodes + 1, incumbent };
      const bounds = shown(incumbent + qp.constant, bound + qp.constant);
      progress.push({
        kind: 'bound',
        phase: 'MILP',
        say: 'The MILP has searched {nodes} nodes.',
        values: { nodes },
        bounds,
      });
    },
  });
  count('milps');
  count('nodes', milp.nodes);
  yield* progress;

  const found = 'x' in milp ? milp : undefined;
  const terms = Math.max(multiplierUnit(qp) * normInf(qp.U), Math.abs(found?.objective ?? 0));
  const sizeAt = (objective: number) => 1 + Math.abs(objective + qp.constant);
  const claimed = qp.constant + (milp.status === 'optimal' ? milp.objective : (milp.bound ?? -Infinity));
  const evenRows = qp.A.every((row) =>
    row.every((entry) => entry === 0 || Math.abs(entry) * TRUSTED.row >= normInf(row)),
  );
  if (milp.status === 'optimal' && evenRows && terms <= TRUSTED.terms * sizeAt(milp.objective))
    return { best: found, least: claimed, complete: true };
  const loose = claimed - ERROR.library * terms;
  if (clock.expired()) return { best: found, least: loose, complete: false };

  const say =
    "The numbers differ so in size that a MILP solver's tolerances could hide a better point. Search again without them.";
  if (found) yield { kind: 'bound', phase: 'MILP', say };
  const gap = (objective: number) => 0.01 * TOLERANCE.gap * sizeAt(objective);
  const { best, complete } = yield* confirmMinimum(program, found, gap, tools);
  const least = best && complete ? qp.constant + best.objective - gap(best.objective) - ERROR.tableau * terms : loose;
  return { best, least, complete };
}

/**
 * Searches a program with binaries again for a point better than `known` by `gap`. Unlike a MILP library, it has no
 * tolerance on integrality and no gap of its own. `complete` says that nothing is better than the point it returns.
 */
function* confirmMinimum(
  program: MixedIntegerProgram,
  known: MilpPoint | undefined,
  gap: (objective: number) => number,
  { clock, count }: LpTools,
): Work<{ best?: MilpPoint; complete: boolean }> {
  const { integers } = program;
  const tableau = new Tableau(program);
  let best = known;
  /** A state has 0, 1 or NaN for each binary. */
  function expand({ state }: { state: number[] }): Expansion<number[]> {
    integers.forEach((j, k) => tableau.setBounds(j, state[k] === 1 ? 1 : 0, state[k] === 0 ? 0 : 1));
    count('nodes');
    const status = tableau.solve({ clock, cutoff: best ? best.objective - gap(best.objective) : Infinity });
    if (status !== 'optimal') return { fate: status === 'infeasible' || status === 'cutoff' ? 'closed' : 'unsettled' };
    const point = { x: tableau.point(), objective: tableau.objective };
    if (best && point.objective >= best.objective - gap(best.objective)) return { fate: 'closed' };
    const k = argmin(integers.map((j, at) => (Number.isNaN(state[at]) ? Math.abs(point.x[j] - 0.5) : Infinity)));
    if (!Number.isNaN(state[k])) {
      best = point;
      return { fate: 'closed' };
    }
    const nearer = point.x[integers[k]] < 0.5 ? 0 : 1;
    return { fate: 'branched', children: [state.with(k, nearer), state.with(k, 1 - nearer)] };
  }
  const { end } = yield* searchTree({ root: integers.map(() => NaN), order: 'depth', expand, clock });
  tableau.dispose();
  return { best, complete: end === 'exhausted' };
}
