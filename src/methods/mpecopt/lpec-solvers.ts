import { isSolved, type NlpStart } from '../../engines/nlp/nlp.ts';
import { sum, variable } from '../../model/expression.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import type { Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import type { Work } from '../../numerics/clock.ts';
import { rowOf } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';
import { relaxedProgram } from '../relaxation/relaxed-problem.ts';
import { nlp } from '../shared/nlp.ts';
import { withBinaries } from '../shared/rows.ts';
import { membersAt, onBranch, partitionAt, type Lpec } from './lpec.ts';

export type LpecResult =
  /** `feasible`: the search ended early or was local, so the slope certifies nothing. */
  | {
      readonly status: 'optimal' | 'feasible';
      readonly d: Vector;
      readonly slope: number;
      readonly firstIsZero: Uint8Array;
    }
  | { readonly status: 'infeasible' | 'unknown' };

export interface LpecRequest {
  readonly solver: 'milp' | 'reg' | 'linf';
  /** Given only where d = 0 is feasible: with no slope below this, d = 0 counts as optimal. */
  readonly enough?: number;
  /** A slope at most this ends the search early. */
  readonly target: number;
}

const NODE_LIMIT = 5000;

export const descentTolerance = ({ program }: Lpec, relative: number): number =>
  relative * Math.max(1, normInf(program.cost));

export function* solveLpec(lpec: Lpec, { solver, enough, target }: LpecRequest, context: Context): Work<LpecResult> {
  context.count('lpecs');
  if (lpec.program.matrix.rows === 0) return solveSeparable(lpec);
  if (target === Infinity) {
    const nearest = solveBranch(lpec, lpec.firstIsZero, 'feasible', context);
    if ('d' in nearest) return nearest;
    yield;
  }
  const root = solveLp(lpec.program, context);
  if (root.status !== 'optimal') return { status: root.status === 'infeasible' ? 'infeasible' : 'unknown' };
  const rounded = partitionAt(lpec, root.x);
  if (enough !== undefined && root.objective >= enough) {
    return { status: 'optimal', d: new Float64Array(root.x.length), slope: 0, firstIsZero: lpec.firstIsZero };
  }
  if (lpec.open.every((k) => Math.min(...membersAt(lpec, k, root.x)) <= TOLERANCE.lp)) {
    return { status: 'optimal', d: root.x, slope: root.objective, firstIsZero: rounded };
  }
  yield;
  if (solver !== 'milp') return yield* solveByRelaxation(lpec, solver, context);
  const first = solveBranch(lpec, rounded, 'feasible', context);
  if ('d' in first && first.slope <= target) return first;
  yield;
  return solveAsMilp(lpec, target, 'd' in first ? first : undefined, context);
}

function solveLp(program: LinearProgram, context: Context) {
  context.count('lps');
  return context.engines.solveLp(program, context.clock);
}

function solveBranch(
  lpec: Lpec,
  firstIsZero: Uint8Array,
  status: 'optimal' | 'feasible',
  context: Context,
): LpecResult {
  const result = solveLp(onBranch(lpec, firstIsZero), context);
  return result.status === 'optimal'
    ? { status, d: result.x, slope: result.objective, firstIsZero }
    : { status: 'unknown' };
}

/** With only bounds and pairs, each variable goes to the end that its derivative favours and each pair stands alone. */
function solveSeparable(lpec: Lpec): LpecResult {
  const { cost, lower, upper } = lpec.program;
  const d = cost.map((slope, j) => (slope > 0 ? lower[j] : slope < 0 ? upper[j] : Math.min(0, upper[j])));
  const firstIsZero = lpec.firstIsZero.slice();
  for (const k of lpec.open) {
    const { first, second } = lpec.form.slack.pairs[k];
    const [firstLoss, secondLoss] = [first, second].map((j) => cost[j] * (lower[j] - d[j]));
    if (firstLoss !== secondLoss) firstIsZero[k] = Number(firstLoss < secondLoss);
    const zero = firstIsZero[k] ? first : second;
    d[zero] = lower[zero];
  }
  return { status: 'optimal', d, slope: d.reduce((total, entry, j) => total + cost[j] * entry, 0), firstIsZero };
}

/** (18), with y = 1 where the first member may be positive. Each M is its member's range in the box, so none is guessed. */
function solveAsMilp(
  lpec: Lpec,
  target: number,
  known: { d: Vector; firstIsZero: Uint8Array } | undefined,
  context: Context,
): LpecResult {
  const { program, open, form } = lpec;
  const { lower, upper, matrix } = program;
  const { columns } = matrix;
  const switches = open.flatMap((k, b) => {
    const { first, second } = form.slack.pairs[k];
    return [first, second].map((j, side) => ({
      indices: [j, columns + b],
      values: [1, (side === 0 ? -1 : 1) * (upper[j] - lower[j])],
      lower: -Infinity,
      upper: side === 0 ? lower[j] : upper[j],
    }));
  });
  const milp = withBinaries(program, open.length, switches);
  const incumbent = known && Float64Array.from([...known.d, ...open.map((k) => 1 - known.firstIsZero[k])]);
  const result = context.engines.solveMilp(milp, { clock: context.clock, nodeLimit: NODE_LIMIT, incumbent, target });
  context.count('milps');
  context.count('nodes', result.nodes);
  if (!('x' in result)) return { status: result.status === 'infeasible' ? 'infeasible' : 'unknown' };
  const firstIsZero = lpec.firstIsZero.slice();
  open.forEach((k, b) => (firstIsZero[k] = Number(result.x[columns + b] < 0.5)));
  // A y that only passes for 0 lets its member stay positive, so the answer is confirmed with y fixed.
  return solveBranch(lpec, firstIsZero, result.status, context);
}

/** Appendix C: the LPEC is an MPCC itself, so a homotopy can suggest its branch. */
function* solveByRelaxation(lpec: Lpec, relaxation: 'reg' | 'linf', context: Context): Work<LpecResult> {
  const form = liftedForm(asProblem(lpec));
  let last: NlpStart = { x: form.lift(new Float64Array(lpec.program.cost.length)) };
  for (let tau = 1; tau >= 1e-10; tau /= 10) {
    const result = yield* nlp(relaxedProgram(form, relaxation, tau), last, context);
    if (!isSolved(result)) break;
    last = result;
    if (form.complementarity(result.x).residual <= TOLERANCE.activity) break;
  }
  return solveBranch(lpec, partitionAt(lpec, form.restore(last.x)), 'feasible', context);
}

function asProblem({ program, open, form }: Lpec): Problem {
  const { cost, matrix, lower, upper, rowLower, rowUpper } = program;
  const d = Array.from(cost, (_, j) => variable(j));
  const member = (j: number) => sum([d[j]], [1], -lower[j]);
  return {
    variables: d.map((_, j) => ({ name: `d${j}`, lower: lower[j], upper: upper[j], start: 0, integer: false })),
    objective: { name: 'slope', sense: 'min', body: sum(d, cost) },
    constraints: Array.from(rowLower, (low, i) => {
      const { indices, values } = rowOf(matrix, i);
      return {
        name: `row${i}`,
        body: sum(
          Array.from(indices, (j) => d[j]),
          values,
        ),
        lower: low,
        upper: rowUpper[i],
      };
    }),
    pairs: open.map((k) => {
      const { first, second } = form.slack.pairs[k];
      return { name: `pair${k}`, G: member(first), H: member(second), lower: 0, upper: Infinity };
    }),
  };
}
