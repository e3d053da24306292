import { BiactiveError } from '../../../model/errors.ts';
import type { Work } from '../../../numerics/clock.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { nullSpace } from '../../../numerics/dense/spectral.ts';
import { dot, filled, norm1, normInf, type Vector } from '../../../numerics/vector.ts';
import { equalTo, linearProgram, rowBetween, termsFrom } from '../../shared/rows.ts';
import type { LpTools, Orthant } from '../shared/standard-form.ts';
import { multiplierUnit, type BoundedQp } from './bounded-qp.ts';

/** Every global minimiser has multipliers lam <= V, which sum to at most `sum` where that is given. */
export interface DualBound {
  readonly V: Vector;
  readonly sum?: number;
  /** To follow "by". */
  readonly formula: string;
}

const sumOfSizes = (H: dense.Matrix) => H.reduce((sum, row) => sum + norm1(row), 0);

/** (2.15), and Proposition 1. */
export function simplexBound({ H, f, size }: BoundedQp, componentwise: boolean): DualBound {
  const each = 2 * (dense.largestEntry(H) + normInf(f));
  const formula = `2${componentwise ? '' : 'n'} (max |H| + max |f|)`;
  return { V: filled(size, componentwise ? each : size * each), sum: size * each, formula };
}

/** (2.19), with the diagonal of H counted. */
export function boxBound({ H, f, U, size }: BoundedQp, componentwise: boolean): DualBound {
  const n = size / 2;
  const widths = U.subarray(0, n);
  const sum = Math.min(n * dense.largestEntry(H) * norm1(widths), sumOfSizes(H) * normInf(widths)) + norm1(f);
  if (!componentwise) return { V: filled(size, sum), sum, formula: 'min(n max |H| Σ U, Σ |H| max U) + Σ |f|' };
  // A multiplier is the size of the gradient: the positive part for x_j, and the negative part for its slack.
  const reach = (j: number, sign: number) =>
    Math.max(
      0,
      sign * f[j] +
        dot(
          H[j].map((h) => Math.max(0, sign * h)),
          U,
        ),
    );
  return {
    V: dense.vectorFrom(size, (j) => reach(j % n, j < n ? 1 : -1)),
    sum,
    formula: 'the range of each partial derivative',
  };
}

/**
 * (2.26): the most that each multiplier can be when the objective is relaxed. As printed it leaves out Ax = b and has
 * multipliers rho for x <= U. Its matrix X enters only through <H, X>, so that is a range on one row.
 */
export function* boundByLp(qp: BoundedQp, printed: boolean, tools: LpTools): Work<DualBound | 'unbounded' | undefined> {
  const { A, b, U, size: n } = qp;
  const unit = multiplierUnit(qp);
  const [H, f] = [dense.mapEntries(qp.H, (entry) => entry / unit), qp.f.map((entry) => entry / unit)];
  const [lam, rho, mu] = [n, 2 * n, 3 * n];
  const reach = (sign: number) =>
    dense.quadraticForm(
      dense.mapEntries(H, (h) => Math.max(0, sign * h)),
      U,
    );
  const rows = [
    ...H.map((row, j) =>
      equalTo([...termsFrom(0, row), ...A.map((a, i) => [mu + i, a[j]] as const), [lam + j, -1], [rho + j, 1]], -f[j]),
    ),
    rowBetween(-reach(1), [...termsFrom(0, f), ...termsFrom(mu, b), ...termsFrom(rho, U)], reach(-1)),
    ...(printed ? [] : A.map((a, i) => equalTo(termsFrom(0, a), b[i]))),
  ];
  const lower = filled(mu + A.length, 0).fill(-Infinity, mu);
  const upper = filled(lower.length, Infinity).fill(printed ? Infinity : 0, rho, mu);
  upper.set(U);
  const session = tools.engines.openLp(linearProgram(filled(lower.length, 0), rows, lower, upper));
  try {
    const V = filled(n, 0);
    for (const j of dense.range(n)) {
      tools.count('lps');
      const lp = session.solve({ cost: dense.padded([-1], [lam + j], lower.length) }, tools.clock);
      if (lp.status !== 'optimal') return lp.status === 'unbounded' ? lp.status : undefined;
      // The margin covers the LP's tolerance.
      V[j] = unit * (Math.max(0, -lp.objective) * (1 + 1e-6) + 1e-6);
      yield;
    }
    return { V, formula: 'one LP for each multiplier' };
  } finally {
    session.dispose();
  }
}

const MOST_VERTICES = 20_000;

/** (2.20) with (2.23), for variables that are scaled to [0, 1]. */
export function* boundByHoffman(qp: BoundedQp): Work<DualBound> {
  const sum = (sumOfSizes(qp.H) + norm1(qp.f)) * (yield* hoffmanConstant(qp));
  return { V: filled(qp.size, sum), sum, formula: "(Σ |H| + Σ |f|) times Hoffman's constant" };
}

/**
 * The largest 1-norm of a vertex of {(mu, lam >= 0): |A'mu - lam|_1 <= 1}. At a vertex, a mu with k nonzeros makes
 * k - 1 entries of A'mu vanish, and lam cancels some of the positive ones.
 */
function* hoffmanConstant({ A, size }: Orthant): Work<number> {
  let [largest, seen] = [1, 0];
  for (let k = 1; k <= A.length; k++) {
    for (const rows of subsets(A.length, k)) {
      const columns = dense.transposed(rows.map((i) => A[i]));
      const zero = 1e-10 * dense.largestEntry(columns);
      for (const vanishing of subsets(size, k - 1)) {
        if (++seen > MOST_VERTICES)
          throw new BiactiveError('limit', "Hoffman's constant has too many vertices here. Use dualBound=lp.");
        const [mu, ...others] = nullSpace(
          vanishing.map((j) => columns[j]),
          k,
          zero,
        );
        if (others.length > 0) continue;
        for (const sign of [1, -1]) {
          const image = dense.times(columns, mu).map((entry) => (Math.abs(entry) > zero ? sign * entry : 0));
          const positive = image.filter((entry) => entry > 0);
          const negative = norm1(image.filter((entry) => entry < 0));
          const kept = negative > 0 ? 0 : Math.min(...positive);
          if (kept < Infinity) largest = Math.max(largest, (norm1(mu) + norm1(positive) - kept) / (negative + kept));
        }
        yield;
      }
    }
  }
  return largest;
}

function* subsets(n: number, k: number): Generator<number[]> {
  if (k === 0) yield [];
  else for (let last = k - 1; last < n; last++) for (const rest of subsets(last, k - 1)) yield [...rest, last];
}
