import { Tableau } from '../../../engines/tableau/tableau.ts';
import { range, type Matrix } from '../../../numerics/dense/matrix.ts';
import { filled, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import { atLeast, atMost, equalTo, linearProgram, rowBetween, termsFrom, type Term } from '../../shared/rows.ts';
import type { Fixing, NodeResult } from '../shared/pair-tree.ts';
import type { StqpOptions } from './method.ts';

/** (a'w)^2 <= b'w. */
interface ConvexRow {
  readonly a: readonly Term[];
  readonly b: readonly Term[];
}

const PRUNE = { sum: 1e-4, largest: 1e-6 };
const ROUNDS = { root: 100, child: 6 };

/**
 * Phase 2's relaxation of v = Mx - e, x perp v, 1 <= e'x <= s, with t_ij for x_i x_j, z_i for x_i v_i and tau_i for
 * v_i^2. Its convex rows are met by tangent cuts, which are valid in every node; so each LP gives a valid bound.
 */
export class RltRelaxation {
  private readonly tableau: Tableau;
  private readonly upper: Vector;
  private readonly convex: ConvexRow[];
  private readonly firstCut: number;
  private readonly n: number;

  constructor(
    M: Matrix,
    s: number,
    private readonly options: Pick<StqpOptions, 'squares' | 'maxNorm'>,
    private readonly context: Pick<Context, 'clock' | 'count'>,
  ) {
    const n = (this.n = M.length);
    const { v, z, tau, t } = this;
    const beta = M.map((row) => Math.max(0, s * Math.max(...row) - 1));
    const sumOfT = (i: number) => range(n).map((j): Term => [t(i, j), 1]);
    const rows = range(n).flatMap((i) => [
      equalTo([...termsFrom(0, M[i]), [v(i), -1]], 1),
      equalTo([...range(n).map((j): Term => [t(i, j), M[i][j]]), [i, -1], [z(i), -1]], 0),
      atLeast([...sumOfT(i), [i, -1]], 0),
      atMost([...sumOfT(i), [i, -s]], 0),
      atMost(
        [
          [tau(i), 1],
          [v(i), -beta[i]],
        ],
        0,
      ),
    ]);
    const columns = t(n - 1, n - 1) + 1;
    this.upper = filled(columns, Infinity);
    this.upper.set(beta, v(0));
    const cost = filled(columns, 0).fill(1, z(0), z(n));
    this.tableau = new Tableau(
      linearProgram(cost, [...rows, rowBetween(1, termsFrom(0, filled(n, 1)), s)], filled(columns, 0), this.upper),
    );
    this.firstCut = this.tableau.variables;

    const alone = (p: number, pp: number): ConvexRow => ({ a: [[p, 1]], b: [[pp, 1]] });
    const together = (p: number, q: number, pp: number, pq: number, qq: number) =>
      [1, -1].map((sign): ConvexRow => ({
        a: [
          [p, 1],
          [q, sign],
        ],
        b: [
          [pp, 1],
          [pq, 2 * sign],
          [qq, 1],
        ],
      }));
    this.convex = range(n).flatMap((i) => [
      alone(v(i), tau(i)),
      ...together(i, v(i), t(i, i), z(i), tau(i)),
      ...(options.squares === 'none' ? [] : [alone(i, t(i, i))]),
      ...(options.squares === 'all' ? range(i).flatMap((j) => together(i, j, t(i, i), t(i, j), t(j, j))) : []),
    ]);
  }

  private readonly v = (i: number) => this.n + i;
  private readonly z = (i: number) => 2 * this.n + i;
  private readonly tau = (i: number) => 3 * this.n + i;
  private readonly t = (i: number, j: number) =>
    4 * this.n + (Math.max(i, j) * (Math.max(i, j) + 1)) / 2 + Math.min(i, j);

  /** `empty` also where the products cannot all be 0. */
  relax(fixings: readonly Fixing[]): NodeResult {
    const { tableau, n, v, z, tau, t, context } = this;
    const zeros = new Set(
      fixings.flatMap(({ pair: i, member }) =>
        member === 0 ? [i, z(i), ...range(n).map((j) => t(i, j))] : [v(i), z(i), tau(i)],
      ),
    );
    this.upper.forEach((most, j) => {
      const wanted = zeros.has(j) ? 0 : most;
      if (tableau.upper(j) !== wanted) tableau.setBounds(j, 0, wanted);
    });
    for (let round = fixings.length === 0 ? ROUNDS.root : ROUNDS.child; ; round--) {
      context.count('lps');
      const status = tableau.solve({ cutoff: PRUNE.sum, clock: context.clock });
      if (status !== 'optimal') return status === 'infeasible' || status === 'cutoff' ? 'empty' : 'failed';
      const [point, value] = [tableau.point(), tableau.objective];
      if (value > PRUNE.sum || (this.options.maxNorm && normInf(point.subarray(z(0), z(n))) > PRUNE.largest))
        return 'empty';
      if (round === 0 || context.clock.expired() || !this.cutOff(point))
        return { z: point.slice(0, n), w: point.slice(v(0), v(n)), value };
    }
  }

  /** Adds the tangents 2k a'w - k^2 <= b'w of the most violated rows, in place of cuts that have gone slack. */
  private cutOff(point: Vector): boolean {
    const { tableau, n } = this;
    const at = (terms: readonly Term[]) => terms.reduce((sum, [j, weight]) => sum + weight * point[j], 0);
    const violated = this.convex
      .map((row) => ({ ...row, excess: at(row.a) ** 2 - at(row.b) }))
      .filter(({ excess }) => excess > 1e-6);
    const cuts = range(tableau.variables).slice(this.firstCut);
    if (cuts.length > 12 * n)
      tableau.removeRows(cuts.filter((cut) => tableau.value(cut) > tableau.lower(cut) + 1e-6).slice(0, 4 * n));
    for (const { a, b } of violated.sort((p, q) => q.excess - p.excess).slice(0, 2 * n)) {
      const [k, coefficients] = [at(a), filled(point.length, 0)];
      for (const [j, weight] of a) coefficients[j] -= 2 * k * weight;
      for (const [j, weight] of b) coefficients[j] += weight;
      tableau.addRow(coefficients, -k * k, Infinity);
      this.context.count('cuts');
    }
    return violated.length > 0;
  }

  dispose(): void {
    this.tableau.dispose();
  }
}
