import { transfer, wrap } from 'comlink';
import type { Crew } from '../src/methods/crew.ts';
import type { WorkerFace } from './protocol.ts';

const MOST_HELPERS = 6;

/** Copies of this worker for a long search, on the cores that it and the page leave. They end with it at the latest. */
export const nestedCrew = (): Crew => ({
  size: Math.max(0, Math.min(MOST_HELPERS, navigator.hardwareConcurrency - 2)),
  start() {
    const worker = new Worker(self.location.href, { type: 'module' });
    const { port1, port2 } = new MessageChannel();
    const request = { id: 1, module: 'crew', name: 'serve', args: [port2] };
    const ended = wrap<WorkerFace>(worker).answer(transfer(request, [port2]));
    return {
      send: (message) => port1.postMessage(message),
      listen(hear, lost) {
        port1.onmessage = ({ data }) => hear(data);
        worker.onerror = (event) => {
          event.preventDefault();
          lost();
        };
        ended.then(lost, lost);
      },
      close() {
        port1.close();
        worker.terminate();
      },
    };
  },
});
