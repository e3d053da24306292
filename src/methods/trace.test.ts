import { expect, it } from 'vitest';
import { Trace } from './trace.ts';

function traceOf(count, variables) {
  const trace = new Trace(variables);
  for (let index = 0; index < count; index++) trace.add({ kind: 'iterate', say: '', index });
  return trace;
}

it('keeps every step of a short run', () => {
  expect(traceOf(5).steps.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4]);
});

it('keeps the first step, the last, and evenly spaced ones of a long run', () => {
  const { steps, total } = traceOf(100_002, 100_000);
  expect([total, steps[0].index, steps.at(-1).index]).toEqual([100_002, 0, 100_001]);
  expect(steps.length).toBeLessThanOrEqual(65);
  expect(new Set(steps.slice(1, -1).map(({ index }, k) => index - steps[k].index)).size).toBe(1);
});
