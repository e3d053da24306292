import { countdown, type Clock, type Work } from '../numerics/clock.ts';
import { TOLERANCE } from '../numerics/tolerances.ts';
import { distanceInf, type Vector } from '../numerics/vector.ts';
import type { Outcome, Steps } from './method.ts';
import type { Step } from './steps.ts';

/** Seconds that a method gets to hand over its best point once its clock has run out. */
const WIND_DOWN = 0.1;

/** Records a method's steps, and ends it at its last iterate if it goes on after its clock has run out. */
export function* supervise(steps: Steps, clock: Clock, recorder?: { add(step: Step): void }): Work<Outcome> {
  let x: Vector | undefined;
  let grace: Clock | undefined;
  for (let overdue = 0; ;) {
    const next = steps.next();
    if (next.done) {
      const end = next.value.x;
      if (x && end && distanceInf(x, end) > TOLERANCE.activity)
        recorder?.add({ kind: 'iterate', say: 'The best point found is the result.', x: end });
      return next.value;
    }
    x = next.value?.x ?? x;
    if (next.value) recorder?.add(next.value);
    if (clock.expired()) grace ??= countdown(WIND_DOWN);
    // One slow step is not yet disobedience.
    if (grace?.expired() && ++overdue > 10) {
      const outcome: Outcome = { stop: 'time-limit', x };
      steps.return(outcome);
      return outcome;
    }
    yield;
  }
}
