import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { MethodCard } from '../../../../workers/queries/model.ts';
import { toJson, type NamedPoint } from '../../../formats/document.ts';
import type { Result } from '../../../library/solve.ts';
import type { OptionValues } from '../../../methods/options.ts';
import { Trace, type TracedStep } from '../../../methods/trace.ts';
import { faultOf, type Fault } from '../../../model/errors.ts';
import { useWorkbench, type Model } from '../../store/store.ts';
import { Coalescer } from '../../workers/coalescer.ts';
import { runQueries } from '../../workers/core.ts';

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
  /** It is still running, or is from before the last change and a newer one is on its way. */
  readonly stale?: boolean;
}

export const isUnderWay = ({ result, fault, stale }: Racer): boolean => stale === true || !(result ?? fault);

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

/** All that one run depends on. */
interface Heat extends Entrant {
  readonly model: Model;
  readonly start?: NamedPoint;
  readonly timeLimit: number;
}

/** Runs on a large model take minutes, so they outlast the tab. Only those on the latest model are kept. */
const useRacers = create<readonly (Racer & Heat)[]>(() => []);

const isAlike = (a: Heat, b: Heat) =>
  a.key === b.key && a.model === b.model && a.start === b.start && toJson(a.options) === toJson(b.options);

/** Whether a run has ended as this one would. */
const isSettled = (heat: Heat) =>
  useRacers.getState().some(({ result, ...ran }) => {
    if (!result || !isAlike(ran, heat)) return false;
    return ran.timeLimit === heat.timeLimit || (result.stop !== 'time-limit' && result.seconds < heat.timeLimit);
  });

async function race(heat: Heat, signal: AbortSignal): Promise<void> {
  if (isSettled(heat)) return;
  const { key, method, options, model, start, timeLimit } = heat;
  const trace = new Trace(model.variables.length);
  function show(end: Partial<Racer>): void {
    if (signal.aborted) return;
    const others = useRacers.getState().filter((other) => other.model === model && other.key !== key);
    useRacers.setState([...others, { ...heat, steps: trace.steps, ...end }], true);
  }
  function onReport({ steps }: Pick<Racer, 'steps'>): void {
    for (const step of steps) trace.add(step);
    show({});
  }
  const task = { method, options, start, timeLimit };
  await runQueries.solve({ files: model.files, signal, pool: true, onReport }, task).then(
    (result) => show({ result }),
    (error: unknown) => show({ fault: faultOf(error) }),
  );
}

/** A lane for each entrant, so that one can join or leave while the others run on. */
class Lanes {
  private readonly lanes = new Map<string, { readonly coalescer: Coalescer; readonly heat: Heat }>();

  run(heats: readonly Heat[]): void {
    for (const [key, { coalescer }] of this.lanes) {
      if (heats.some((heat) => heat.key === key)) continue;
      coalescer.cancel();
      this.lanes.delete(key);
    }
    for (const heat of heats) {
      const lane = this.lanes.get(heat.key);
      if (lane && isAlike(lane.heat, heat) && lane.heat.timeLimit === heat.timeLimit) continue;
      const coalescer = lane?.coalescer ?? new Coalescer();
      this.lanes.set(heat.key, { coalescer, heat });
      coalescer.run((signal) => race(heat, signal));
    }
  }
}

/** Runs the entrants on the pool from the document's start, each for at most `timeLimit` seconds. */
export function useRace(entrants: readonly Entrant[], timeLimit: number): Racer[] {
  const model = useWorkbench((state) => state.model);
  const start = useWorkbench(({ document }) => document.start);
  const racers = useRacers();
  const [lanes] = useState(() => new Lanes());
  const heats = model ? entrants.map((entrant) => ({ ...entrant, model, start, timeLimit })) : [];
  useEffect(() => lanes.run(heats));
  useEffect(() => () => lanes.run([]), [lanes]);

  return heats.map((heat) => {
    const racer = racers.find(({ key, model }) => key === heat.key && model === heat.model);
    return racer ? { ...racer, stale: !racer.fault && !isSettled(heat) } : { ...heat, steps: [] };
  });
}
