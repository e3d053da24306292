import type { Work } from '../../../numerics/clock.ts';
import { analyse, Ldl } from '../../../numerics/ldl/ldl.ts';
import { multiply } from '../../../numerics/sparse.ts';
import { addScaled, allFinite, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Curvature } from './curvature.ts';
import type { Iterate, Relaxation } from './relaxation.ts';

export interface Direction {
  readonly ds: Vector;
  readonly dz: Vector;
  /** (u + du, v + dv). */
  readonly multipliers: Vector;
  /** |r + C d|: the linearised violation that the auxiliary step chose to leave. */
  readonly left: number;
  /** The slope of the barrier objective, and d'Dd. */
  readonly slope: number;
  readonly curvature: number;
}

/** Stands in for t = 0 when the equations have dependent gradients. */
const REGULARISATION = 1e-10;

/** Solves with [B J'; J -(Z/U + t I)], which is [D C'; C -t I] with the slacks eliminated. B's terms border it. */
export class DirectionFinder {
  private readonly ldl: Ldl;
  private readonly entries: Vector;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly B: Curvature,
  ) {
    const { rows, form, functions } = relaxation;
    const { jacobianPattern } = functions;
    const order = form.size + rows + B.terms.length;
    const starts = new Int32Array(order + 1);
    const indices: number[] = [];
    for (let i = 0; i < order; i++) {
      const row = i - form.size;
      if (row < 0) for (let j = i + 1 - B.baseRow(i).length; j < i; j++) indices.push(j);
      else if (row >= rows) for (let j = 0; j < form.size; j++) indices.push(j);
      else
        indices.push(...jacobianPattern.indices.subarray(jacobianPattern.starts[row], jacobianPattern.starts[row + 1]));
      starts[i + 1] = indices.push(i);
    }
    this.ldl = new Ldl(analyse({ rows: order, columns: order, starts, indices: Int32Array.from(indices) }));
    this.entries = new Float64Array(indices.length);
  }

  /** The auxiliary step (80), and then the system (81)-(84). Undefined if they cannot be solved. */
  *find(at: Iterate, mu: number, rho: number): Work<Direction | undefined> {
    const { relaxation } = this;
    const { z, multipliers: u } = at;
    const r = relaxation.residuals(at);
    const least = [0, REGULARISATION, 1e-6].find((shift) => this.factor(at, shift));
    if (least === undefined) return undefined;
    const remainder = yield* this.auxiliaryRemainder(at, r, rho, least);

    const gradient = relaxation.gradient(at, new Float64Array(0));
    const wanted = remainder.map((value, i) => value - r[i] - (i < z.length ? mu / u[i] : 0));
    const solution = this.solve(
      gradient.map((slope) => -slope),
      wanted,
    );
    if (!allFinite(solution)) return undefined;
    const [ds, multipliers] = [solution.subarray(0, gradient.length), solution.subarray(gradient.length)];
    const dz = z.map((slack, i) => (mu - slack * multipliers[i]) / u[i]);
    const linearised = addScaled(r, 1, multiply(at.jacobian, ds)).map((value, i) => value + (i < z.length ? dz[i] : 0));
    return {
      ds,
      dz,
      multipliers,
      left: Math.min(norm2(linearised), norm2(r)),
      slope: dz.reduce((total, change, i) => total - (mu * change) / z[i], dot(gradient, ds)),
      curvature: dz.reduce((total, change, i) => total + (u[i] * change ** 2) / z[i], dot(ds, this.B.times(ds))),
    };
  }

  /**
   * r + C dh = t y, where (C D^-1 C' + t I) y = r with the least t that keeps |y| <= rho. Newton's method on 1 / |y|
   * finds it, as for a trust region. The factors are left as they were found.
   */
  private *auxiliaryRemainder(at: Iterate, r: Vector, rho: number, least: number): Work<Vector> {
    const size = at.s.length;
    const inverseTimes = (v: Vector) =>
      this.solve(new Float64Array(size), v)
        .subarray(size)
        .map((value) => -value);
    let [t, y] = [least, inverseTimes(r)];
    for (let k = 0; k < 30 && norm2(y) > 1.001 * rho; k++) {
      const length = norm2(y);
      const next = Math.min(norm2(r) / rho, t + ((length / rho - 1) * length ** 2) / dot(y, inverseTimes(y)));
      if (!(next > t && this.factor(at, next))) break;
      [t, y] = [next, inverseTimes(r)];
      yield;
    }
    if (t > least) this.factor(at, least);
    return y.map((value) => t * value);
  }

  private solve(top: Vector, bottom: Vector): Vector {
    const all = new Float64Array(top.length + bottom.length + this.B.terms.length);
    all.set(top);
    all.set(bottom, top.length);
    return this.ldl.solve(all, all).subarray(0, top.length + bottom.length);
  }

  private factor({ jacobian, z, multipliers }: Iterate, shift: number): boolean {
    const { entries, relaxation, B } = this;
    let at = 0;
    for (let i = 0; i < relaxation.form.size; i++) {
      const row = B.baseRow(i);
      entries.set(row, at);
      at += row.length;
    }
    for (let i = 0; i < relaxation.rows; i++) {
      for (let k = jacobian.starts[i]; k < jacobian.starts[i + 1]; k++) entries[at++] = jacobian.values[k];
      entries[at++] = -shift - (i < z.length ? z[i] / multipliers[i] : 0);
    }
    for (const { sign, v } of B.terms) {
      entries.set(v, at);
      at += v.length;
      entries[at++] = -sign;
    }
    const negative = relaxation.rows + B.terms.length / 2;
    return this.ldl.factor(entries, { threshold: 1e-4, negligible: 1e-20 })?.negative === negative;
  }
}
