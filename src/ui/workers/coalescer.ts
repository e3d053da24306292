/** Milliseconds after which a job that has been superseded is cancelled rather than awaited. */
const PATIENCE = 250;

/** A job settles its own errors, and shows nothing once its signal is aborted. */
type Job = (signal: AbortSignal) => Promise<void>;

/**
 * Runs one job at a time, and of those that wait only the newest. A quick job is left to finish, so that a drag
 * gets a stream of answers in order, however fast the pointer moves.
 */
export class Coalescer {
  private current?: { readonly controller: AbortController; readonly began: number };
  private next?: Job;
  private impatience?: ReturnType<typeof setTimeout>;

  run(job: Job): void {
    this.next = job;
    if (!this.current) return void this.drain();
    const { controller, began } = this.current;
    this.impatience ??= setTimeout(() => controller.abort(), began + PATIENCE - performance.now());
  }

  /** Whether a newer job waits. */
  get behind(): boolean {
    return this.next !== undefined;
  }

  forgetWaiting(): void {
    clearTimeout(this.impatience);
    this.next = this.impatience = undefined;
  }

  cancel(): void {
    this.forgetWaiting();
    this.current?.controller.abort();
  }

  private async drain(): Promise<void> {
    for (let job = this.next; job; job = this.next) {
      this.next = undefined;
      this.current = { controller: new AbortController(), began: performance.now() };
      await job(this.current.controller.signal).catch((error: unknown) => reportError(error));
      clearTimeout(this.impatience);
      this.current = this.impatience = undefined;
    }
  }
}
