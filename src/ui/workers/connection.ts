import { releaseProxy, wrap, type Remote } from 'comlink';
import type { Progress, Reply, Request, WorkerFace } from '../../../workers/protocol.ts';
import type { SourceFile } from '../../formats/source.ts';
import { BiactiveError } from '../../model/errors.ts';
import { takeWorker } from './spawn.ts';

export interface Call extends Pick<Request, 'module' | 'name' | 'args'> {
  readonly files: readonly SourceFile[];
  readonly signal?: AbortSignal;
  readonly stop?: AbortSignal;
  onReport?(progress: unknown): void;
}

/** Milliseconds that a cancelled call gets to end by itself, before its worker is terminated. */
const GRACE = { signal: 2000, stop: 100 };

/** A call's worker was terminated because a cancelled call, this one or another, did not end. */
export class Interrupted extends Error {}

interface Pending {
  reject(error: Error): void;
  onReport?(progress: unknown): void;
}

/** One worker. Comlink never settles a call to a dead worker, so the calls are kept here to be rejected. */
export class Connection {
  alive = true;
  private readonly worker = takeWorker();
  private readonly remote: Remote<WorkerFace> = wrap(this.worker);
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private lastFiles?: readonly SourceFile[];
  private suspect = false;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Partial<Progress>>) => {
      if (data.progressOf) this.pending.get(data.progressOf)?.onReport?.(data.progress);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      const cause = event.message || 'it could not be loaded';
      this.close(new BiactiveError('internal', `A worker crashed (${cause}). A new one takes its place: try again.`));
    };
  }

  async call({ files, signal, stop, onReport, ...query }: Call): Promise<unknown> {
    const id = ++this.lastId;
    const request = { ...query, id, files: files === this.lastFiles ? undefined : files };
    const ended = new AbortController();
    signal?.addEventListener('abort', () => this.cancel(id, GRACE.signal), { signal: ended.signal });
    stop?.addEventListener('abort', () => this.cancel(id, GRACE.stop), { signal: ended.signal });
    try {
      const reply = await new Promise<Reply>((resolve, reject) => {
        this.pending.set(id, { reject, onReport });
        this.lastFiles = files;
        this.remote.answer(request).then(resolve, (error: Error) => {
          this.lastFiles = undefined;
          reject(error);
        });
      });
      return this.unwrap(reply);
    } finally {
      ended.abort();
      this.pending.delete(id);
      if (this.suspect && this.pending.size === 0) this.close(new Interrupted());
    }
  }

  private cancel(id: number, grace: number): void {
    if (this.alive) void this.remote.cancel(id);
    setTimeout(() => this.pending.has(id) && this.close(new Interrupted()), grace);
  }

  private unwrap(reply: Reply): unknown {
    if ('value' in reply) return reply.value;
    const { kind, message, ...place } = reply.fault;
    // After an aborted WebAssembly module or a failed import, only a new worker is sure to work.
    this.suspect ||= kind === 'internal';
    throw new BiactiveError(kind, message, place);
  }

  close(reason: Error): void {
    if (!this.alive) return;
    this.alive = false;
    this.worker.terminate();
    // Comlink would otherwise hold the worker and its unanswered calls, with all their steps, for ever.
    this.remote[releaseProxy]();
    this.worker.onmessage = this.worker.onerror = null;
    for (const call of this.pending.values()) call.reject(reason);
  }
}
