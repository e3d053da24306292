import type { Work } from '../../../numerics/clock.ts';
import { addScaled, clamp, norm2, type Vector } from '../../../numerics/vector.ts';
import { FullCurvature, type Curvature } from './curvature.ts';
import { DirectionFinder, type Direction } from './direction.ts';
import type { Iterate, Point, Relaxation } from './relaxation.ts';

/** xi, the share of a slack that a step must leave. */
const BOUNDARY = 0.005;
/** sigma_0. */
const ARMIJO = 0.1;
/** Each u z stays within these multiples of mu, (87). */
const BAND = { low: 0.01, high: 100 };
const LARGEST_RHO = 1e30;

export interface Advance {
  /** 0 if no step was found. */
  readonly length: number;
  readonly size: number;
  readonly left: number;
  /** The two sides of (85). */
  readonly predicted: number;
  readonly curvature: number;
  /** How many slacks were raised to -G, (89). */
  readonly resets: number;
}

/** Algorithm 1 of Liu and Sun 2004, a step at a time. */
export class Iteration {
  private readonly finder: DirectionFinder;

  constructor(
    private readonly relaxation: Relaxation,
    public at: Iterate,
    public rho: number,
    private readonly hessian: Curvature = new FullCurvature(at.s.length),
  ) {
    this.finder = new DirectionFinder(relaxation, hessian);
  }

  /** Undefined if the linear systems cannot be solved. */
  *advance(mu: number): Work<Advance | undefined> {
    const { relaxation, at, hessian } = this;
    let direction = yield* this.finder.find(at, mu, this.rho);
    if (!direction) {
      hessian.reset();
      direction = yield* this.finder.find(at, mu, this.rho);
    }
    if (!direction) return undefined;
    const { ds, dz, left, slope, curvature } = direction;

    const violation = norm2(relaxation.residuals(at));
    const gain = violation - left;
    if (slope - this.rho * gain > -curvature / 2 && gain > 1e-14 * (1 + violation)) {
      this.rho = Math.min(LARGEST_RHO, Math.max(2 * this.rho, (slope + curvature / 2) / gain));
    }
    const predicted = slope - this.rho * gain;

    const { length, next, resets } = this.search(direction, mu, predicted);
    const step = addScaled(next.s, -1, at.s);
    hessian.update(
      step,
      addScaled(relaxation.gradient(next, next.multipliers), -1, relaxation.gradient(at, next.multipliers)),
    );
    this.at = next;
    return { length, size: Math.hypot(norm2(ds), norm2(dz)), left, predicted, curvature, resets };
  }

  private search({ ds, dz, multipliers }: Direction, mu: number, predicted: number) {
    const { relaxation, at } = this;
    const before = this.merit(at, mu);
    const rounding = 10 * Number.EPSILON * Math.abs(before);
    let length = dz.reduce(
      (most, change, i) => (change < 0 ? Math.min(most, ((BOUNDARY - 1) * at.z[i]) / change) : most),
      1,
    );
    for (let halvings = 0; halvings < 60; halvings++, length /= 2) {
      const s = addScaled(at.s, length, ds);
      const trial = { s, z: addScaled(at.z, length, dz), values: relaxation.functions.values(s) };
      if (!(this.merit(trial, mu) <= before - ARMIJO * length * Math.abs(predicted) + rounding)) continue;
      const z = trial.z.map((slack, i) => Math.max(slack, -relaxation.row(trial.values, i)));
      const next = relaxation.differentiated({ ...trial, z }, dualStep(at.multipliers, multipliers, z, mu));
      if (next) return { length, next, resets: z.filter((slack, i) => slack > trial.z[i] * (1 + 1e-9)).length };
    }
    return { length: 0, next: at, resets: 0 };
  }

  private merit(point: Point, mu: number): number {
    const barrier = point.z.reduce((total, slack) => total + Math.log(slack), 0);
    return point.values[this.relaxation.rows] - mu * barrier + this.rho * norm2(this.relaxation.residuals(point));
  }
}

/** (87): the longest step that keeps every u z in its band. If there is none, the full step, clipped. */
function dualStep(from: Vector, to: Vector, z: Vector, mu: number): Vector {
  const band = (i: number) => [(BAND.low * mu) / z[i], (BAND.high * mu) / z[i]];
  let [shortest, longest] = [0, 1];
  for (let i = 0; i < z.length; i++) {
    const [a, b] = band(i).map((bound) => (bound - from[i]) / (to[i] - from[i]));
    [shortest, longest] = [Math.max(shortest, Math.min(a, b)), Math.min(longest, Math.max(a, b))];
  }
  const length = shortest <= longest && longest > 1e-12 ? longest : 1;
  return to.map((value, i) => {
    if (i >= z.length) return value;
    const [low, high] = band(i);
    return clamp(from[i] + length * (value - from[i]), low, high);
  });
}
