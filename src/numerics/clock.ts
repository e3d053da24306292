/** The time that a computation may still take. Stop and the time limit both make it run out. */
export interface Clock {
  /** Seconds left; 0 once it has run out. */
  remaining(): number;
  expired(): boolean;
}

/** A long computation. It yields often, so that its driver can return to the event loop, and is joined by `yield*`. */
export type Work<Result> = Generator<undefined, Result, void>;

export function clockOf(remaining: () => number): Clock {
  return { remaining: () => Math.max(0, remaining()), expired: () => remaining() <= 0 };
}

export const UNLIMITED = clockOf(() => Infinity);

/** Runs out after `seconds`, or with `outer` if that comes first. */
export function countdown(seconds: number, outer: Clock = UNLIMITED): Clock {
  const end = performance.now() + 1000 * seconds;
  return clockOf(() => Math.min((end - performance.now()) / 1000, outer.remaining()));
}

/** Runs a generator to its end without a pause. */
export function finish<Result>(work: Generator<unknown, Result, void>): Result {
  for (;;) {
    const next = work.next();
    if (next.done) return next.value;
  }
}
