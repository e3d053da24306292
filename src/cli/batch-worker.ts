import { parentPort } from 'node:worker_threads';
import { BiactiveError, faultOf } from '../model/errors.ts';
import { runCommand } from './command.ts';
import { JOBS } from './jobs.ts';
import { jsonLine } from './report.ts';

/** `done` is a job's answer. `unless` is its answer if it is not done within `seconds`. */
export type WorkerMessage = { done: string; healthy: boolean } | { unless: string; seconds: number };

const post = (message: WorkerMessage) => parentPort?.postMessage(message);

function argumentsOf(line: string): string[] {
  try {
    const args: unknown = JSON.parse(line);
    if (Array.isArray(args) && args.every((arg) => ['string', 'number'].includes(typeof arg))) return args.map(String);
  } catch {
    // Reported below, like any other line that is not a job.
  }
  throw new BiactiveError(
    'input',
    `A job is a JSON array of arguments, such as ["info", "a.mod"], not ${line.slice(0, 80)}`,
  );
}

parentPort?.on('message', async (line: string) => {
  try {
    const [name, ...args] = argumentsOf(line);
    if (!Object.hasOwn(JOBS, name)) {
      throw new BiactiveError(
        'input',
        `A job starts with one of ${Object.keys(JOBS).join(', ')}, not "${name ?? ''}".`,
      );
    }
    const answer = await runCommand(name, JOBS[name], args, (seconds, late) =>
      post({ unless: jsonLine(late), seconds }),
    );
    post({ done: jsonLine(answer?.json ?? {}), healthy: true });
  } catch (thrown) {
    const error = faultOf(thrown);
    post({ done: jsonLine({ error }), healthy: error.kind !== 'internal' });
  }
});
