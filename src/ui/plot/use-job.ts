import { useEffect, useState } from 'react';
import { faultOf, type Fault } from '../../model/errors.ts';
import { Coalescer } from '../workers/coalescer.ts';

export type Job<Value> = (signal: AbortSignal) => Promise<Value>;

/**
 * Like `useQuery`, for arguments too large to compare as JSON: it runs again whenever the memoised job is another.
 * While `pending`, the value is that of an earlier job.
 */
export function useJob<Value>(job: Job<Value> | undefined): { value?: Value; fault?: Fault; pending: boolean } {
  const [coalescer] = useState(() => new Coalescer());
  const [{ done, ...answer }, settle] = useState<{ done?: Job<Value>; value?: Value; fault?: Fault }>({});
  useEffect(() => {
    if (!job) return coalescer.cancel();
    coalescer.run(async (signal) => {
      const outcome = await job(signal).then(
        (value) => ({ value }),
        (error: unknown) => ({ fault: faultOf(error) }),
      );
      if (!signal.aborted) settle({ done: job, ...outcome });
    });
  }, [coalescer, job]);
  useEffect(() => () => coalescer.cancel(), [coalescer]);
  return job ? { ...answer, pending: done !== job } : { pending: false };
}
