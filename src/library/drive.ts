/** How long a computation holds its thread, in milliseconds, before messages get a turn. */
const SLICE = 25;

/** Unlike a timer, a message is not slowed down by browsers. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Runs a generator to its end, returning to the event loop after every slice. `pause` is called just before. */
export async function drive<Result>(work: Generator<undefined, Result, void>, pause?: () => void): Promise<Result> {
  for (let sliceEnd = performance.now() + SLICE; ;) {
    const next = work.next();
    if (next.done) return next.value;
    if (performance.now() < sliceEnd) continue;
    pause?.();
    await nextTask();
    sliceEnd = performance.now() + SLICE;
  }
}
