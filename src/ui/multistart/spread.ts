import type * as Starts from '../../../workers/queries/multistart.ts';
import type { Batch, Task } from '../../../workers/queries/run.ts';
import type { Report, Result } from '../../library/solve.ts';
import { Tally } from '../../methods/multistart/tally.ts';
import type { Step } from '../../methods/steps.ts';
import { countdown } from '../../numerics/clock.ts';
import type { Model } from '../store/store.ts';
import { Interrupted } from '../workers/connection.ts';
import { POOL_SIZE } from '../workers/pool.ts';
import { queriesOf, type Asking } from '../workers/queries.ts';

const queries = queriesOf<typeof Starts>('multistart');

const NOTHING: Report = { status: 'unknown', objective: null, bound: null, x: null, violation: null, verdict: null };

/** Multistart with its starts side by side on the pool. They are tallied in their own order, as the library does. */
export async function solveOnPool(asking: Asking<Batch>, task: Task, model: Model): Promise<Result> {
  const began = performance.now();
  const { files, stop, onReport } = asking;
  const { method, starts, note } = await queries.plan(asking, task);
  const tally = new Tally({ variables: model.variables, sense: model.description.sense, method, starts });
  const clock = countdown(task.timeLimit ?? Infinity);
  const over = new AbortController();
  const signal = AbortSignal.any([over.signal, ...(asking.signal ? [asking.signal] : [])]);
  const arrived = new Map<number, Starts.Ended>();
  const counts: Record<string, number> = { iterations: 0 };
  let [sent, counted, stepCount, report] = [0, 0, 0, NOTHING];

  const show = (step: Step) => onReport?.({ steps: [{ ...step, index: stepCount++ }], nodes: [] });
  function count({ attempt, ...ended }: Starts.Ended): void {
    if (tally.isSettled) return;
    for (const [name, amount] of Object.entries(ended.counts)) counts[name] = (counts[name] ?? 0) + amount;
    const step = tally.add(attempt);
    if (tally.best === attempt) report = ended.report;
    if (step) show({ ...step, ...(step.x && ended.measured) });
    if (tally.isSettled) over.abort();
  }

  async function lane(): Promise<void> {
    while (sent < starts && !signal.aborted && !stop?.aborted && !clock.expired()) {
      const number = sent++;
      const own = { ...task, timeLimit: clock.remaining() };
      try {
        arrived.set(number, await queries.fromStart({ files, signal, stop, pool: true }, own, number));
      } catch (error) {
        if (error instanceof Interrupted || signal.aborted) return;
        over.abort();
        throw error;
      }
      for (let next; (next = arrived.get(counted)); arrived.delete(counted++)) count(next);
    }
  }

  show(tally.opening);
  await Promise.all(Array.from({ length: POOL_SIZE }, lane));
  // After Stop there may be gaps.
  for (const [, ended] of [...arrived].sort(([a], [b]) => a - b)) count(ended);
  const outcome = tally.outcome();
  return {
    method: 'multistart',
    stop: outcome.stop === 'time-limit' && stop?.aborted ? 'cancelled' : outcome.stop,
    ...report,
    endPoints: outcome.endPoints,
    message: [note, outcome.message].filter(Boolean).join(' '),
    counts,
    seconds: (performance.now() - began) / 1000,
  };
}
