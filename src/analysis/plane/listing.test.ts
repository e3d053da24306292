import { expect, test } from 'vitest';
import { problemOf } from '../../testing/models.ts';
import { entriesAt, pairValues } from './listing.ts';
import { PAIR_STATES } from './pair-states.ts';

const problem = problemOf('var x; var y >= -5; s.t. sum_: x + y <= 1; s.t. c: -1 <= x <= 2 complements y;');

test.each([
  [[-1, 3], 'G = 0', [0, 3]],
  [[2, -3], 'G = 0', [0, 3]],
  [[0, 0], 'H = 0', [1, 0]],
  [[2, 0], 'biactive', [0, 0]],
  [[2, 1], 'violated', [0, -1]],
])('a pair with two bounds at %j has %s', (x, state, sides) => {
  const { G, H, states } = pairValues(problem, Float64Array.from(x));
  expect([PAIR_STATES[states[0]], [G[0] + 0, H[0] + 0]]).toEqual([state, sides]);
});

test('the table has every variable, row and side with its state', () => {
  expect(entriesAt(problem, Float64Array.of(2, -1)).map(({ name, value, state }) => [name, value, state])).toEqual([
    ['x', 2, 'inactive'],
    ['y', -1, 'inactive'],
    ['sum_', 1, 'at upper'],
    ['c', 2, 'G = 0'],
    ['c', -1, 'G = 0'],
  ]);
});
