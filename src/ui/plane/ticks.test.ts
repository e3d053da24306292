import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ticksOf } from './ticks.ts';

test('ticks are round numbers, written with a true minus', () => {
  expect(ticksOf([-0.35, 0.45], 4).map(({ text }) => text)).toEqual(['−0.2', '0', '0.2', '0.4']);
});

test('any range gets a few distinct ticks inside it, each labelled with its own value', () => {
  const ranges = fc.tuple(
    fc.integer({ min: -1e6, max: 1e6 }),
    fc.integer({ min: 1, max: 999 }),
    fc.integer({ min: -9, max: 9 }),
  );
  fc.assert(
    fc.property(ranges, ([start, width, exponent]) => {
      const [from, to] = [(start + 0.3) * 10 ** exponent, (start + 0.3 + width) * 10 ** exponent];
      const ticks = ticksOf([from, to], 6);
      const slack = 1e-6 * (to - from);
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(16);
      expect(new Set(ticks.map(({ text }) => text)).size).toBe(ticks.length);
      for (const { value, text } of ticks) {
        expect(value > from - slack && value < to + slack).toBe(true);
        expect(Math.abs(Number(text.replaceAll('−', '-')) - value)).toBeLessThan(slack);
      }
    }),
    { seed: 1 },
  );
});
