import type { Clock, Work } from '../../../numerics/clock.ts';
import { cholesky } from '../../../numerics/dense/factor.ts';
import {
  identity,
  largestEntry,
  mapEntries,
  matrixFrom,
  times,
  total,
  vectorFrom,
  type Matrix,
} from '../../../numerics/dense/matrix.ts';
import { dot, filled, normInf, type Vector } from '../../../numerics/vector.ts';

/** K = ab' + ba'. */
export interface Product {
  readonly a: Vector;
  readonly b: Vector;
}

/** On D, once Q and each K are scaled to entries of about 1. The program is unbounded if some K is semidefinite. */
const CAP = 1e3;
/** An eigenvalue of the scaled matrix that is safely positive. */
const DEFINITE = 1e-7;
/** The share of D that is given up, to keep the matrix away from singular. */
const RETREAT = 1e-4;

/** Q + sum D K - shift I. */
export function combined(Q: Matrix, products: readonly Product[], D: Vector, shift = 0): Vector[] {
  const S = Q.map((row, i) => row.with(i, row[i] - shift));
  products.forEach(({ a, b }, k) => {
    a.forEach((entry, i) => {
      if (entry === 0 || D[k] === 0) return;
      for (let j = 0; j < b.length; j++) {
        S[i][j] += D[k] * entry * b[j];
        S[j][i] += D[k] * entry * b[j];
      }
    });
  });
  return S;
}

/**
 * Nearly the D >= 0 that maximises weights'D with Q + sum D K positive semidefinite, by Newton's method on a barrier.
 * Undefined if no D is found that makes the matrix definite. When the clock runs out, D is feasible but smaller.
 */
export function* largestPenalty(
  givenQ: Matrix,
  given: readonly Product[],
  weights: Vector,
  clock: Clock,
): Work<Vector | undefined> {
  const m = given.length;
  const size = largestEntry(givenQ) || 1;
  const Q = mapEntries(givenQ, (entry) => entry / size);
  const unit = (v: Vector) => v.map((entry) => entry / normInf(v));
  const products = given.map(({ a, b }) => ({ a: unit(a), b: unit(b) }));
  const units = vectorFrom(m, (k) => size / (normInf(given[k].a) * normInf(given[k].b)));
  const isDefinite = (D: Vector) => cholesky(combined(Q, products, D, DEFINITE)) !== undefined;

  function* follow(start: Vector, gains: Vector, enough?: (z: Vector) => boolean): Work<Vector> {
    let z = start;
    for (let mu = 1; mu > 1e-7; mu /= 8) {
      for (let left = 40, decrement = 1; left > 0 && decrement > 0.3; left--) {
        const step = clock.expired() || enough?.(z) ? undefined : newtonStep(Q, products, z, gains, mu);
        if (!step) return z;
        ({ z, decrement } = step);
        yield;
      }
    }
    return z;
  }

  let D = [1e-2, 1e-4, 1e-6].map((level) => filled(m, level)).find(isDefinite);
  if (!D) {
    // Phase 1 has a last unknown t, and maximises it with the matrix less t I definite.
    const start = filled(m + 1, 1 / m).with(m, -1 - 2 * Q.length);
    D = (yield* follow(start, filled(m + 1, 0).with(m, 1), (z) => z[m] > 10 * DEFINITE)).slice(0, m);
    if (!isDefinite(D)) return undefined;
  }
  const gains = weights.map((weight, k) => weight * units[k]);
  const best = (yield* follow(D, normInf(gains) > 0 ? unit(gains) : gains)).map((entry) => entry * (1 - RETREAT));
  return cholesky(combined(Q, products, best)) && best.map((entry, k) => entry * units[k]);
}

/** Towards the maximum of gains'z / mu + log det S + sum log D + sum log(CAP - D). z is D, and then perhaps t. */
function newtonStep(Q: Matrix, products: readonly Product[], z: Vector, gains: Vector, mu: number) {
  const m = products.length;
  const factorAt = (at: Vector) => cholesky(combined(Q, products, at, at.length > m ? at[m] : 0));
  const solve = factorAt(z);
  if (!solve) return undefined;
  const W = identity(Q.length).map(solve);
  const [Wa, Wb] = [products.map(({ a }) => times(W, a)), products.map(({ b }) => times(W, b))];
  const gradient = gains.map((gain, i) => {
    if (i === m) return gain / mu - total(vectorFrom(W.length, (j) => W[j][j]));
    return gain / mu + 2 * dot(products[i].a, Wb[i]) + 1 / z[i] - 1 / (CAP - z[i]);
  });
  const curvature = matrixFrom(z.length, z.length, (i, j) => {
    if (i === m && j === m) return W.reduce((sum, row) => sum + dot(row, row), 0);
    if (i === m || j === m) return -2 * dot(Wa[Math.min(i, j)], Wb[Math.min(i, j)]);
    const { a, b } = products[i];
    const walls = i === j ? z[i] ** -2 + (CAP - z[i]) ** -2 : 0;
    return 2 * (dot(a, Wa[j]) * dot(b, Wb[j]) + dot(a, Wb[j]) * dot(b, Wa[j])) + walls;
  });
  const direction = cholesky(curvature)?.(gradient);
  if (!direction) return undefined;
  // The barrier is self-concordant, so this step stays inside but for rounding.
  const decrement = Math.sqrt(dot(gradient, direction));
  const next = z.map((entry, i) => entry + direction[i] / (1 + decrement));
  const inside = next.every((entry, i) => i === m || (entry > 0 && entry < CAP)) && factorAt(next);
  return inside ? { z: next, decrement } : undefined;
}
