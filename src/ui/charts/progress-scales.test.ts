import { expect, test } from 'vitest';
import { acrossScale, upScale } from './progress-scales.ts';

const panel = (log, values) => ({ title: '', log, series: [{ name: '', steps: [...values.keys()], values }] });

test('a logarithmic axis spaces powers of ten evenly, and has zero below them all', () => {
  const { at, ticks } = upScale(panel(true, [100, 1e-4, 0]), [200, 0], 4);
  expect(at(1) - at(100)).toBeCloseTo(at(1e-2) - at(1));
  expect(at(0)).toBeGreaterThan(at(1e-4));
  expect(ticks).toEqual(
    expect.arrayContaining([
      { text: '0', at: at(0) },
      { text: '10⁻⁴', at: at(1e-4) },
    ]),
  );
});

test('one value, equal values and rounding dust all stand in the middle', () => {
  for (const [log, values] of [
    [false, [3]],
    [false, [1, 1 + 1e-14]],
    [true, [0, 0]],
  ])
    for (const value of values) expect(upScale(panel(log, values), [200, 0], 3).at(value)).toBeCloseTo(100);
});

test('steps are counted in whole numbers', () => {
  expect(acrossScale([panel(false, [5, 4, 3])], [0, 500], 8).ticks.map(({ text }) => text)).toEqual(['0', '1', '2']);
});
