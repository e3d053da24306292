import { cholesky } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { leastEigenvalue } from '../../../numerics/dense/spectral.ts';
import { fromDense, multiply, multiplyTransposed } from '../../../numerics/sparse.ts';
import { addScaled, dot, filled, norm2, type Vector } from '../../../numerics/vector.ts';
import { BlockPivoting } from '../shared/block-pivoting.ts';

/** One iteration of ADMM. */
export interface Sweep {
  readonly x: Vector;
  readonly lambda: number;
  /** Ax - lambda Bx; in Algorithm 3, the gradient less its least entry. */
  readonly sigma: Vector;
  /** The set F of the block pivoting, and the systems that it took. */
  readonly free: readonly number[];
  readonly systems: number;
  /** What Criterion 2 looks at, and the change in y, which it overlooks. */
  readonly change: number;
  readonly changeInY: number;
  /** |lambda x - y| and |Ax - By - w|. */
  readonly gaps: { readonly yGap: number; readonly wGap?: number };
  readonly state: { readonly p: Vector; readonly q?: Vector; readonly w?: Vector };
}

/** It ends only if a subproblem fails. */
export type Sweeps = Generator<Sweep, void, void>;

export interface Pencil {
  readonly A: Matrix;
  readonly B: Matrix;
}

const distance = (a: Vector, b: Vector) => norm2(addScaled(a, -1, b));

/** The mu that makes A + mu B positive definite: 0 if A is already. */
export function shiftFor({ A, B }: Pencil): number {
  const symmetric = dense.symmetricPart(A);
  if (cholesky(symmetric, 1e-10)) return 0;
  return (1 + Math.abs(leastEigenvalue(symmetric))) / leastEigenvalue(dense.symmetricPart(B));
}

/** Algorithm 1, which splits y = lambda x and w = Ax - By. */
export function* generalSweeps({ A, B: denseB }: Pencil, start: Vector, rho: number): Sweeps {
  const n = A.length;
  const B = fromDense(denseB);
  const pivoting = new BlockPivoting(dense.mapEntries(dense.gram(A), (entry, i, j) => A[i][j] + A[j][i] + rho * entry));
  const solveForY = cholesky(dense.plusDiagonal(dense.gram(denseB), 1));
  let x = start;
  let lambda = dense.quadraticForm(A, x) / dense.quadraticForm(denseB, x);
  let y: Vector = x.map((entry) => lambda * entry);
  let By = multiply(B, y);
  let w = addScaled(dense.times(A, x), -1, By);
  let [p, q] = [filled(n, 0), filled(n, 0)];
  while (solveForY) {
    const old = { x, y, w, q };
    const pulled = dense.timesTransposed(
      A,
      q.map((_, i) => q[i] - rho * (By[i] + w[i])),
    );
    const next = pivoting.solve(
      p.map((_, i) => lambda * p[i] + pulled[i] - By[i] - rho * lambda * y[i]),
      rho * lambda ** 2,
    );
    if (!next) return;
    x = next;
    const [Ax, Bx] = [dense.times(A, x), multiply(B, x)];
    lambda = dot(x, Ax) / dot(x, Bx);
    const pushed = multiplyTransposed(
      B,
      q.map((_, i) => q[i] + x[i] + rho * (Ax[i] - w[i])),
    );
    y = solveForY(p.map((_, i) => (p[i] + pushed[i]) / rho + lambda * x[i]));
    By = multiply(B, y);
    w = q.map((_, i) => Math.max(0, Ax[i] - By[i] + q[i] / rho));
    const [yGap, wGap] = [addScaled(y, -lambda, x), Ax.map((_, i) => Ax[i] - By[i] - w[i])];
    p = addScaled(p, -rho, yGap);
    q = addScaled(q, rho, wGap);
    yield {
      x,
      lambda,
      sigma: addScaled(Ax, -lambda, Bx),
      free: pivoting.free,
      systems: pivoting.systems,
      change: Math.max(distance(x, old.x), distance(w, old.w), distance(q, old.q)),
      changeInY: distance(y, old.y),
      gaps: { yGap: norm2(yGap), wGap: norm2(wGap) },
      state: { p, q, w },
    };
  }
}

/** Algorithm 2, for symmetric A and B. */
export function* symmetricSweeps({ A, B: denseB }: Pencil, start: Vector, rho: number): Sweeps {
  const B = fromDense(denseB);
  const pivoting = new BlockPivoting(A);
  let x = start;
  let lambda = dense.quadraticForm(A, x) / dense.quadraticForm(denseB, x);
  let y: Vector = x.map((entry) => lambda * entry);
  let p = filled(A.length, 0);
  for (;;) {
    const old = { x, y, p };
    const By = multiply(B, y);
    const next = pivoting.solve(
      p.map((_, i) => lambda * p[i] - By[i] / 2 - rho * lambda * y[i]),
      rho * lambda ** 2,
    );
    if (!next) return;
    x = next;
    const [Ax, Bx] = [dense.times(A, x), multiply(B, x)];
    lambda = dot(x, Ax) / dot(x, Bx);
    p = Bx.map((entry) => -entry / 2);
    y = x.map((entry, i) => lambda * entry + (old.p[i] - p[i]) / rho);
    yield {
      x,
      lambda,
      sigma: addScaled(Ax, -lambda, Bx),
      free: pivoting.free,
      systems: pivoting.systems,
      change: distance(x, old.x),
      changeInY: distance(y, old.y),
      gaps: { yGap: distance(p, old.p) / rho },
      state: { p },
    };
  }
}

/** Algorithm 3, for min x'Qx / 2 on the simplex, with Q = A - mu I. Its lambda is x'Qx. */
export function* simplexSweeps(Q: Matrix, start: Vector | undefined, rho: number): Sweeps {
  const mu = shiftFor({ A: Q, B: dense.identity(Q.length) });
  const pivoting = new BlockPivoting(Q);
  let x = start ?? filled(Q.length, 0);
  let y = x;
  let p: Vector = x.map((entry) => (-mu * entry) / 2);
  for (;;) {
    const old = { x, y, p };
    const next = pivoting.solve(addScaled(p, -mu / 2 - rho, y), mu + rho);
    if (!next) return;
    x = next;
    p = x.map((entry) => (-mu * entry) / 2);
    y = x.map((entry, i) => entry + (old.p[i] - p[i]) / rho);
    const gradient = dense.times(Q, x);
    const least = dense.leastEntry(gradient);
    yield {
      x,
      lambda: dot(x, gradient),
      sigma: gradient.map((slope) => slope - least),
      free: pivoting.free,
      systems: pivoting.systems,
      change: distance(x, old.x),
      changeInY: distance(y, old.y),
      gaps: { yGap: distance(x, y) },
      state: { p },
    };
  }
}

/** Criterion 1 holds at every tolerance from this up. */
export function sigmaResidual({ sigma, free }: Sweep): number {
  return free.reduce((worst, i) => Math.max(worst, sigma[i]), Math.max(0, -dense.leastEntry(sigma)));
}
