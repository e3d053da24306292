import { niceStep, roundTo } from '../../analysis/plane/geometry.ts';
import { formatNumber } from '../../numerics/format.ts';

export interface Tick {
  readonly value: number;
  readonly text: string;
}

/** Round values between `from` and `to`: at least `count` of them, and at least two. */
export function ticksOf([from, to]: readonly [number, number], count: number): Tick[] {
  const step = niceStep((to - from) / Math.max(2.5, count));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) => {
    const value = roundTo((first + k) * step, step);
    return { value, text: formatNumber(value, 15).replaceAll('-', '−') };
  });
}
