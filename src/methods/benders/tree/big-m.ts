import { literally } from '../../../engines/literal.ts';
import { countdown } from '../../../numerics/clock.ts';
import { dot, filled, joined, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import { withBinaries } from '../../shared/rows.ts';
import { sparseRow, type Row } from '../core/oracle.ts';
import { wOf, yOf } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';

/**
 * Stage 1: the MILP with w <= M p and y <= M (1 - p). Its piece is solved again as an LP, for the incumbent.
 * Returns the MILP's bound on the points with no member above M, or -Infinity if it has none.
 */
export function* solveBigM(whole: Region, M: number): Steps<number> {
  const { pairs, form, context } = whole.run;
  const { program } = form;
  const n = program.cost.length;
  const widened = (part: Vector) => joined(part, filled(pairs.all.length, 0));
  const rows = pairs.all.flatMap((pair, k): Row[] => {
    const [y, w] = [pairs.affine(yOf(pair)), pairs.affine(wOf(pair))];
    return [
      { coefficients: widened(y.coefficients).with(n + k, M), lower: -Infinity, upper: M - y.constant },
      { coefficients: widened(w.coefficients).with(n + k, -M), lower: -Infinity, upper: -w.constant },
    ];
  });
  context.count('milps');
  const result = literally(context.engines).solveMilp(withBinaries(program, pairs.all.length, rows.map(sparseRow)), {
    clock: countdown(context.clock.remaining() / 2, context.clock),
  });
  const phase = 'big-M';
  if (result.status !== 'optimal' && result.status !== 'feasible') {
    const empty = result.status === 'infeasible';
    const say = empty
      ? 'The MILP, which lets no side exceed M = {M}, is infeasible.'
      : 'The MILP, which lets no side exceed M = {M}, gives no solution.';
    yield { kind: 'parameter', phase, say, values: { M } };
    return empty ? Infinity : -Infinity;
  }
  const value = dot(program.cost, result.x) + form.offset;
  const values = { M, value: whole.run.shown(value) };
  yield { kind: 'parameter', phase, say: 'The MILP, which lets no side exceed M = {M}, gives {value}.', values };
  const piece = pairs.all.map((pair, k) => (result.x[n + k] > 0.5 ? yOf(pair) : wOf(pair)));
  yield* whole.solvePiece(piece, phase);
  return result.status === 'optimal' ? value : -Infinity;
}
