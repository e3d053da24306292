import type { Opening } from '../../formats/opening.ts';
import { faultOf } from '../../model/errors.ts';
import { edit, openDocument, undo } from '../store/document.ts';
import { dismiss, notify, type Notice } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import { formats, placedMessage, showImportDialog } from './state.ts';

/** Milliseconds after which reading is worth a notice. */
const PATIENCE = 700;

let underWay: AbortController | undefined;
let lastRefusal: Notice | undefined;

/** Reads files in a worker. Nothing on the bench changes unless they open. */
export async function openFiles(picked: readonly File[]): Promise<void> {
  if (picked.length === 0) return;
  underWay?.abort();
  const reading = (underWay = new AbortController());
  const names = picked.map(({ name }) => name).join(', ');
  const waiting = { text: `Reading ${names}…`, lasting: true, action: { label: 'Cancel', run: () => reading.abort() } };
  const timer = setTimeout(notify, PATIENCE, waiting);
  if (lastRefusal) dismiss(lastRefusal);
  try {
    const { files } = useWorkbench.getState().document;
    const opening = await formats.open({ files, signal: reading.signal, pool: 'urgent' }, picked);
    if (!reading.signal.aborted) show(opening, names);
  } catch (error) {
    if (!reading.signal.aborted) notify((lastRefusal = { text: placedMessage(faultOf(error)), alert: true }));
  } finally {
    clearTimeout(timer);
    dismiss(waiting);
  }
}

function show(opening: Opening, names: string): void {
  showImportDialog(opening.kind === 'tables' ? opening : undefined);
  if (opening.kind === 'tables') return;
  if (opening.kind === 'data') edit({ files: opening.files, start: undefined, probe: undefined });
  else openDocument(opening.document, { own: true });
  const about = { until: 'edit', action: { label: 'Undo', run: undo } } as const;
  if (opening.fault) notify({ text: placedMessage(opening.fault), alert: true, ...about });
  else if (opening.kind === 'data') notify({ text: `The model now takes its data from ${names}.`, ...about });
  else if (opening.isTranslated) notify({ text: `${names} is shown as AMPL.`, until: 'edit' });
}

export function pickFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.addEventListener('change', () => void openFiles([...(input.files ?? [])]));
  input.click();
}
