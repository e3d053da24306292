import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { addScaled, allFinite, clamp, dot, type Vector } from '../../numerics/vector.ts';
import type { Box } from './domain.ts';
import type { Hessian } from './hessian.ts';
import type { Merit } from './merit.ts';

/** The share of a value's size that rounding may have spoiled. */
const NOISE = 1e-12;

/** L = weight f - y'c + penalty |c|^2 / 2. */
export interface Parameters {
  readonly weight: number;
  readonly y: Vector;
  readonly penalty: number;
}

/** A point of the domain under one set of parameters. Its derivatives are worked out on first use. */
export class Iterate {
  readonly value: number;
  readonly noise: number;
  /** c(x). */
  readonly residuals: Vector;
  private knownGradient?: Vector;
  private knownHessian?: Hessian;

  constructor(
    readonly merit: Merit,
    readonly parameters: Parameters,
    readonly x: Vector,
  ) {
    const { weight, y, penalty } = parameters;
    const { equations } = merit.form;
    const rows = merit.rowsAt(x);
    this.residuals = new Float64Array(equations.length);
    let value = weight * rows[OBJECTIVE_ROW];
    let size = weight + Math.abs(value);
    for (let i = 0; i < equations.length; i++) {
      const { row, scale, target, slack } = equations[i];
      const c = (this.residuals[i] = scale * (rows[row] - target) - (slack === undefined ? 0 : x[slack]));
      value += c * (0.5 * penalty * c - y[i]);
      size += Math.abs((penalty * c - y[i]) * scale * rows[row]);
    }
    this.value = value;
    this.noise = NOISE * size;
  }

  get gradient(): Vector {
    return (this.knownGradient ??= this.merit.gradient(this));
  }

  get hessian(): Hessian {
    return (this.knownHessian ??= this.merit.hessian(this));
  }

  get defined(): boolean {
    return Number.isFinite(this.value) && allFinite(this.gradient);
  }

  /** y - penalty c, the multipliers that this point suggests. */
  get multipliers(): Vector {
    return addScaled(this.parameters.y, -this.parameters.penalty, this.residuals);
  }

  movedTo(x: Vector): Iterate {
    return new Iterate(this.merit, this.parameters, x);
  }

  /** The same point with each slack at its best value in the box, which needs no model of L. */
  withBestSlacks({ lower, upper }: Box): Iterate {
    const { equations } = this.merit.form;
    if (equations.length === 0 || !Number.isFinite(this.value)) return this;
    const { y, penalty } = this.parameters;
    const x = this.x.slice();
    equations.forEach(({ slack }, i) => {
      if (slack !== undefined)
        x[slack] = clamp(x[slack] + this.residuals[i] - y[i] / penalty, lower[slack], upper[slack]);
    });
    return this.movedTo(x);
  }

  /** How much lower L is at `next`; NaN if that is outside the domain of L, or lower but without a gradient. */
  decreaseTo(next: Iterate): number {
    const difference = this.value - next.value;
    if (difference < -this.noise && Number.isFinite(difference)) return difference;
    if (!next.defined) return NaN;
    if (difference > this.noise) return difference;
    // The difference is lost in rounding, but the trapezoid rule on the gradients is not.
    const back = addScaled(this.x, -1, next.x);
    const estimate = (dot(this.gradient, back) + dot(next.gradient, back)) / 2;
    return Math.abs(estimate - difference) <= this.noise ? estimate : difference;
  }
}
