import type { MixedIntegerProgram } from '../../../model/programs.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { filled } from '../../../numerics/vector.ts';
import { atMost, equalTo, linearProgram, termsFrom, type Row } from '../../shared/rows.ts';
import { multiplierUnit, type BoundedQp } from './bounded-qp.ts';
import type { DualBound } from './dual-bounds.ts';
import type { QpMilpOptions } from './method.ts';

/** (2.6), in the variables x, lam, z and mu. At a KKT point its linear objective equals the quadratic one. */
export function kktMilp(
  qp: BoundedQp,
  dual: DualBound,
  { sumRow, cuts }: Pick<QpMilpOptions, 'sumRow' | 'cuts'>,
): MixedIntegerProgram {
  const { H, f, A, b, U, size: n } = qp;
  const unit = multiplierUnit(qp);
  const V = dual.V.map((most) => most / unit);
  const [lam, z, mu] = [n, 2 * n, 3 * n];
  const rows = [
    ...H.map((row, j) =>
      equalTo(
        [...termsFrom(0, row, 1 / unit), ...A.map((a, i) => [mu + i, a[j]] as const), [lam + j, -1]],
        -f[j] / unit,
      ),
    ),
    ...A.map((a, i) => equalTo(termsFrom(0, a), b[i])),
    ...range(n).flatMap((j) => [
      atMost(
        [
          [j, 1],
          [z + j, -U[j]],
        ],
        0,
      ),
      atMost(
        [
          [lam + j, 1],
          [z + j, V[j]],
        ],
        V[j],
      ),
    ]),
    ...(sumRow && dual.sum !== undefined ? [atMost(termsFrom(lam, filled(n, 1)), dual.sum / unit)] : []),
    ...(cuts ? concavityCuts(qp, z) : []),
  ];
  const cost = Float64Array.from(
    [...f, ...filled(2 * n, 0), ...b.map((value) => -unit * value)],
    (entry) => entry / 2 + 0,
  );
  const lower = filled(cost.length, 0).fill(-Infinity, mu);
  const upper = Float64Array.from([...U, ...V, ...filled(n, 1), ...filled(A.length, Infinity)]);
  return { ...linearProgram(cost, rows, lower, upper), integers: range(n).map((j) => z + j) };
}

/** (2.30) on a box. On a simplex, a minimiser of least support has no edge along which the objective is concave. */
function concavityCuts({ structure, H, size }: BoundedQp, z: number): Row[] {
  if (structure === 'general') return [];
  const both = (i: number, j: number) =>
    [
      [z + i, 1],
      [z + j, 1],
    ] as const;
  if (structure === 'box')
    return range(size / 2).flatMap((i) => (H[i][i] < 0 ? [equalTo(both(i, i + size / 2), 1)] : []));
  return range(size).flatMap((i) =>
    range(i).flatMap((j) => (H[i][i] + H[j][j] <= 2 * H[i][j] ? [atMost(both(i, j), 1)] : [])),
  );
}
