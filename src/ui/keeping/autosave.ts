import type { Document } from '../../formats/document.ts';
import { saveAsFile } from '../share/share.ts';
import { newId, openDocument } from '../store/document.ts';
import { dismiss, notify, type Notice } from '../store/notices.ts';
import { useWorkbench, type Workbench } from '../store/store.ts';
import { save, savedUnder, type Saved } from './shelf.ts';

const LAST_WORK = 'biactive.last';
/** Milliseconds that the page waits for the last work before it opens without it. */
const PATIENCE = 3000;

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

/** Saves the visitor's own work at once, or as soon as the write before has ended. */
export function followWork({ id, own, document }: Workbench, before: Workbench): void {
  if (document === before.document || !(own || written.has(id))) return;
  unwritten.set(id, document);
  if (!writing) void writeAll();
}

async function writeAll(): Promise<void> {
  writing = true;
  addEventListener('beforeunload', warnOfLoss);
  try {
    // A Map's iterator also visits what is added on the way.
    for (const [id, document] of unwritten) {
      await write(id, document);
      const newest = unwritten.get(id);
      unwritten.delete(id);
      if (newest && newest !== document) unwritten.set(id, newest);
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

const warnOfLoss = (event: Event) => event.preventDefault();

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
