import type { Work } from '../../numerics/clock.ts';
import type { Steps } from '../method.ts';
import type { Step } from '../steps.ts';

/** Runs another method without showing its steps. */
export function* quietly<Result>(steps: Steps<Result>, overhear?: (step: Step) => void): Work<Result> {
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    if (next.value) overhear?.(next.value);
    yield;
  }
}
