import type { SourceFile } from '../src/formats/source.ts';
import type { Fault } from '../src/model/errors.ts';
import type { Problem } from '../src/model/problem.ts';

/** The first argument of every function in queries/. */
export interface QueryContext<Report = never> {
  readonly files: readonly SourceFile[];
  /** The model in `files`, read once and kept. It rejects with the model's mistake. */
  problem(): Promise<Problem>;
  /** Heard only between tasks: run long work through `drive`. */
  readonly signal: AbortSignal;
  /** Sends progress to the caller's `onReport`. */
  report(progress: Report): void;
}

export interface Request {
  readonly id: number;
  /** The function `name` of queries/`module`.ts. */
  readonly module: string;
  readonly name: string;
  readonly args: readonly unknown[];
  /** Left out when they are those of the request before. */
  readonly files?: readonly SourceFile[];
}

export type Reply = { readonly value: unknown } | { readonly fault: Fault };

/** Posted beside Comlink's messages, on the same port, so that it never arrives after its reply. */
export interface Progress {
  readonly progressOf: number;
  readonly progress: unknown;
}

export interface WorkerFace {
  answer(request: Request): Promise<Reply>;
  cancel(id: number): void;
}
