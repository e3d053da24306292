import type { Document } from '../../formats/document.ts';
import { Coalescer } from '../workers/coalescer.ts';
import { seekStep } from './cursor.ts';
import { edit } from './document.ts';
import { performRun } from './perform-run.ts';
import { haveSameVariables, isReading, read } from './reading.ts';
import { useWorkbench, type Model, type Workbench } from './store.ts';

const { getState, setState } = useWorkbench;

/** The most variables and rows of a model that is solved again at every change. */
const SMALL = 150;
/** Milliseconds after which a run is no longer waited for when another is asked for. */
const LONG_RUN = 1500;

const solver = new Coalescer();
let underWay: { readonly stopper: AbortController; readonly model: Model; readonly began: number } | undefined;
/** The document of the last run that was asked for. */
let asked: Document | undefined;
/** Why the next model that is read must be solved, whatever its size. */
let wish: 'opened' | 'pressed' | undefined;

export const isSmall = ({ variables, constraints, pairs }: Model): boolean =>
  variables.length + constraints.length + pairs.length <= SMALL;

const TASK = ['files', 'method', 'options', 'start', 'timeLimit'] as const;

/** Solves what has just been opened, and a small model whenever it changes. */
export function followTask(state: Workbench, before: Workbench): void {
  const { document, model, id } = state;
  if (id !== before.id) wish = 'opened';
  if (underWay && !haveSameVariables(underWay.model, model)) drop();
  if (model?.files !== document.files) {
    if (!isReading(state)) wish = undefined;
    return;
  }
  const changed = TASK.some((key) => document[key] !== asked?.[key]);
  if (wish || (changed && isSmall(model))) begin(document, model);
}

const isLongRun = () => underWay !== undefined && performance.now() - underWay.began > LONG_RUN;

/** A young run gets time to end by itself: its worker may only be loading code, which a new one would load again. */
function drop(): void {
  solver.cancel();
  if (isLongRun()) underWay?.stopper.abort();
}

function begin(document: Document, model: Model): void {
  const restAt = wish === 'opened' ? document.view?.step : undefined;
  [asked, wish] = [document, undefined];
  if (isLongRun()) drop();
  solver.run(async (dropped) => {
    const stopper = new AbortController();
    underWay = { stopper, model, began: performance.now() };
    await performRun(document, model, { stopped: stopper.signal, dropped });
    underWay = undefined;
    if (restAt !== undefined && !dropped.aborted) seekStep(restAt);
    setState({ solving: solver.behind });
  });
  setState({ solving: true });
}

export function solve(): void {
  const { document, model } = getState();
  wish = 'pressed';
  if (model?.files === document.files) return begin(document, model);
  // Until the text has been read again, its fault is no reason to give up.
  setState({ fault: undefined });
  read();
}

export function stop(): void {
  wish = undefined;
  solver.forgetWaiting();
  underWay?.stopper.abort();
}

/** Starts the automatic method where the last run ended. */
export function continueFromResult(): void {
  const start = getState().run?.result?.x;
  if (!start) return;
  wish = 'pressed';
  edit({ method: 'auto', options: { explore: false }, start, probe: undefined });
}
