import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import type { LiftedForm } from '../../model/forms/lifted.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { denseRow, fromRows, rowOf } from '../../numerics/sparse.ts';
import { allFinite, type Vector } from '../../numerics/vector.ts';

/**
 * The model linearised at x within a radius, in the unknown d / radius so that a small radius does not drown in the
 * solvers' tolerances. Its value is therefore a slope. A member of a pair is zero when its d is at its lower bound.
 */
export interface Lpec {
  readonly form: LiftedForm;
  /** Everything but the open pairs. */
  readonly program: LinearProgram;
  /** The pairs in which either member can reach zero. */
  readonly open: readonly number[];
  /** For each pair, whether the first member is the zero one: settled, or for an open pair the nearer choice. */
  readonly firstIsZero: Uint8Array;
}

/** `full` is (15) and `reduced` (12), both at a feasible x; `phase-one` is (15) anywhere. */
export type LpecKind = 'full' | 'reduced' | 'phase-one';

/** An interior solver leaves this much where 0 is meant, which would pass for room to descend. */
const SNAP = 1e-8;

/** Undefined if some pair is out of reach or a derivative does not exist. */
export function buildLpec(form: LiftedForm, x: Vector, radius: number, kind: LpecKind): Lpec | undefined {
  const { functions, productRow } = form;
  const model = form.withoutPairs();
  const jacobian = functions.jacobian(x);
  if (!allFinite(jacobian.values)) return undefined;

  /** How far a value may move towards a bound that is `gap` away; a negative gap is a violation. */
  function room(gap: number): number {
    if (kind === 'phase-one') return gap / radius;
    return gap <= SNAP ? 0 : kind === 'reduced' ? Infinity : gap / radius;
  }
  const values = functions.values(x).subarray(1, productRow);
  const rows = Array.from(values, (_, i) => rowOf(jacobian, i + 1));
  const program = {
    cost: denseRow(jacobian, OBJECTIVE_ROW),
    matrix: fromRows(rows, x.length),
    lower: x.map((value, j) => -Math.min(1, room(value - model.lower[j]))),
    upper: x.map((value, j) => Math.min(1, room(model.upper[j] - value))),
    rowLower: values.map((value, i) => -room(value - model.rowLower[i + 1])),
    rowUpper: values.map((value, i) => room(model.rowUpper[i + 1] - value)),
  };

  const open: number[] = [];
  const firstIsZero = new Uint8Array(form.slack.pairs.length);
  for (const [k, { first, second }] of form.slack.pairs.entries()) {
    const [nearer, farther] = x[first] <= x[second] ? [first, second] : [second, first];
    if (room(x[nearer]) > 1) return undefined;
    firstIsZero[k] = nearer === first ? 1 : 0;
    if (room(x[farther]) <= 1) open.push(k);
    else program.upper[nearer] = program.lower[nearer];
  }
  return { form, program, open, firstIsZero };
}

/** The LP of one branch. */
export function onBranch({ form, program, open }: Lpec, firstIsZero: Uint8Array): LinearProgram {
  const upper = program.upper.slice();
  for (const k of open) {
    const { first, second } = form.slack.pairs[k];
    const zero = firstIsZero[k] ? first : second;
    upper[zero] = program.lower[zero];
  }
  return { ...program, upper };
}

/** The two members of an open pair at x + d, in units of the radius. */
export function membersAt({ form, program }: Lpec, k: number, d: Vector): [first: number, second: number] {
  const { first, second } = form.slack.pairs[k];
  return [d[first] - program.lower[first], d[second] - program.lower[second]];
}

/** Rule (24): the zero members of x + d. In a biactive pair, the one with the larger derivative stays zero. */
export function partitionAt(lpec: Lpec, d: Vector): Uint8Array {
  const { cost } = lpec.program;
  const firstIsZero = lpec.firstIsZero.slice();
  for (const k of lpec.open) {
    const { first, second } = lpec.form.slack.pairs[k];
    const [a, b] = membersAt(lpec, k, d);
    firstIsZero[k] = Number(Math.max(a, b) <= SNAP ? cost[first] >= cost[second] : a <= b);
  }
  return firstIsZero;
}
