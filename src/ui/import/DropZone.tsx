import { useEffect, useState } from 'react';
import { onDemand } from '../shell/on-demand.tsx';
import './import.css';
import { openFiles } from './open-files.ts';
import { useImportDialog } from './state.ts';

const AskDialog = onDemand(async () => (await import('./AskDialog.tsx')).AskDialog);
const FollowerDialog = onDemand(async () => (await import('./FollowerDialog.tsx')).FollowerDialog);

const takesText = (target: EventTarget | null) =>
  target instanceof Element && target.closest('input, textarea, [contenteditable], .monaco-editor, dialog') !== null;

function paste(event: ClipboardEvent): void {
  if (event.defaultPrevented || !event.clipboardData || takesText(event.target)) return;
  // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
  const text = event.clipboardData.getData('text/plain');
  const { files } = event.clipboardData;
  const isText = text.trim() !== '' && [...files].every(({ type }) => type.startsWith('image/'));
  void openFiles(isText ? [new File([text], 'pasted')] : [...files]);
}

/** Opens what is dropped anywhere on the page, or pasted outside a text field. */
export function DropZone() {
  const [isOver, setOver] = useState(false);
  const { shown } = useImportDialog();
  useEffect(() => {
    const listening = new AbortController();
    // Capturing keeps a dropped file from the editor, which would insert its name.
    const options = { signal: listening.signal, capture: true };
    function drag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragleave' ? event.relatedTarget !== null : event.type !== 'drop');
      if (event.type === 'drop') void openFiles([...event.dataTransfer.files]);
    }
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, drag, options);
    window.addEventListener('paste', paste, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return (
    <>
      {isOver && (
        <div className="import-drop" aria-hidden>
          <p className="prose">Drop to open</p>
          <p className="muted">AMPL with its data, .nl, LP, MPS, a matrix or a graph</p>
        </div>
      )}
      {shown === 'follower' ? <FollowerDialog /> : shown && <AskDialog opening={shown} />}
    </>
  );
}
