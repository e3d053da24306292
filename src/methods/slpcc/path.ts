import TinyQueue from 'tinyqueue';
import { clamp, dot, type Vector } from '../../numerics/vector.ts';
import type { Box } from './domain.ts';
import type { Hessian } from './hessian.ts';

/** From time `begin` until `end`, one variable goes at a steady velocity to the value `to`. */
export interface Leg {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly velocity: number;
  readonly begin: number;
  readonly end: number;
  /** The leg that begins when this one ends. */
  readonly next?: Leg;
}

export function legOf(index: number, from: number, to: number, velocity: number, begin = 0): Leg {
  return { index, from, to, velocity, begin, end: begin + (to - from) / velocity };
}

/** The path from x along `direction` on which each variable stops at the wall of a bounded box. */
export function projectedPath(x: Vector, direction: Vector, { lower, upper }: Box): Leg[] {
  const legs: Leg[] = [];
  for (let j = 0; j < x.length; j++) {
    const wall = direction[j] > 0 ? upper[j] : lower[j];
    if (direction[j] !== 0 && wall !== x[j]) legs.push(legOf(j, x[j], wall, direction[j]));
  }
  return legs;
}

export function pointAt(x: Vector, legs: readonly Leg[], time: number): Vector {
  const point = x.slice();
  for (const first of legs) {
    for (let leg: Leg | undefined = first; leg && leg.begin < time; leg = leg.next) {
      const { index, from, to, velocity, begin, end } = leg;
      point[index] = time >= end ? to : clamp(from + (time - begin) * velocity, Math.min(from, to), Math.max(from, to));
    }
  }
  return point;
}

/**
 * The times of a path's corners, up to and with its first local minimiser of g's + s'Bs / 2.
 * A corner changes one velocity, so it costs one row of B.
 */
export function timesToMinimiser(legs: readonly Leg[], g: Vector, hessian: Hessian): number[] {
  const v = new Float64Array(g.length);
  for (const { index, velocity } of legs) v[index] = velocity;
  // Between two corners the step is offset + time * velocities.
  const velocities = hessian.extended(v);
  const offset = new Float64Array(velocities.length);
  const times: number[] = [];
  let time = 0;
  let slope = dot(g, v);
  let curvature = 0;
  for (const { index, velocity } of legs) curvature += velocity * hessian.entry(velocities, index);

  function accelerate(j: number, change: number): void {
    const before = hessian.entry(velocities, j);
    slope += change * (g[j] + hessian.entry(offset, j) + time * before);
    hessian.addTo(velocities, j, change);
    hessian.addTo(offset, j, -time * change);
    curvature += change * (before + hessian.entry(velocities, j));
  }

  const queue = new TinyQueue([...legs], (a, b) => a.end - b.end);
  for (let leg = queue.pop(); leg; leg = queue.pop()) {
    if (leg.end > time) {
      if (slope >= 0) break;
      if (slope + (leg.end - time) * curvature > 0) return [...times, time - slope / curvature];
      slope += (leg.end - time) * curvature;
      times.push((time = leg.end));
    }
    accelerate(leg.index, -leg.velocity);
    if (!leg.next) continue;
    accelerate(leg.next.index, leg.next.velocity);
    queue.push(leg.next);
  }
  return times;
}
