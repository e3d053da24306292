import { ratioTest } from '../../../engines/tableau/ratio-test.ts';
import type { LpStatus } from '../../../engines/tableau/tableau.ts';
import type { LcpForm } from '../../../model/questions/recognise-lcp.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { dot, filled } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { LcpTableau } from '../../shared/lcp-tableau.ts';
import { enterBasis, lemke } from '../../shared/lemke.ts';

export const START_NAMES = {
  lemke: "Lemke's path, repaired if it ends on a ray,",
  p1: 'Minimising Σw',
  p2: 'Minimising Σz',
  mrg: "Descent on z'w from vertex to vertex",
};

export type Start = keyof typeof START_NAMES;

/** Leaves the tableau at a vertex of the linear constraints, if it returns `optimal`. */
export function* moveToStart(start: Start, lcp: LcpForm, tableau: LcpTableau, context: Context): Steps<LpStatus> {
  const n = tableau.order;
  if (start === 'lemke') enterBasis(tableau, yield* lemkeBasis(lcp, context));
  const cost = filled(2 * n, 0);
  if (start !== 'lemke') cost.fill(1, ...(start === 'p2' ? [0, n] : [n]));
  tableau.setCost(cost);
  context.count('lps');
  const status = tableau.solve({ clock: context.clock });
  if (status === 'optimal' && start === 'mrg') yield* descendOverVertices(tableau, lcp, context);
  return status;
}

/** The modified reduced-gradient method: to the best neighbouring vertex, while that lowers z'w. */
function* descendOverVertices(tableau: LcpTableau, { pointAt }: LcpForm, { clock, count }: Context): Steps<void> {
  const n = tableau.order;
  while (!clock.expired()) {
    const { z, w } = tableau.levels();
    let best = { change: -1e-9 * (1 + dot(z, w)), leaving: -1, entering: -1 };
    for (const entering of [...tableau.nonbasic]) {
      const block = ratioTest(tableau, entering, 1);
      if (!block) continue;
      const edge = filled(2 * n, 0).with(entering, 1);
      tableau.column(entering).forEach((rate, i) => (edge[tableau.basic[i]] = rate));
      const [dz, dw] = [edge.subarray(0, n), edge.subarray(n)];
      const change = block.step * (dot(z, dw) + dot(w, dz) + block.step * dot(dz, dw));
      if (change < best.change) best = { change, leaving: block.variable, entering };
    }
    if (best.entering < 0) return;
    const pivot = tableau.mark(best.entering, best.leaving);
    tableau.pivot(best.leaving, best.entering);
    count('startPivots');
    const next = tableau.levels();
    const values = { entering: pivot.entering, leaving: tableau.nameOf(best.leaving), products: dot(next.z, next.w) };
    const say = "{entering} replaces {leaving}, which lowers z'w to {products}.";
    yield { kind: 'pivot', phase: 'start', say, values, pivot, x: pointAt(next.z) };
  }
}

/** The basic variables, numbered as without z0, at the end of Lemke's path or of the repair after a ray. */
function* lemkeBasis(lcp: LcpForm, context: Context): Steps<number[]> {
  const n = lcp.q.length;
  const counted = { ...context, count: () => context.count('startPivots') };
  const { end, tableau } = yield* lemke(lcp, { pointAt: lcp.pointAt, pivotLimit: 1000 + 20 * n }, counted);
  if (end !== 'solution') yield* repair(tableau, lcp, counted);
  const basic = tableau.isBasic(n) ? range(n).map((i) => n + i) : Array.from(tableau.basic, (v) => (v < n ? v : v - 1));
  tableau.dispose();
  return basic;
}

/** The simplex method on z0, which keeps what complementarity it can. */
function* repair(tableau: LcpTableau, { pointAt }: LcpForm, { clock, count }: Context): Steps<void> {
  const z0 = tableau.order;
  const lexicographic = [...tableau.basic];
  for (let k = 0; tableau.isBasic(z0) && k < 1000 + 20 * z0 && !clock.expired(); k++) {
    const rates = tableau.row(z0);
    const moves = [...tableau.nonbasic].flatMap((entering, j) => {
      const block = rates[j] < -1e-9 ? ratioTest(tableau, entering, 1, { prefer: z0, lexicographic }) : undefined;
      if (!block) return [];
      const rank = block.variable === z0 ? 0 : tableau.isBasic(tableau.complement(entering)) ? 2 : 1;
      return [{ entering, leaving: block.variable, rank, change: rates[j] * block.step }];
    });
    const move = moves.sort((a, b) => a.rank - b.rank || a.change - b.change).at(0);
    if (!move) return;
    const pivot = tableau.mark(move.entering, move.leaving);
    tableau.pivot(move.leaving, move.entering);
    count('pivots');
    const values = { entering: pivot.entering, leaving: tableau.nameOf(move.leaving), z0: tableau.level(z0) };
    const say = 'To leave the ray, {entering} replaces {leaving} and lowers z0 to {z0}.';
    yield { kind: 'pivot', phase: 'repair', say, values, pivot, x: pointAt(tableau.levels().z) };
  }
}
