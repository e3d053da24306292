import { useEffect, useState } from 'react';
import type { MethodCard } from '../../../../workers/queries/model.ts';
import { toJson } from '../../../formats/document.ts';
import type { Result } from '../../../library/solve.ts';
import type { OptionValues } from '../../../methods/options.ts';
import { Trace, type TracedStep } from '../../../methods/trace.ts';
import { faultOf, type Fault } from '../../../model/errors.ts';
import { useWorkbench } from '../../store/store.ts';
import { Coalescer } from '../../workers/coalescer.ts';
import { runQueries } from '../../workers/core.ts';

/** Seconds for each method. */
export const RACE_TIME = 10;

export interface Entrant {
  readonly key: string;
  readonly method: string;
  /** Those that differ from the method's defaults. */
  readonly options: OptionValues;
}

export interface Racer extends Entrant {
  readonly steps: readonly TracedStep[];
  readonly result?: Result;
  readonly fault?: Fault;
  /** It is from before the last change, and a newer one is on its way. */
  readonly stale?: boolean;
}

/** The chosen method, if its options were changed, runs both with and without the changes. */
export function entrantsOf(methods: readonly string[], chosen: MethodCard | undefined, given: OptionValues): Entrant[] {
  const changed = Object.entries(given).filter(([name, value]) => `${value}` !== `${chosen?.options[name]?.default}`);
  return methods.flatMap((method) => [
    { key: method, method, options: {} },
    ...(method === chosen?.id && changed.length > 0
      ? [{ key: `${method} changed`, method, options: Object.fromEntries(changed) }]
      : []),
  ]);
}

/** Runs the entrants on the pool from the document's start. */
export function useRace(entrants: readonly Entrant[]): Racer[] {
  const listed = toJson(entrants);
  const model = useWorkbench((state) => state.model);
  const start = useWorkbench(({ document }) => document.start);
  const [coalescer] = useState(() => new Coalescer());
  const [racers, setRacers] = useState<Readonly<Record<string, Racer & { model: unknown; start: unknown }>>>({});

  useEffect(() => {
    if (!model) return;
    async function race(entrant: Entrant, signal: AbortSignal): Promise<void> {
      const { key, method, options } = entrant;
      if (!model) return;
      const trace = new Trace(model.variables.length);
      const show = (end: Partial<Racer>) =>
        signal.aborted ||
        setRacers((all) => ({ ...all, [key]: { ...entrant, model, start, steps: trace.steps, ...end } }));
      function onReport({ steps }: Pick<Racer, 'steps'>): void {
        for (const step of steps) trace.add(step);
        show({});
      }
      const task = { method, options, start, timeLimit: RACE_TIME };
      await runQueries.solve({ files: model.files, signal, pool: true, onReport }, task).then(
        (result) => show({ result }),
        (error: unknown) => show({ fault: faultOf(error) }),
      );
    }
    const field = JSON.parse(listed) as Entrant[];
    coalescer.run(async (signal) => void (await Promise.all(field.map((entrant) => race(entrant, signal)))));
  }, [coalescer, model, listed, start]);
  useEffect(() => () => coalescer.cancel(), [coalescer]);

  return entrants.map((entrant) => {
    const racer = Object.hasOwn(racers, entrant.key) ? racers[entrant.key] : undefined;
    return racer && racer.model === model ? { ...racer, stale: racer.start !== start } : { ...entrant, steps: [] };
  });
}
