import type { Document, View } from '../../formats/document.ts';
import { useWorkbench, type Version } from './store.ts';

const { getState, setState } = useWorkbench;

const UNDO_DEPTH = 200;
/** Milliseconds without a key after which typing starts a new undo step. */
const TYPING_PAUSE = 800;

let gestureUnderWay: string | undefined;
let lastEdit = 0;

const versionOf = ({ document, id, own }: Version): Version => ({ document, id, own });

function advance(version: Version): void {
  const state = getState();
  const past = state.id === '' ? [] : [...state.past, versionOf(state)].slice(-UNDO_DEPTH);
  setState({ ...version, past, future: [] });
}

/** Changes the document. Edits that name the same `gesture` are one undo step, until `endGesture`. */
export function edit(changes: Partial<Document>, gesture?: string): void {
  const { document, id } = getState();
  const version = { document: { ...document, ...changes }, id, own: true };
  const continues = gesture !== undefined && gesture === gestureUnderWay;
  gestureUnderWay = gesture;
  lastEdit = performance.now();
  if (continues) setState(version);
  else advance(version);
}

export function endGesture(): void {
  gestureUnderWay = undefined;
}

export const isTyping = (): boolean => gestureUnderWay === 'typing' && performance.now() - lastEdit < TYPING_PAUSE;

/** Replaces one file's text. Typing is read after a short pause; any other gesture, such as a slider's, at once. */
export function setText(fileIndex: number, text: string, gesture = 'typing'): void {
  const { files } = getState().document;
  if (files[fileIndex].text === text) return;
  if (gesture === 'typing' && !isTyping()) endGesture();
  edit({ files: files.with(fileIndex, { ...files[fileIndex], text }) }, gesture);
}

/** A change that follows from the last edit, and is undone with it. */
export function amend(changes: Partial<Document>): void {
  setState(({ document }) => ({ document: { ...document, ...changes } }));
}

/** The view is saved and shared, but is no step to undo. */
export function setView(changes: View): void {
  amend({ view: { ...getState().document.view, ...changes } });
}

// crypto.randomUUID is missing on a page served over plain HTTP.
export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join('-');

/** Puts another piece of work on the bench, and solves it. The one before stays saved, and one undo away. */
export function openDocument(document: Document, { id = newId(), own = false } = {}): void {
  endGesture();
  advance({ document, id, own });
}

export function undo(): void {
  const state = getState();
  const version = state.past.at(-1);
  endGesture();
  if (version) setState({ ...version, past: state.past.slice(0, -1), future: [versionOf(state), ...state.future] });
}

export function redo(): void {
  const state = getState();
  const [version, ...future] = state.future;
  endGesture();
  if (version) setState({ ...version, past: [...state.past, versionOf(state)], future });
}
