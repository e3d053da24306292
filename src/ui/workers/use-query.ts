import { useEffect, useEffectEvent, useState } from 'react';
import type { SourceFile } from '../../formats/source.ts';
import { faultOf, type Fault } from '../../model/errors.ts';
import { Coalescer } from './coalescer.ts';
import type { Asking } from './queries.ts';

export interface Answer<Value> {
  /** The last good answer. While `pending`, or beside a `fault`, it belongs to an earlier question. */
  readonly value?: Value;
  /** The files that `value` is about. */
  readonly files?: readonly SourceFile[];
  readonly fault?: Fault;
  readonly pending: boolean;
}

interface Settled<Value> extends Omit<Answer<Value>, 'pending'> {
  readonly asked?: { readonly files: readonly SourceFile[]; readonly key: string };
}

/** Asks the free worker again whenever `files` or the arguments' JSON change. Without `files` it asks nothing. */
export function useQuery<Args extends unknown[], Value>(
  query: (asking: Asking, ...args: Args) => Promise<Value>,
  files: readonly SourceFile[] | undefined,
  ...args: Args
): Answer<Value> {
  const [coalescer] = useState(() => new Coalescer());
  const [{ asked, ...answer }, settle] = useState<Settled<Value>>({});
  // The point of a large model takes 50 ms to write out.
  const key = files ? JSON.stringify(args) : '';

  const ask = useEffectEvent((files: readonly SourceFile[], key: string) =>
    coalescer.run(async (signal) => {
      const asked = { files, key };
      try {
        const value = await query({ files, signal }, ...args);
        if (!signal.aborted) settle({ asked, value, files });
      } catch (error) {
        if (!signal.aborted) settle((last) => ({ ...last, asked, fault: faultOf(error) }));
      }
    }),
  );
  useEffect(() => (files ? ask(files, key) : coalescer.cancel()), [coalescer, files, key]);
  useEffect(() => () => coalescer.cancel(), [coalescer]);

  return { ...answer, pending: files !== undefined && (asked?.files !== files || asked.key !== key) };
}
