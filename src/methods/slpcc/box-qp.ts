import type { Clock, Work } from '../../numerics/clock.ts';
import { addScaled, clamp, clamped, dot, normInf, type Vector } from '../../numerics/vector.ts';
import type { Box } from './domain.ts';
import type { Hessian } from './hessian.ts';
import { NewtonSystem } from './newton.ts';
import { pointAt, projectedPath, timesToMinimiser } from './path.ts';

const SWEEPS = 10;
/** Guesses of the active set in one sweep, and how many of them may also release a bound. */
const GUESSES = { most: 12, releasing: 4 };
const LEAST_SHIFT = 1e-10;

/** A point of the quadratic model, with the model's gradient there and its decrease since the start. */
export interface ModelPoint {
  readonly x: Vector;
  readonly gradient: Vector;
  readonly decrease: number;
}

/** Minimises quadratics of one sparsity pattern over bounded boxes, locally if they are indefinite. */
export class BoxQp {
  private system?: NewtonSystem;
  /** What was last added to the diagonal. The next quadratic is likely to need about as much. */
  private shift = 0;

  constructor(private readonly clock: Clock) {}

  /** Sweeps of gradient projection and subspace Newton steps, until the projected gradient is within `tolerance`. */
  *minimise(x: Vector, gradient: Vector, hessian: Hessian, box: Box, tolerance: number): Work<ModelPoint> {
    let at: ModelPoint = { x, gradient, decrease: 0 };
    for (let sweep = 0; sweep < SWEEPS && !this.clock.expired(); sweep++) {
      const before = at.decrease;
      const downhill = at.gradient.map((slope, j) => (isBlocked(at, box, j) ? 0 : -slope));
      if (sweep > 0 && normInf(downhill) <= tolerance) break;
      at = yield* this.newtonSteps(searched(at, downhill, hessian, box), hessian, box);
      if (at.decrease - before <= 0.01 * before) break;
    }
    return at;
  }

  /** Guesses which bounds are active, minimises over the other variables, and corrects the guess by the outcome. */
  private *newtonSteps(from: ModelPoint, hessian: Hessian, box: Box): Work<ModelPoint> {
    const { lower, upper } = box;
    const free = Uint8Array.from(from.x, (_, j) => (isBlocked(from, box, j) ? 0 : 1));
    const width = normInf(addScaled(upper, -1, lower));
    let best = from;
    let target = from.x;
    this.shift = this.shift > LEAST_SHIFT ? this.shift / 10 : 0;
    for (let guess = 0; guess < GUESSES.most; guess++) {
      const pinned = target.map((value, j) => (free[j] ? from.x[j] : clamp(value, lower[j], upper[j])));
      const step = yield* this.newtonStep(moved(from, pinned, hessian).gradient, hessian, free, width);
      if (!step) break;
      target = addScaled(pinned, 1, step);
      const direction = addScaled(target, -1, from.x);
      for (const point of [
        moved(from, clamped(target, lower, upper), hessian),
        searched(from, direction, hessian, box),
      ]) {
        if (point.decrease > best.decrease) best = point;
      }
      const gradient = addScaled(moved(from, target, hessian).gradient, this.shift, direction);
      let changes = 0;
      for (let j = 0; j < free.length; j++) {
        const wrong = free[j]
          ? target[j] < lower[j] || target[j] > upper[j]
          : guess < GUESSES.releasing && !isBlocked({ x: target, gradient }, box, j);
        if (!wrong) continue;
        free[j] ^= 1;
        changes++;
      }
      if (changes === 0) break;
    }
    return best;
  }

  /** The diagonal is shifted until the matrix is positive definite and the step is not far longer than the box. */
  private *newtonStep(gradient: Vector, hessian: Hessian, free: Uint8Array, width: number): Work<Vector | undefined> {
    const system = (this.system ??= new NewtonSystem(hessian.rows));
    for (let attempt = 0; attempt < 40 && !this.clock.expired(); attempt++) {
      yield;
      const step = system.factor(hessian, free, this.shift) ? system.step(gradient, free) : undefined;
      const excess = step ? normInf(step) / width : NaN;
      if (excess <= 2) return step;
      this.shift = Math.max(LEAST_SHIFT, this.shift * (excess ? clamp(excess, 4, 1e4) : 10));
    }
    this.shift = 0;
    return undefined;
  }
}

const isBlocked = ({ x, gradient }: Omit<ModelPoint, 'decrease'>, { lower, upper }: Box, j: number): boolean =>
  (x[j] <= lower[j] && gradient[j] >= 0) || (x[j] >= upper[j] && gradient[j] <= 0);

function moved(from: ModelPoint, x: Vector, hessian: Hessian): ModelPoint {
  const step = addScaled(x, -1, from.x);
  const gradient = addScaled(from.gradient, 1, hessian.times(step));
  return { x, gradient, decrease: from.decrease - (dot(from.gradient, step) + dot(gradient, step)) / 2 };
}

/** The first minimiser along a direction that is bent at the walls of the box. */
function searched(from: ModelPoint, direction: Vector, hessian: Hessian, box: Box): ModelPoint {
  const legs = projectedPath(from.x, direction, box);
  const time = timesToMinimiser(legs, from.gradient, hessian).at(-1) ?? 0;
  const point = moved(from, pointAt(from.x, legs, time), hessian);
  return point.decrease > from.decrease ? point : from;
}
