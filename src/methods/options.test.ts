import { expect, it } from 'vitest';
import { resolveOptions } from './options.ts';

const schema = {
  radius: { type: 'number', default: 1, min: 0, max: 10 },
  steps: { type: 'integer', default: 5, min: 1, max: 9 },
  fast: { type: 'switch', default: true },
  norm: { type: 'choice', default: 'l1', choices: ['l1', 'linf'] },
};

it('fills in defaults and reads values given as text', () => {
  expect(resolveOptions(schema, { radius: '1e-1', fast: 'off' })).toEqual({
    radius: 0.1,
    steps: 5,
    fast: false,
    norm: 'l1',
  });
});

it.each([
  [{ radius: '' }, 'a number from 0 to 10'],
  [{ radius: 11 }, 'a number from 0 to 10'],
  [{ steps: 1.5 }, 'a whole number'],
  [{ fast: 'perhaps' }, 'true or false'],
  [{ norm: 'l2' }, 'one of l1, linf'],
  [{ constructor: 1 }, 'The options are radius, steps, fast, norm'],
])('says what %j should have been', (given, message) => {
  expect(() => resolveOptions(schema, given)).toThrow(message);
});
