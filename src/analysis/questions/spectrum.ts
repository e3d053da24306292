import type { Engines } from '../../engines/engines.ts';
import { blocksOf } from '../../model/questions/cones.ts';
import { conesOf, rayleigh, type EigenQuestion, type Eigenpair } from '../../model/questions/pencil.ts';
import type { Work } from '../../numerics/clock.ts';
import { lu } from '../../numerics/dense/factor.ts';
import * as dense from '../../numerics/dense/matrix.ts';
import type { Matrix } from '../../numerics/dense/matrix.ts';
import { nullSpace, realEigenvalues } from '../../numerics/dense/spectral.ts';
import { fromDense } from '../../numerics/sparse.ts';
import { distanceInf, filled, type Vector } from '../../numerics/vector.ts';
import { boundaryEigenvectors, interiorEigenvector } from './lorentz-spectrum.ts';

const LARGEST_SPECTRUM_ORDER = 10;

/**
 * Every complementary eigenvalue, rising, with one vector for each face that has one. Undefined unless the matrices
 * are small and the cone is polyhedral or a single Lorentz cone of size 3.
 */
export function* complementarySpectrum(question: EigenQuestion, engines: Engines): Work<Eigenpair[] | undefined> {
  const cones = conesOf(question);
  if (question.A.length > LARGEST_SPECTRUM_ORDER) return undefined;
  let vectors: Vector[] | undefined;
  if (cones.every((size) => size <= 2)) {
    // The edges of the cone, each with 1 on its axis, turn the problem into one on the simplex.
    const edges = blocksOf(cones).flatMap(({ from, to }) =>
      (to > from + 1
        ? [
            [1, 1],
            [1, -1],
          ]
        : [[1]]
      ).map((edge) => dense.padded(edge, dense.range(to).slice(from), question.A.length)),
    );
    const turned = (X: Matrix) => dense.matrixProduct(dense.matrixProduct(edges, X), dense.transposed(edges));
    const A = dense.mapEntries(turned(question.A), (entry) => (question.class === 'EiCP' ? entry : -entry));
    vectors = (yield* orthantEigenvectors(A, turned(question.B), engines))?.map((y) => dense.timesTransposed(edges, y));
  } else if (question.A.length === 3) {
    const onBoundary = boundaryEigenvectors(question);
    const inside = eigenspaces(question.A, question.B).flatMap(({ basis }) => interiorEigenvector(basis) ?? []);
    vectors = onBoundary && [...inside, ...onBoundary];
  }
  const distinct = vectors?.filter((x, k, all) => all.findIndex((other) => distanceInf(x, other) < 1e-6) === k);
  return distinct?.map((x) => ({ lambda: rayleigh(question, x) + 0, x })).sort((a, b) => a.lambda - b.lambda);
}

/** On its support, x is an ordinary eigenvector. Undefined if an LP fails. */
function* orthantEigenvectors(A: Matrix, B: Matrix, engines: Engines): Work<Vector[] | undefined> {
  const n = A.length;
  const found: Vector[] = [];
  for (let face = 1; face < 2 ** n; face++) {
    const support = dense.range(n).filter((i) => (face >> i) & 1);
    for (const { lambda, basis } of eigenspaces(dense.principal(A, support), dense.principal(B, support))) {
      const span = basis.map((v) => dense.padded(v, support, n));
      // One row for each pair: x_i on the support, and w_i, in proportion to its terms, off it.
      const rows = A.map((row, i) => {
        if (support.includes(i)) return Float64Array.from(span, (v) => v[i]);
        const size = Math.max(...support.map((j) => Math.abs(row[j]) + Math.abs(lambda * B[i][j]))) || 1;
        return dense.times(
          span,
          row.map((entry, j) => (entry - lambda * B[i][j]) / size),
        );
      });
      const weights = nonnegativeCombination(rows, Float64Array.from(span, dense.total), engines);
      if (weights === 'failed') return undefined;
      if (weights) found.push(dense.timesTransposed(span, weights).map((entry) => (entry < 1e-13 ? 0 : entry)));
    }
    yield;
  }
  return found;
}

/** Some t with rows t >= 0 and sums't = 1. */
function nonnegativeCombination(rows: Matrix, sums: Vector, engines: Engines): Vector | undefined | 'failed' {
  if (sums.length === 1) {
    const t = sums.map((sum) => 1 / sum);
    return Math.abs(sums[0]) > 0.5 && dense.leastEntry(dense.times(rows, t)) >= -1e-10 ? t : undefined;
  }
  const [k, m] = [sums.length, rows.length];
  const lp = engines.solveLp({
    cost: filled(k, 0),
    matrix: fromDense(dense.mapEntries([...rows, sums], (entry) => (Math.abs(entry) < 1e-12 ? 0 : entry))),
    lower: filled(k, -2),
    upper: filled(k, 2),
    rowLower: filled(m + 1, 0).with(m, 1),
    rowUpper: filled(m + 1, Infinity).with(m, 1),
  });
  return lp.status === 'optimal' ? lp.x : lp.status === 'infeasible' ? undefined : 'failed';
}

/** The real eigenvalues of Ax = lambda Bx, each with an orthonormal basis of its vectors. */
function eigenspaces(A: Matrix, B: Matrix): { lambda: number; basis: Vector[] }[] {
  const solve = lu(B);
  const C = solve ? dense.transposed(dense.transposed(A).map(solve)) : A;
  const size = dense.largestEntry(C);
  const spaceAt = (lambda: number, zero: number) => ({
    lambda,
    basis: nullSpace(dense.plusDiagonal(C, -lambda), A.length, zero * size),
  });
  // Rounding scatters a defective eigenvalue, but leaves the mean of the scatter accurate.
  const spread = 1e-3 * size;
  const clusters: number[][] = [];
  for (const lambda of realEigenvalues(C, spread).sort((a, b) => a - b)) {
    const last = clusters.at(-1);
    if (last && lambda - last[last.length - 1] <= spread) last.push(lambda);
    else clusters.push([lambda]);
  }
  return clusters.flatMap((cluster) => {
    const mean = spaceAt(cluster.reduce((a, b) => a + b) / cluster.length, 1e-13);
    const apart = cluster.map((lambda) => spaceAt(lambda, 1e-11)).filter(({ basis }) => basis.length > 0);
    const isOne =
      mean.basis.length > 0 && (apart.length <= 1 || isFlatBetween(cluster, (t) => spaceAt(t, 1e-13).basis.length > 0));
    return isOne ? [mean] : apart;
  });
}

/** Equally spaced eigenvalues also have one at their mean, but not at points in between. */
const isFlatBetween = (cluster: number[], singularAt: (lambda: number) => boolean): boolean =>
  singularAt(0.62 * cluster[0] + 0.38 * cluster[cluster.length - 1]);
