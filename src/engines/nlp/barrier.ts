import type { Iterate } from './iterate.ts';

/** A barrier problem counts as solved when its error is below this multiple of mu. */
const SOLVED = 10;

/** Linear at first and superlinear in the end, (7) of Wächter and Biegler. */
export const smallerBarrier = (mu: number, floor: number): number => Math.max(floor, Math.min(0.2 * mu, mu ** 1.5));

/** Lowers mu past every barrier problem that the point already solves. */
export function monotoneBarrier(point: Iterate, mu: number, floor: number): number {
  while (mu > floor && point.error(mu) <= SOLVED * mu) mu = smallerBarrier(mu, floor);
  return mu;
}
