import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { cholesky } from '../../../numerics/dense/factor.ts';
import {
  padded,
  picked,
  plusDiagonal,
  principal,
  range,
  total,
  vectorFrom,
  type Matrix,
} from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, filled, norm2, type Vector } from '../../../numerics/vector.ts';

/** Up to this many free variables a factorisation is cheaper than conjugate gradients. */
const LARGEST_FACTORISED = 60;
/** Block moves without a new least count of infeasible indices, before Murty's rule takes over. */
const PATIENCE = 10;

/** min h'x + x'(G + shift I)x / 2 over the simplex by block principal pivoting, each solve starting from the last. */
export class BlockPivoting {
  /** The set F of the variables that are not held at 0. */
  free: number[];
  /** Linear systems solved by the last call. */
  systems = 0;
  private x: Vector;

  constructor(
    private readonly G: Matrix,
    private readonly tolerance = 1e-6,
  ) {
    this.free = range(G.length);
    this.x = filled(G.length, 1 / G.length);
  }

  /** Undefined if the matrix is not positive definite on a face, or rounding keeps the sets from settling. */
  solve(h: Vector, shift: number): Vector | undefined {
    const { G, tolerance } = this;
    let [fewest, patience] = [Infinity, PATIENCE];
    for (this.systems = 1; this.systems < 100 + 10 * G.length; this.systems++) {
      const x = this.onFace(h, shift);
      if (!x) return undefined;
      this.x = x;
      const isFree = new Set(this.free);
      const slope = (i: number) => h[i] + dot(G[i], x) + shift * x[i];
      const t = slope(this.free[0]);
      const room = vectorFrom(G.length, (i) => (isFree.has(i) ? x[i] : slope(i) - t));
      const infeasible = range(G.length).filter((i) => room[i] < -tolerance);
      if (infeasible.length === 0) return ontoSimplex(x);
      patience = infeasible.length < fewest ? PATIENCE : patience - 1;
      fewest = Math.min(fewest, infeasible.length);
      const inBlock = (i: number) => (isFree.has(i) ? room[i] >= -tolerance : room[i] <= tolerance);
      const byMurty = (i: number) => isFree.has(i) !== (i === infeasible[0]);
      this.free = range(G.length).filter(patience > 0 ? inBlock : byMurty);
    }
    return undefined;
  }

  /** The minimiser in the plane of the face. */
  private onFace(h: Vector, shift: number): Vector | undefined {
    const { G, free } = this;
    const iterated = free.length > LARGEST_FACTORISED ? this.byConjugateGradients(h, shift) : undefined;
    if (iterated) return iterated;
    const solve = cholesky(plusDiagonal(principal(G, free), shift));
    if (!solve) return undefined;
    const [along, away] = [solve(filled(free.length, 1)), solve(picked(h, free))];
    const t = (1 + total(away)) / total(along);
    return padded(
      along.map((entry, k) => t * entry - away[k]),
      free,
      G.length,
    );
  }

  /** The shift changes at every call, so no factorisation can be kept; but it also clusters the eigenvalues. */
  private byConjugateGradients(h: Vector, shift: number): Vector | undefined {
    const { G, free } = this;
    const centred = (part: Vector, sum = 0) => {
      const mean = (total(part) - sum) / part.length;
      return padded(
        part.map((entry) => entry - mean),
        free,
        G.length,
      );
    };
    const image = (v: Vector) => vectorFrom(free.length, (k) => dot(G[free[k]], v) + shift * v[free[k]]);
    const x = centred(picked(this.x, free), 1);
    const gradient = addScaled(picked(h, free), 1, image(x));
    const goal = 1e-13 * (norm2(gradient) + norm2(h));
    const residual = centred(gradient);
    let direction: Vector = residual.slice();
    for (let k = 0; k < free.length / 4; k++) {
      const squared = dot(residual, residual);
      if (Math.sqrt(squared) <= goal) return x;
      const bend = centred(image(direction));
      const step = squared / dot(direction, bend);
      if (!(step > 0 && step < Infinity)) return undefined;
      addScaled(x, -step, direction, x);
      addScaled(residual, -step, bend, residual);
      direction = centred(picked(addScaled(residual, dot(residual, residual) / squared, direction), free));
    }
    return undefined;
  }
}
