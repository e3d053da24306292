/** A stretch of a user's file. Lines and columns count from 1; the end column is the one after the last character. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export type FaultKind = 'input' | 'unsupported' | 'limit' | 'internal';

/** An error as plain data, which crosses a worker's boundary whole and is the command line's `error`. */
export interface Fault extends Partial<Place> {
  readonly kind: FaultKind;
  readonly message: string;
}

/** An error whose message is written for the user. Any other error is a bug of ours. */
export class BiactiveError extends Error {
  override readonly name = 'BiactiveError';

  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly place?: Partial<Place>,
  ) {
    super(message);
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof BiactiveError) return { kind: error.kind, message: error.message, ...error.place };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}
