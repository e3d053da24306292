import type { Work } from '../../../numerics/clock.ts';
import { multiplySymmetric } from '../../../numerics/sparse.ts';
import { dot, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import { Oracle, type Evaluation, type Row } from '../core/oracle.ts';
import { wOf, yOf } from '../core/pairs.ts';
import type { Run } from '../core/run.ts';
import type { Stage } from '../core/stages.ts';
import type { Slot } from '../../shared/proof.ts';
import type { Quadratic } from './penalty.ts';

/** Without the entries that are only rounding errors. */
function gradientAt({ program: { cost }, hessian }: Quadratic, x: Vector): Vector {
  const bend = multiplySymmetric(hessian, x);
  const noise = 1e-11 * Math.max(normInf(bend), normInf(cost));
  return bend.map((entry, j) => (Math.abs(entry + cost[j]) > noise ? entry + cost[j] : 0));
}

/** The row of problem (27): where the tangent at the relaxation's minimiser is above the incumbent, so is the objective. */
export function* gradientRow(run: Run, convex: Quadratic, root: Evaluation, slot: Slot): Steps<Stage | undefined> {
  const { incumbent, proof } = run;
  const { x } = root;
  if (root.status !== 'optimal' || !x || !incumbent.x) return undefined;
  const coefficients = gradientAt(convex, x);
  if (normInf(coefficients) === 0) return undefined;
  const upper = incumbent.value - root.value + dot(coefficients, x);
  const source = proof?.defineRow(coefficients) ?? -1;
  const [above, below] = proof?.branch(slot, { kind: 'cut', row: source, side: 'upper', bound: upper }) ?? [slot, slot];
  run.settle(above, { value: incumbent.value, leaf: { kind: 'dual', indices: [source], values: [1], at: [...x] } });
  yield {
    kind: 'cut',
    phase: 'outer problem',
    say: "Where the objective's tangent is worse than the incumbent, so is the objective. A row removes those points.",
    cut: { family: 'gradient', coefficients: coefficients.map((entry) => -entry), lower: -upper },
  };
  return { row: { coefficients, lower: -Infinity, upper, source }, slot: below };
}

/** Bound (31): the least objective over all splits of a few violated pairs, with the tangent as the only inequality. */
export function* equalityBound(run: Run, convex: Quadratic, root: Evaluation, most: number): Work<number | undefined> {
  const { x, sizes } = root;
  const chosen = root.status === 'optimal' && sizes ? run.pairs.violated(sizes).slice(0, most) : [];
  if (!x || chosen.length === 0) return undefined;
  const { lower, upper, rowLower, rowUpper } = convex.program;
  const ifEqual = (own: Vector, other: Vector, none: number) => own.map((at, v) => (at === other[v] ? at : none));
  const program = {
    ...convex.program,
    lower: ifEqual(lower, upper, -Infinity),
    upper: ifEqual(upper, lower, Infinity),
    rowLower: ifEqual(rowLower, rowUpper, -Infinity),
    rowUpper: ifEqual(rowUpper, rowLower, Infinity),
  };
  const coefficients = gradientAt(convex, x);
  const tangent: Row = { coefficients, lower: dot(coefficients, x), upper: Infinity };
  const oracle = new Oracle(run, { ...convex, program }, [tangent]);
  let least = Infinity;
  for (let k = 0; k < 2 ** chosen.length && least > -Infinity; k++) {
    if (run.context.clock.expired()) return undefined;
    // In Gray's order each split differs from the last in one pair, which takes a pivot or two.
    const split = chosen.map((pair, bit) => (((k ^ (k >> 1)) >> bit) & 1 ? wOf(pair) : yOf(pair)));
    least = Math.min(least, oracle.evaluate(split).value);
    yield;
  }
  return Number.isFinite(least) ? least : undefined;
}
