import type { QpForm } from '../../../model/questions/recognise-qp.ts';
import { choleskyRows } from '../../../numerics/dense/factor.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, type Vector } from '../../../numerics/vector.ts';

/** The length of the vector that stands for each variable. `sweep` is written out for it. */
export const RANK = 6;

/**
 * Shor's relaxation of a box. With the free variables scaled to s in [-1, 1] and a last s = 1, the objective is
 * constant + s'Cs. Each s_i becomes a vector, of length 1 if the variable is concave and at most 1 otherwise.
 */
export class Relaxation {
  readonly free: number[];
  private readonly C: Vector[];
  private readonly constant: number;
  private readonly centre: Vector;
  private readonly radii: Vector;
  private readonly V: Vector;
  /** The multipliers of the lengths. */
  private readonly d: Vector;

  /** `vectors` has one for each variable of the model and a last for the constant. */
  constructor(
    { H, f, constant }: QpForm,
    lower: Vector,
    upper: Vector,
    private readonly vectors: Vector,
  ) {
    const free = (this.free = dense.range(f.length).filter((i) => lower[i] < upper[i]));
    const k = free.length;
    const centre = (this.centre = lower.map((bound, i) => (bound + upper[i]) / 2));
    const radii = (this.radii = dense.vectorFrom(k, (a) => upper[free[a]] - centre[free[a]]));
    const gradient = addScaled(f, 1, dense.times(H, centre));
    this.constant = constant + (dot(gradient, centre) + dot(f, centre)) / 2;
    const last = new Float64Array(k + 1);
    this.C = free.map((i, a) => {
      const row = new Float64Array(k + 1);
      for (let b = 0; b < k; b++) row[b] = (radii[a] * radii[b] * H[i][free[b]]) / 2;
      row[k] = last[a] = (radii[a] * gradient[i]) / 2;
      return row;
    });
    this.C.push(last);
    this.d = new Float64Array(k + 1);
    this.V = new Float64Array(RANK * (k + 1));
    [...free, f.length].forEach((i, a) => this.V.set(vectors.subarray(RANK * i, RANK * (i + 1)), RANK * a));
  }

  /** Minimises over each vector in turn. The result estimates the relaxation's value, and proves nothing. */
  sweep(): number {
    const { C, V, d } = this;
    let value = this.constant;
    for (let a = 0; a < C.length; a++) {
      const row = C[a];
      const at = RANK * a;
      V.fill(0, at, at + RANK);
      let [g0, g1, g2, g3, g4, g5] = [0, 0, 0, 0, 0, 0];
      for (let b = 0, p = 0; b < row.length; b++, p += RANK) {
        const weight = row[b];
        g0 += weight * V[p];
        g1 += weight * V[p + 1];
        g2 += weight * V[p + 2];
        g3 += weight * V[p + 3];
        g4 += weight * V[p + 4];
        g5 += weight * V[p + 5];
      }
      const length = Math.max(Math.sqrt(g0 * g0 + g1 * g1 + g2 * g2 + g3 * g3 + g4 * g4 + g5 * g5), row[a]);
      const factor = length > 0 ? -1 / length : 0;
      V[at] = length > 0 ? factor * g0 : 1;
      V[at + 1] = factor * g1;
      V[at + 2] = factor * g2;
      V[at + 3] = factor * g3;
      V[at + 4] = factor * g4;
      V[at + 5] = factor * g5;
      value -= d[a] = length - row[a];
    }
    return value;
  }

  /** Whether the objective is at least `bound` on the box: so it is if C + D is positive definite, with D summing to the gap. */
  proves(bound: number): boolean {
    const { C, d } = this;
    const shift = (this.constant - dense.total(d) - bound) / d.length;
    return shift >= 0 && choleskyRows(C.map((row, a) => row.with(a, row[a] + d[a] + shift))).length === C.length;
  }

  /** Whether the objective is convex on the box. */
  get isConvex(): boolean {
    const inner = this.C.slice(0, -1);
    return (
      inner.every((row, a) => row[a] > 0) &&
      choleskyRows(inner.map((row, a) => row.with(a, row[a] * (1 + 1e-12)))).length === inner.length
    );
  }

  /** The relaxation's point, the variable that it leaves most undecided, and the vectors for the children. */
  finish(): { x: Vector; undecided: number; vectors: Vector } {
    const { free, V, d, C } = this;
    const [x, vectors] = [this.centre.slice(), this.vectors.slice()];
    const own = (a: number) => V.subarray(RANK * a, RANK * (a + 1));
    const one = own(free.length);
    vectors.set(one, RANK * x.length);
    const scores = free.map((i, a) => {
      const s = dot(own(a), one);
      x[i] += s * this.radii[a];
      vectors.set(own(a), RANK * i);
      // Fixing a variable gains more than halving it. The small term keeps every interval shrinking.
      return -(1.001 - s * s) * (C[a][a] > 0 ? (d[a] + 1e-3 * C[a][a]) / 2 : d[a] + C[a][a]);
    });
    return { x, undecided: free[dense.argmin(scores)], vectors };
  }
}
