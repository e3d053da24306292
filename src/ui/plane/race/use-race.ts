import { useEffect, useState } from 'react';
import type { Result } from '../../../library/solve.ts';
import { Trace, type TracedStep } from '../../../methods/trace.ts';
import { faultOf, type Fault } from '../../../model/errors.ts';
import { useWorkbench } from '../../store/store.ts';
import { Coalescer } from '../../workers/coalescer.ts';
import { runQueries } from '../../workers/core.ts';

/** Seconds for each method. */
export const RACE_TIME = 10;

export interface Racer {
  readonly method: string;
  readonly steps: readonly TracedStep[];
  readonly result?: Result;
  readonly fault?: Fault;
  /** It is from before the last change, and a newer one is on its way. */
  readonly stale?: boolean;
}

/** Runs the methods on the pool from the document's start. The chosen method keeps its options. */
export function useRace(methods: readonly string[]): Racer[] {
  const listed = methods.join();
  const model = useWorkbench((state) => state.model);
  const start = useWorkbench(({ document }) => document.start);
  const chosen = useWorkbench(({ document }) => document.method);
  const options = useWorkbench(({ document }) => document.options);
  const [coalescer] = useState(() => new Coalescer());
  const [racers, setRacers] = useState<Readonly<Record<string, Racer & { model: unknown; start: unknown }>>>({});

  useEffect(() => {
    if (!model) return;
    async function race(method: string, signal: AbortSignal): Promise<void> {
      if (!model) return;
      const trace = new Trace(model.variables.length);
      const show = (end: Partial<Racer>) =>
        signal.aborted ||
        setRacers((all) => ({ ...all, [method]: { method, model, start, steps: trace.steps, ...end } }));
      function onReport({ steps }: Pick<Racer, 'steps'>): void {
        for (const step of steps) trace.add(step);
        show({});
      }
      const task = { method, start, timeLimit: RACE_TIME, ...(method === chosen && { options }) };
      await runQueries.solve({ files: model.files, signal, pool: true, onReport }, task).then(
        (result) => show({ result }),
        (error: unknown) => show({ fault: faultOf(error) }),
      );
    }
    const entrants = listed.split(',').filter(Boolean);
    coalescer.run(async (signal) => void (await Promise.all(entrants.map((method) => race(method, signal)))));
  }, [coalescer, model, listed, start, chosen, options]);
  useEffect(() => () => coalescer.cancel(), [coalescer]);

  return methods.map((method) => {
    const racer = Object.hasOwn(racers, method) ? racers[method] : undefined;
    return racer && racer.model === model ? { ...racer, stale: racer.start !== start } : { method, steps: [] };
  });
}
