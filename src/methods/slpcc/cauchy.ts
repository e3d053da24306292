import type { Vector } from '../../numerics/vector.ts';
import { downhillEnd, steepestSegment, type Domain, type Range, type Segment } from './domain.ts';
import type { Hessian } from './hessian.ts';
import { legOf, pointAt, timesToMinimiser, type Leg } from './path.ts';

export interface CauchyStep {
  readonly point: Vector;
  /** x, at most `most` of the path's corners, and the point. */
  corners(most: number): Vector[];
}

/** Algorithm 2: the first local minimiser of the quadratic model along -g, bent by bounds, corners and the box. */
export function cauchyStep(domain: Domain, x: Vector, g: Vector, hessian: Hessian, radius: number): CauchyStep {
  const reached = x.slice();

  function legIn(range: Range, begin: number): Leg | undefined {
    const j = range.moving;
    const to = downhillEnd(range, x, g, radius);
    if (!((to - reached[j]) * g[j] < 0)) return undefined;
    const leg = legOf(j, reached[j], to, -g[j], begin);
    reached[j] = to;
    return leg;
  }

  /** When a member arrives at a corner, its partner takes over if that leads downhill. */
  function legsOfPair(pair: readonly Segment[], begin: number): Leg | undefined {
    const leg = legIn(steepestSegment(pair, reached, g), begin);
    return leg && { ...leg, next: legsOfPair(pair, leg.end) };
  }

  const legs = [
    ...domain.singles.map((range) => legIn(range, 0)),
    ...domain.pairs.map((pair) => legsOfPair(pair, 0)),
  ].filter((leg) => leg !== undefined);
  const times = timesToMinimiser(legs, g, hessian);
  const point = pointAt(x, legs, times.at(-1) ?? 0);
  const corners = (most: number) => [
    x,
    ...times
      .slice(0, -1)
      .slice(0, most)
      .map((time) => pointAt(x, legs, time)),
    point,
  ];
  return { point, corners };
}
