import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { documentOf } from '../../formats/document.ts';
import { edit, endGesture, openDocument, redo, setText, setView, undo } from './document.ts';
import { useWorkbench } from './store.ts';

const now = () => useWorkbench.getState();
const text = () => now().document.files[0].text;

beforeEach(() => {
  vi.useFakeTimers();
  useWorkbench.setState(useWorkbench.getInitialState(), true);
  openDocument(documentOf([{ name: 'model.mod', text: 'a' }]));
});
afterEach(() => vi.useRealTimers());

it('undoes a whole drag at once, and each drag by itself', () => {
  for (const drag of [1, 2]) {
    for (const x of [0.1, 0.5, drag]) edit({ probe: { x } }, 'probe');
    endGesture();
  }
  undo();
  expect(now().document.probe).toEqual({ x: 1 });
  undo();
  expect(now().document.probe).toBeUndefined();
  redo();
  redo();
  expect(now().document.probe).toEqual({ x: 2 });
});

it('starts a new undo step after a pause in typing', () => {
  setText(0, 'ab');
  setText(0, 'abc');
  vi.advanceTimersByTime(2000);
  setText(0, 'abcd');
  undo();
  expect(text()).toBe('abc');
  undo();
  expect(text()).toBe('a');
});

it('forgets what was undone once something else is changed', () => {
  setText(0, 'ab');
  undo();
  setText(0, 'ac');
  redo();
  expect(text()).toBe('ac');
});

it('counts a change of view neither as a step nor as own work', () => {
  setView({ tab: 'pairs' });
  expect(now()).toMatchObject({ past: [], own: false, document: { view: { tab: 'pairs' } } });
});

it('keeps own work one undo away from what is opened over it', () => {
  setText(0, 'mine');
  const { id } = now();
  openDocument(documentOf([{ name: 'model.mod', text: 'theirs' }]));
  expect(now().id).not.toBe(id);
  undo();
  expect([text(), now().id, now().own]).toEqual(['mine', id, true]);
});
