/** One reads and draws, and one solves. */
const NEEDED_BY_EVERY_VISIT = 2;

const early = new Set<Worker>();

const spawn = () => new Worker(new URL('../../../workers/worker.ts', import.meta.url), { type: 'module' });

/** A worker begins to load only while the main thread is idle, which it is not once the page's own code has come. */
export function startWorkersEarly(): void {
  for (let k = 0; k < NEEDED_BY_EVERY_VISIT; k++) {
    const worker = spawn();
    // Its successor will meet the same fault, with somebody to report it to.
    worker.onerror = () => early.delete(worker);
    early.add(worker);
  }
}

export function takeWorker(): Worker {
  const [worker = spawn()] = early;
  early.delete(worker);
  return worker;
}
