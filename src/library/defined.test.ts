import { expect, test } from 'vitest';
import { problemOf } from '../testing/models.ts';
import { solve } from './solve.ts';

test('a row without a value at the start is named, with its place', async () => {
  const failure = { message: expect.stringMatching(/^cost has no value at the start \(x = 0\)/), place: { line: 2 } };
  await expect(solve(problemOf('var x;\nminimize cost: x - log(x);'))).rejects.toMatchObject(failure);
});

test('a start that fails only for lying on a bound is moved inside, and the result says so', async () => {
  const { x, message } = await solve(problemOf('var x >= 0; minimize cost: x - log(x);'));
  expect(x.x).toBeCloseTo(1, 6);
  expect(message).toMatch(/^cost has no value at the start.*just inside the bounds/);
});
