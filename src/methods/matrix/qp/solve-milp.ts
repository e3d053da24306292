import type { MixedIntegerProgram } from '../../../model/programs.ts';
import { countdown } from '../../../numerics/clock.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import type { LpTools } from '../shared/standard-form.ts';
import { multiplierUnit, type BoundedQp } from './bounded-qp.ts';
import { confirmMinimum, type MilpPoint } from './confirm.ts';

/** How far a bound can be off, relative to the largest terms of the objective. */
const ERROR = { library: 1e-6, rounding: 2e-10 };
/** The library is taken at its word up to these ratios: of those terms to the optimum, within a row, and within H. */
const TRUSTED = { terms: 10, row: 1e3, curvature: 1e5 };

const isEven = (entries: Vector, largest: number, ratio: number) =>
  entries.every((entry) => entry === 0 || Math.abs(entry) * ratio >= largest);

/** The best point, a bound on the QP's value, and whether the search ended. `shown` turns values for the steps. */
export function* solveKktMilp(
  qp: BoundedQp,
  program: MixedIntegerProgram,
  tools: LpTools,
  shown: (incumbent: number, bound: number) => Step['bounds'],
): Steps<{ best?: MilpPoint; least: number; complete: boolean }> {
  const { engines, clock, count } = tools;
  const evenRows =
    qp.A.every((row) => isEven(row, normInf(row), TRUSTED.row)) &&
    qp.H.every((row) =>
      isEven(
        row.map((entry, j) => entry * qp.U[j]),
        multiplierUnit(qp),
        TRUSTED.curvature,
      ),
    );
  const progress: Step[] = [];
  let next = { nodes: 0, incumbent: Infinity };
  const milp = engines.solveMilp(program, {
    // On uneven data the library can stall, and its answer is only a start for the second search.
    clock: evenRows ? clock : countdown(qp.size ** 2 / 100, clock),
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
  if (milp.status === 'optimal' && evenRows && terms <= TRUSTED.terms * sizeAt(milp.objective))
    return { best: found, least: claimed, complete: true };
  if (clock.expired())
    return { best: found, least: evenRows ? claimed - ERROR.library * terms : -Infinity, complete: false };

  const say =
    "The numbers differ so in size that a MILP solver's tolerances could hide a better point. Search again without them.";
  if (found) yield { kind: 'bound', phase: 'MILP', say };
  const gap = (objective: number) => 0.01 * TOLERANCE.gap * sizeAt(objective);
  const { best, bound, complete } = yield* confirmMinimum(program, found, gap, tools);
  return { best, least: qp.constant + bound - ERROR.rounding * terms, complete };
}
