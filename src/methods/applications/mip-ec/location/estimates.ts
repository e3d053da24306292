// Estimates of a queue's delay by straight lines, in the units of queue.ts.
import { range } from '../../../../numerics/dense/matrix.ts';
import { clamp } from '../../../../numerics/vector.ts';
import { delay, loadAt, queueing } from './queue.ts';

export interface Corner {
  readonly load: number;
  readonly delay: number;
}

/** Equally spaced on the curve, from no load to that at which the delay is `most`. The chords join them. */
export function samplesOf(c: number, most: number, count: number): Corner[] {
  const last = loadAt(most, c);
  return range(count).map((n) => {
    const load = (last * n) / (count - 1);
    return { load, delay: n === count - 1 ? most : delay(load, c) };
  });
}

/** The highest of the tangents at the samples: its ends, and the points where one tangent meets the next. */
export function tangentCorners(c: number, samples: readonly Corner[]): Corner[] {
  const slopes = samples.map(({ load }) => queueing(load, c).slope);
  const meetings = samples.slice(1).map((right, n) => {
    const [left, turn] = [samples[n], slopes[n + 1] - slopes[n]];
    const width = right.load - left.load;
    const back = turn > 0 ? clamp((right.delay - left.delay - slopes[n] * width) / turn, 0, width) : 0;
    return { load: right.load - back, delay: left.delay + slopes[n] * (width - back) };
  });
  return [samples[0], ...meetings, samples[samples.length - 1]];
}

/** A step function, as the load at which each step begins and its height. The last has no end. */
export const stepsAbove = (samples: readonly Corner[]): Corner[] =>
  samples.slice(1).map((right, n) => ({ load: samples[n].load, delay: right.delay }));

/** The last step begins where no equilibrium goes, and is as high as a `wall`. */
export const stepsBelow = (samples: readonly Corner[], wall: number): Corner[] =>
  samples.map((left, n) => (n === samples.length - 1 ? { load: left.load, delay: wall } : left));

/** (52), (53): the integral of a step function is the highest of the lines height * load + intercept. */
export function interceptsOf(steps: readonly Corner[]): number[] {
  let intercept = 0;
  return steps.map((step, n) => (n === 0 ? 0 : (intercept -= (step.delay - steps[n - 1].delay) * step.load)));
}

export interface Plane {
  readonly perLoad: number;
  readonly perServer: number;
  readonly offset: number;
}

/** (75): the planes through neighbouring corners of the curves for c and for c + 1 servers. */
export function planesBetween(c: number, fewer: readonly Corner[], more: readonly Corner[]): Plane[] {
  const through = (a: Corner, b: Corner, servers: number, other: Corner, otherServers: number): Plane[] => {
    if (b.load - a.load < 1e-9) return [];
    const perLoad = (b.delay - a.delay) / (b.load - a.load);
    const perServer = (other.delay - a.delay - perLoad * (other.load - a.load)) / (otherServers - servers);
    return [{ perLoad, perServer, offset: a.delay - perLoad * a.load - perServer * servers }];
  };
  return range(fewer.length - 1).flatMap((n) => [
    ...through(fewer[n], fewer[n + 1], c, more[n], c + 1),
    ...through(more[n], more[n + 1], c + 1, fewer[n + 1], c),
  ]);
}
