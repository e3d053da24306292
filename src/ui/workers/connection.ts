import { wrap, type Remote } from 'comlink';
import type { Progress, Reply, Request, WorkerFace } from '../../../workers/protocol.ts';
import type { SourceFile } from '../../formats/source.ts';
import { BiactiveError } from '../../model/errors.ts';

export interface Call extends Pick<Request, 'module' | 'name' | 'args'> {
  readonly files: readonly SourceFile[];
  readonly signal?: AbortSignal;
  onReport?(progress: unknown): void;
}

/** Abort with this reason when somebody waits for the worker to stop. */
export const AT_ONCE = Symbol('at once');
/** Milliseconds that a cancelled call gets to end by itself, before its worker is terminated. */
const GRACE = { atOnce: 100, usual: 2000 };

/** A call's worker was terminated because a cancelled call, this one or another, did not end. */
export class Interrupted extends Error {}

interface Pending {
  reject(error: Error): void;
  onReport?(progress: unknown): void;
}

/** One worker. Comlink never settles a call to a dead worker, so the calls are kept here to be rejected. */
export class Connection {
  alive = true;
  private readonly worker = new Worker(new URL('../../../workers/worker.ts', import.meta.url), { type: 'module' });
  private readonly remote: Remote<WorkerFace> = wrap(this.worker);
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private lastFiles?: readonly SourceFile[];
  private suspect = false;

  constructor() {
    this.worker.addEventListener('message', ({ data }: MessageEvent<Partial<Progress>>) => {
      if (data.progressOf) this.pending.get(data.progressOf)?.onReport?.(data.progress);
    });
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      const cause = event.message || 'it could not be loaded';
      this.close(new BiactiveError('internal', `A worker crashed (${cause}). A new one takes its place: try again.`));
    });
  }

  async call({ files, signal, onReport, ...query }: Call): Promise<unknown> {
    const id = ++this.lastId;
    const request = { ...query, id, files: files === this.lastFiles ? undefined : files };
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      void this.remote.cancel(id);
      const grace = signal?.reason === AT_ONCE ? GRACE.atOnce : GRACE.usual;
      deadline = setTimeout(() => this.close(new Interrupted()), grace);
    };
    signal?.addEventListener('abort', cancel);
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.pending.set(id, { reject, onReport });
        this.lastFiles = files;
        this.remote.answer(request).then(resolve, (error: Error) => {
          this.lastFiles = undefined;
          reject(error);
        });
      });
      return this.valueOf(reply);
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener('abort', cancel);
      this.pending.delete(id);
      if (this.suspect && this.pending.size === 0) this.close(new Interrupted());
    }
  }

  private valueOf(reply: Reply): unknown {
    if ('value' in reply) return reply.value;
    const { kind, message, ...place } = reply.fault;
    // After an aborted WebAssembly module or a failed import, only a new worker is sure to work.
    this.suspect ||= kind === 'internal';
    throw new BiactiveError(kind, message, place);
  }

  close(reason: Error): void {
    this.alive = false;
    this.worker.terminate();
    for (const call of this.pending.values()) call.reject(reason);
  }
}
