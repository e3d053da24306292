import { literally } from '../../../engines/literal.ts';
import type { Piece } from '../../../model/problem.ts';
import type { MixedIntegerProgram } from '../../../model/programs.ts';
import { countdown, type Work } from '../../../numerics/clock.ts';
import { unitVector } from '../../../numerics/dense/matrix.ts';
import { joined, type Vector } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import { inColumns, withBinaries } from '../../shared/rows.ts';
import { freePairs } from './fixings.ts';

/** A larger M lets the integrality tolerance through. */
const LARGEST_M = 1e5;

/** The most that each member can be in the relaxation, where that is moderate and can be found in time. */
export function* provedBounds(form: LpccForm, allOrNone: boolean, context: Context): Work<Map<number, number>> {
  const { program, lower } = form;
  const upper = joined(program.upper, program.rowUpper);
  const clock = countdown(context.clock.remaining() / 5, context.clock);
  const session = literally(context.engines).openLp(program);
  function largest(v: number): number {
    if (upper[v] - lower[v] <= LARGEST_M) return upper[v];
    context.count('lps');
    const result = session.solve({ cost: form.expand(unitVector(lower.length, v)).map((c) => -c) }, clock);
    return result.status === 'optimal' ? -result.objective : Infinity;
  }
  const M = new Map<number, number>();
  try {
    for (const v of form.pairs.flat()) {
      const most = largest(v) - lower[v];
      if (most <= LARGEST_M) M.set(v, Math.max(most, 0));
      else if (allOrNone) break;
      yield;
    }
    return M;
  } finally {
    session.dispose();
  }
}

/** (11): a free pair gets a binary b, with y <= M b and w <= M (1 - b). */
export function reducedMilp(
  { program, pairs, lower }: LpccForm,
  piece: Piece,
  M: (member: number) => number,
): MixedIntegerProgram {
  const n = program.cost.length;
  const free = freePairs(piece);
  const upper = joined(program.upper, program.rowUpper);
  pairs.forEach((pair, i) => {
    const v = pair[piece[i] === 'G' ? 0 : 1];
    if (piece[i] !== '?') upper[v] = Math.min(upper[v], lower[v]);
  });
  const switches = free.flatMap((i, k) =>
    pairs[i].map((v, side) => {
      const { indices, values } = inColumns(program, v);
      return {
        indices: [...Array.from(indices), n + k],
        values: [...Array.from(values), side === 0 ? -M(v) : M(v)],
        lower: -Infinity,
        upper: lower[v] + side * M(v),
      };
    }),
  );
  return withBinaries({ ...program, upper: upper.slice(0, n), rowUpper: upper.slice(n) }, free.length, switches);
}

export function withItsBinaries(form: LpccForm, piece: Piece, x: Vector): Vector {
  const [y, w] = form.sides(x);
  return Float64Array.from([...x, ...freePairs(piece).map((i) => Number(y[i] > w[i]))]);
}
