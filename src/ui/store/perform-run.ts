import type { Batch } from '../../../workers/queries/run.ts';
import type { Document } from '../../formats/document.ts';
import { nextTask } from '../../library/drive.ts';
import type { Result } from '../../library/solve.ts';
import { Trace, type TracedNode } from '../../methods/trace.ts';
import { faultOf } from '../../model/errors.ts';
import { Interrupted } from '../workers/connection.ts';
import { runQueries } from '../workers/core.ts';
import { useWorkbench, type Model, type Run } from './store.ts';

/**
 * Milliseconds between two showings of a run. One that ends before the first replaces the last without a blank between
 * them. A long one is shown less often, which leaves the page free for typing.
 */
const REFRESH = { least: 200, most: 1000, shareOfAge: 0.1 };
/** With more variables, unpacking a result and drawing it are two tasks, and not one long one. */
const LARGE = 1000;

interface Orders {
  /** The run ends, and shows how far it came. */
  readonly stopped: AbortSignal;
  /** The run ends, and shows nothing more. */
  readonly dropped: AbortSignal;
}

/** Solves on a worker of the pool, and streams the run into the store. */
export async function performRun(document: Document, model: Model, { stopped, dropped }: Orders): Promise<void> {
  const { files, method, options, start, timeLimit } = document;
  const trace = new Trace(model.variables.length);
  const tree: TracedNode[] = [];
  const began = performance.now();
  let shown: number | undefined;

  function show(ending?: Pick<Run, 'result' | 'fault'>): void {
    if (dropped.aborted || (!ending && shown === trace.total)) return;
    const { steps, total } = trace;
    const run = { files, method, options, start, began, steps, total, nodes: [...tree], ...ending };
    const first = shown === undefined;
    shown = trace.total;
    useWorkbench.setState(({ cursor }) => ({ run, cursor: first ? undefined : cursor }));
  }

  function onReport({ steps, nodes }: Batch): void {
    for (const step of steps) trace.add(step);
    for (const node of nodes) tree.push(node);
  }

  let refreshing = setTimeout(function refresh() {
    show();
    const pause = REFRESH.shareOfAge * (performance.now() - began);
    refreshing = setTimeout(refresh, Math.min(Math.max(pause, REFRESH.least), REFRESH.most));
  }, REFRESH.least);
  try {
    const asking = { files, signal: dropped, stop: stopped, pool: 'urgent', onReport } as const;
    const task = { method, options, start, timeLimit };
    const spread = method === 'multistart' ? await import('../multistart/spread.ts') : undefined;
    const result = await (spread?.solveOnPool(asking, task, model) ?? runQueries.solve(asking, task));
    if (model.variables.length > LARGE) await nextTask();
    show({ result });
  } catch (error) {
    const seconds = (performance.now() - began) / 1000;
    if (error instanceof Interrupted) show({ result: { ...lastIterate(trace, model), method, seconds } });
    else show({ fault: faultOf(error) });
  } finally {
    clearTimeout(refreshing);
    // A run that was dropped half shown would seem to go on for ever.
    useWorkbench.setState(({ run }) => ({ run: run?.result || run?.fault ? run : undefined }));
  }
}

/** What is left of a run whose worker had to be terminated. */
function lastIterate(trace: Trace, model: Model): Omit<Result, 'method' | 'seconds'> {
  const { x, objective, violation = null } = trace.steps.findLast((step) => step.x) ?? {};
  return {
    stop: 'cancelled',
    status: 'unknown',
    objective: model.objective === undefined ? null : (objective ?? null),
    bound: null,
    x: x ? Object.fromEntries(model.variables.map((name, j) => [name, x[j]])) : null,
    violation,
    verdict: null,
    counts: {},
  };
}
