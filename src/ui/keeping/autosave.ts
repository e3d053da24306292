import type { Document } from '../../formats/document.ts';
import { saveAsFile } from '../share/share.ts';
import { newId, openDocument } from '../store/document.ts';
import { dismiss, notify, type Notice } from '../store/notices.ts';
import { useWorkbench, type Workbench } from '../store/store.ts';
import { save, savedUnder, type Saved } from './shelf.ts';

const LAST_WORK = 'biactive.last';
/** Milliseconds that the page waits for the last work before it opens without it. */
const PATIENCE = 3000;

/** After a write, the next waits a millisecond for every so many characters, so that typing in a large file is smooth. */
const CHARACTERS_PER_MILLISECOND = 1000;

const NOT_SAVED: Notice = {
  text: 'Your work is not being saved: this browser’s storage is full or blocked.',
  alert: true,
  action: { label: 'Download it', run: saveAsFile },
};

/** By the id of a piece of work: what was last written, and what waits to be. */
const written = new Map<string, Saved>();
const unwritten = new Map<string, Document>();
let writing = false;
let failing = false;

export const savedKeyOf = (id: string): string | undefined => written.get(id)?.key;

/** Saves the visitor's own work at once, or as soon as the write before allows. */
export function followWork({ id, own, document }: Workbench, before: Workbench): void {
  if (document === before.document || !(own || written.has(id))) return;
  unwritten.set(id, document);
  if (!writing) void writeAll();
}

async function writeAll(): Promise<void> {
  writing = true;
  addEventListener('beforeunload', warnOfLoss);
  try {
    while (unwritten.size > 0) {
      const [[id, document]] = unwritten;
      await write(id, document);
      if (unwritten.get(id) === document) unwritten.delete(id);
      await restAfter(document);
    }
    failing = false;
    dismiss(NOT_SAVED);
    removeEventListener('beforeunload', warnOfLoss);
  } catch {
    if (!failing) notify(NOT_SAVED);
    failing = true;
  } finally {
    writing = false;
  }
}

function warnOfLoss(event: Event): void {
  if (unwritten.size > 0) event.preventDefault();
}

async function restAfter({ files }: Document): Promise<void> {
  const milliseconds = Math.floor(files.reduce((sum, { text }) => sum + text.length, 0) / CHARACTERS_PER_MILLISECOND);
  if (milliseconds > 0 && !document.hidden) await new Promise((resume) => setTimeout(resume, milliseconds));
}

async function write(id: string, document: Document): Promise<void> {
  const last = written.get(id);
  const saved = last?.document === document ? last : await save(document, last);
  written.set(id, saved);
  if (last && saved.key !== last.key) {
    notify({
      text: 'This model was also changed elsewhere, perhaps in another tab. My models has both versions.',
      lasting: true,
    });
  }
  if (id === useWorkbench.getState().id) remember(saved.key);
}

function remember(key: string): void {
  try {
    for (const storage of [sessionStorage, localStorage]) storage.setItem(LAST_WORK, key);
  } catch {
    // The work is among my models all the same.
  }
}

export function openSaved(saved: Saved): void {
  const id = newId();
  written.set(id, saved);
  openDocument(saved.document, { id, own: true });
}

/** Opens what this tab, or else this browser, worked on last. It returns whether the bench now holds anything. */
export async function reopenLastWork(): Promise<boolean> {
  try {
    const key = sessionStorage.getItem(LAST_WORK) ?? localStorage.getItem(LAST_WORK);
    if (key === null) return false;
    const saved = await Promise.race([
      savedUnder(key),
      new Promise<undefined>((giveUp) => setTimeout(giveUp, PATIENCE)),
    ]);
    if (saved && useWorkbench.getState().id === '') openSaved(saved);
  } catch {
    // Blocked storage is reported when there is something to save.
  }
  return useWorkbench.getState().id !== '';
}
