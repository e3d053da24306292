import type { Work } from '../../numerics/clock.ts';
import type { Steps } from '../method.ts';
import type { Step } from '../steps.ts';

/** Runs another method, and shows what `view` makes of each step. If this run is ended, so is that one. */
export function* retold<Result, Shown>(
  steps: Steps<Result>,
  view: (step: Step) => Shown,
): Generator<Shown | undefined, Result, void> {
  try {
    for (let next = steps.next(); ; next = steps.next()) {
      if (next.done) return next.value;
      yield next.value && view(next.value);
    }
  } finally {
    steps.return(undefined as Result);
  }
}

/** Runs another method without showing its steps. */
export const quietly = <Result>(steps: Steps<Result>, overhear?: (step: Step) => void): Work<Result> =>
  retold(steps, (step) => void overhear?.(step));
