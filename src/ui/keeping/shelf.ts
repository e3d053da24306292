import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Document } from '../../formats/document.ts';
import { newId } from '../store/document.ts';

/** One of my models, as IndexedDB holds it. This is a released format: add fields, never change one. */
export interface Saved {
  readonly key: string;
  /** Counts the writes, so that a tab can tell that another has written since. */
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly changed: number;
  readonly document: Document;
}

interface Schema extends DBSchema {
  models: { key: string; value: Saved };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = () => (opening = undefined);
  try {
    return await (opening ??= openDB<Schema>('biactive', 1, {
      upgrade: (created) => created.createObjectStore('models', { keyPath: 'key' }),
      terminated: forget,
    }));
  } catch (error) {
    forget();
    throw error;
  }
}

const CHANNEL = 'biactive.models';
const news = new BroadcastChannel(CHANNEL);

/** Hears of every change, in this tab or another, until the function that it returns is called. */
export function watchShelf(listener: () => void): () => void {
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = listener;
  return () => channel.close();
}

export const allSaved = async (): Promise<Saved[]> =>
  (await (await database()).getAll('models')).sort((a, b) => b.changed - a.changed);

export const savedUnder = async (key: string): Promise<Saved | undefined> => (await database()).get('models', key);

/** Writes the next revision of `over`. If that is no longer the latest, it is left alone and a new model is made. */
export async function save(document: Document, over?: Saved): Promise<Saved> {
  const { store, done } = (await database()).transaction('models', 'readwrite');
  async function write(): Promise<Saved> {
    const latest = over && (await store.get(over.key));
    const base = latest && latest.revision !== over?.revision ? undefined : over;
    const saved = { key: base?.key ?? newId(), revision: (base?.revision ?? 0) + 1, changed: Date.now(), document };
    await store.put(saved);
    return saved;
  }
  const [saved] = await Promise.all([write(), done]);
  news.postMessage(null);
  return saved;
}

export async function remove({ key }: Saved): Promise<void> {
  await (await database()).delete('models', key);
  news.postMessage(null);
}

/** Undoes `remove`, unless a tab has written the model again since. */
export async function putBack(saved: Saved): Promise<void> {
  if (await savedUnder(saved.key)) return;
  await (await database()).add('models', saved);
  news.postMessage(null);
}
