import { barycentre } from '../../../model/questions/simplex.ts';
import { cholesky, nextCholeskyRow } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { clamp, dot, filled, type Vector } from '../../../numerics/vector.ts';
import { atMost, linearProgram, type Term } from '../../shared/rows.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import type { LpTools } from '../shared/standard-form.ts';
import type { StqpOptions } from './method.ts';

/** From an A that is convex on the simplex, with 0 <= A <= H, where H is Q raised until it is nonnegative. */
export interface LowerBound {
  readonly kind: 'diagonal' | 'bordering' | 'dominance by QP' | 'dominance by LP' | 'convexity';
  readonly value: number;
  readonly y: Vector;
  readonly A: Matrix;
  readonly H: Matrix;
}

/** The LP has a variable for every entry. */
const LARGEST_BY_LP = 150;
/** The LP has many optima with different bounds. Ties keep the small entries, as those are what a minimiser meets. */
const TIE_BREAK = 1e-3;

export function* lowerBounds(
  Q: Matrix,
  margin: StqpOptions['margin'],
  tools: LpTools,
): Generator<LowerBound, void, void> {
  const floor = Math.min(0, ...Q.map(dense.leastEntry));
  const H = dense.mapEntries(Q, (entry) => entry - floor);
  function boundFrom(kind: LowerBound['kind'], A: Matrix): LowerBound {
    const y = descendOnSimplex(A, barycentre(A.length));
    const slopes = dense.times(A, y);
    // The tangent plane at y lies below a convex function, however roughly y minimises it.
    return { kind, value: floor + 2 * dense.leastEntry(slopes) - dot(slopes, y), y, A, H };
  }
  yield boundFrom(
    'diagonal',
    dense.mapEntries(H, (entry, i, j) => (i === j ? entry : 0)),
  );

  const [apex, ...others] = H;
  const curvature = others.map((row) =>
    dense.vectorFrom(others.length, (j) => row[j + 1] - row[0] - apex[j + 1] + apex[0]),
  );
  const ridge = 1e-13 * dense.largestEntry(H);
  if (cholesky(dense.plusDiagonal(curvature, ridge))) yield boundFrom('convexity', H);

  const powers = margin === 'best' ? dense.range(5) : [Number(margin)];
  const capped = powers.flatMap((p) =>
    (margin === 'best' ? [false, true] : [false]).flatMap((each) =>
      tools.clock.expired() ? [] : cappedAt(H, 10 ** -p, each),
    ),
  );
  const candidates = [...new Set(capped)].flatMap((A) =>
    tools.clock.expired() ? [] : [boundFrom('bordering', bordered(A))],
  );
  if (candidates.length > 0) yield candidates.reduce((a, b) => (b.value > a.value ? b : a));

  if (!tools.clock.expired()) yield boundFrom('dominance by QP', dominant(H, nearestDominant(H)));
  const byLp = H.length <= LARGEST_BY_LP ? largestDominant(H, tools) : undefined;
  if (byLp) yield boundFrom('dominance by LP', dominant(H, byLp));
}

/** Lowers each entry that is too large for its two diagonal entries. Nothing if the margin is too wide for that. */
function cappedAt(H: Matrix, margin: number, eachItsOwn: boolean): Matrix[] {
  const root = (i: number, j: number) => Math.sqrt(H[i][i] * H[j][j]);
  const isLarge = (i: number, j: number) => i !== j && H[i][j] ** 2 >= H[i][i] * H[j][j];
  const least = Math.min(
    ...H.map((row, i) => dense.leastEntry(row.map((_, j) => (isLarge(i, j) ? root(i, j) : Infinity)))),
  );
  if (least === Infinity) return [H];
  if (least <= margin) return [];
  return [
    dense.mapEntries(H, (entry, i, j) =>
      !isLarge(i, j) ? entry : eachItsOwn ? margin : root(i, j) - (least - margin),
    ),
  ];
}

/** Algorithm 2: a row that would spoil positive definiteness keeps only its diagonal entry. */
function bordered(A: Matrix): Matrix {
  const kept: number[] = [];
  const L: Vector[] = [];
  for (const r of dense.range(A.length)) {
    const row = nextCholeskyRow(L, dense.picked(A[r], [...kept, r]), 1e-9);
    if (!row) continue;
    kept.push(r);
    L.push(row);
  }
  const isKept = new Set(kept);
  return dense.mapEntries(A, (entry, i, j) => (i === j || (isKept.has(i) && isKept.has(j)) ? entry : 0));
}

/** The off-diagonal entries, scaled down wherever rounding has left a row short of dominance. */
function dominant(H: Matrix, off: Matrix): Matrix {
  const shares = off.map((row, i) => Math.min(1, H[i][i] / dense.total(row)) || 0);
  return dense.mapEntries(off, (entry, i, j) => (i === j ? H[i][i] : entry * Math.min(shares[i], shares[j])));
}

/** The least-squares choice is a_ij = max(0, h_ij - u_i - u_j), with the multipliers u found one at a time. */
function nearestDominant(H: Matrix): Matrix {
  const u = filled(H.length, 0);
  const size = dense.largestEntry(H);
  for (
    let sweep = 0, change = Infinity;
    sweep < clamp(2e7 / H.length ** 2, 20, 2000) && change > 1e-12 * size;
    sweep++
  ) {
    change = 0;
    H.forEach((row, i) => {
      // Newton's method from below is exact in a few steps on a convex piecewise linear function.
      let own = 0;
      for (let excess = Infinity, steps = 0; excess > 1e-14 * size && steps < 50; steps++) {
        let active = 0;
        excess = -row[i];
        for (let j = 0; j < row.length; j++) {
          const entry = row[j] - u[j] - own;
          if (j === i || entry <= 0) continue;
          excess += entry;
          active++;
        }
        if (excess > 0) own += excess / active;
      }
      change = Math.max(change, Math.abs(own - u[i]));
      u[i] = own;
    });
  }
  return dense.mapEntries(H, (entry, i, j) => (i === j ? 0 : Math.max(0, entry - (u[i] + u[j]))));
}

function largestDominant(H: Matrix, { engines, clock, count }: LpTools): Matrix | undefined {
  const edges = H.flatMap((row, i) => dense.range(i).flatMap((j) => (row[j] > 0 ? [[i, j]] : [])));
  if (edges.length === 0) return undefined;
  const terms = H.map((): Term[] => []);
  edges.forEach((ends, k) => ends.forEach((i) => terms[i].push([k, 1])));
  const upper = Float64Array.from(edges, ([i, j]) => H[i][j]);
  const largest = dense.largestEntry(H);
  count('lps');
  const lp = engines.solveLp(
    linearProgram(
      upper.map((entry) => TIE_BREAK * (entry / largest) - 1),
      terms.map((row, i) => atMost(row, H[i][i])),
      filled(edges.length, 0),
      upper,
    ),
    clock,
  );
  if (lp.status !== 'optimal') return undefined;
  const off = dense.matrixFrom(H.length, H.length, () => 0);
  edges.forEach(([i, j], k) => (off[i][j] = off[j][i] = clamp(lp.x[k], 0, upper[k])));
  return off;
}
