import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Coalescer } from './coalescer.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function setUp() {
  const [coalescer, shown] = [new Coalescer(), []];
  const ask = (name, milliseconds) =>
    coalescer.run(async (signal) => {
      await new Promise((end) => {
        setTimeout(end, milliseconds);
        signal.addEventListener('abort', end);
      });
      if (!signal.aborted) shown.push(name);
    });
  return { coalescer, shown, ask };
}

it('lets a quick job finish, and then runs only the newest', async () => {
  const { shown, ask } = setUp();
  for (const name of 'abcd') ask(name, 100);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['a', 'd']);
});

it('cancels a slow job only when a newer one waits', async () => {
  const { shown, ask } = setUp();
  ask('alone', 5000);
  await vi.runAllTimersAsync();
  ask('superseded', 5000);
  ask('newest', 5000);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['alone', 'newest']);
});

it('shows nothing after it is cancelled, and goes on working', async () => {
  const { coalescer, shown, ask } = setUp();
  ask('running', 100);
  ask('waiting', 100);
  coalescer.cancel();
  ask('later', 100);
  await vi.runAllTimersAsync();
  expect(shown).toEqual(['later']);
});
