import { Worker, type MessagePort } from 'node:worker_threads';
import type { Crew, Line } from '../methods/crew.ts';

export function lineOn(end: Worker | MessagePort, close: () => void): Line {
  return {
    send: (message) => end.postMessage(message),
    listen: (hear, lost) => void end.on('message', hear).on('error', lost).on('exit', lost),
    close,
  };
}

/** Worker threads for a long search. */
export const threadCrew = (
  size: number,
  script = new URL(/* @vite-ignore */ './crew-worker.js', import.meta.url),
): Crew => ({
  size,
  start() {
    const worker = new Worker(script);
    return lineOn(worker, () => void worker.terminate());
  },
});
