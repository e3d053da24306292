import type { NamedPoint } from '../../formats/document.ts';
import type { SourceFile } from '../../formats/source.ts';
import { faultOf, type Fault } from '../../model/errors.ts';
import { Coalescer } from '../workers/coalescer.ts';
import { modelQueries } from '../workers/core.ts';
import { amend, isTyping } from './document.ts';
import { notify } from './notices.ts';
import { useWorkbench, type Model, type Workbench } from './store.ts';

const { getState, setState } = useWorkbench;

/** Milliseconds without a key before the text is read. */
const PAUSE = 200;

const reader = new Coalescer();
let pause: ReturnType<typeof setTimeout> | undefined;
let faultyFiles: readonly SourceFile[] | undefined;

/** Whether the document's files have given neither a model nor a fault yet. */
export const isReading = ({ document, model, fault }: Workbench): boolean =>
  document.files !== model?.files && !(fault && document.files === faultyFiles);

export const haveSameVariables = (a: Model, b?: Model): boolean =>
  a === b || (a.variables.length === b?.variables.length && a.variables.every((name, j) => name === b.variables[j]));

/** Keeps `model` and `fault` up with the document's files. */
export function followFiles({ document, id }: Workbench, before: Workbench): void {
  if (document.files === before.document.files && id === before.id) return;
  clearTimeout(pause);
  if (id !== before.id) {
    reader.cancel();
    setState({ model: undefined, fault: undefined, run: undefined, judgement: undefined, hovered: undefined });
  }
  if (isTyping()) pause = setTimeout(read, PAUSE);
  else read();
}

export function read(): void {
  clearTimeout(pause);
  reader.run(async (signal) => {
    const { files } = getState().document;
    try {
      const summary = await modelQueries.summarise({ files, signal });
      if (!signal.aborted) accept({ ...summary, files });
    } catch (error) {
      if (!signal.aborted && files === getState().document.files) reject(files, faultOf(error));
    }
  });
}

function accept(model: Model): void {
  const { model: last, run } = getState();
  const fits = haveSameVariables(model, last);
  if (last && !fits) forgetVariables(last, model);
  setState({ model, fault: undefined, run: fits ? run : undefined, ...(!fits && { judgement: undefined }) });
}

/** A start or a probe lets go of the variables that an edit has removed. */
function forgetVariables(last: Model, model: Model): void {
  const gone = new Set(last.variables);
  for (const name of model.variables) gone.delete(name);
  const { start, probe } = getState().document;
  function without(point: NamedPoint | undefined): NamedPoint | undefined {
    const kept = Object.entries(point ?? {}).filter(([name]) => !gone.has(name));
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }
  if (start || probe) amend({ start: without(start), probe: without(probe) });
}

function reject(files: readonly SourceFile[], fault: Fault): void {
  faultyFiles = files;
  setState({ fault });
  if (getState().own && fault.kind !== 'internal') return;
  const place = [fault.file, fault.line && `line ${fault.line}`].filter(Boolean).join(', ');
  notify({ text: place ? `${place}: ${fault.message}` : fault.message, alert: true, until: 'edit' });
}
