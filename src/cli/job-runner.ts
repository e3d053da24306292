import { Worker } from 'node:worker_threads';
import type { WorkerMessage } from './batch-worker.ts';
import { jsonLine } from './report.ts';

/** The longest delay that a timer can hold, in milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

function startWorker(): Worker {
  const worker = new Worker(new URL(/* @vite-ignore */ './batch-worker.js', import.meta.url), { stdout: true });
  // Whatever a library prints must not end up among the answers.
  worker.stdout.on('data', (chunk) => process.stderr.write(chunk));
  return worker;
}

/** Runs one job after another on a thread, which is replaced when a job crashes it or gets stuck. */
export class JobRunner {
  private worker?: Worker;

  constructor(private readonly start: () => Worker = startWorker) {}

  /** Always gives one line of JSON. */
  run(job: string): Promise<string> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve) => {
      let watchdog: NodeJS.Timeout | undefined;
      const end = (answer: string, healthy: boolean) => {
        clearTimeout(watchdog);
        worker.off('message', hear).off('error', crash).off('exit', exit);
        if (!healthy) this.close();
        resolve(answer);
      };
      function hear(message: WorkerMessage): void {
        if ('done' in message) end(message.done, message.healthy);
        else watchdog = setTimeout(() => end(message.unless, false), Math.min(1000 * message.seconds, LONGEST_DELAY));
      }
      function crash({ code, message }: NodeJS.ErrnoException): void {
        end(jsonLine({ error: { kind: code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'limit' : 'internal', message } }), false);
      }
      const exit = () => crash(new Error('The job ended without an answer.'));
      worker.on('message', hear).on('error', crash).on('exit', exit).postMessage(job);
    });
  }

  close(): void {
    void this.worker?.on('error', () => {}).terminate();
    this.worker = undefined;
  }
}
