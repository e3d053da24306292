import { expect, test } from 'vitest';
import { problemOf } from '../testing/models.ts';
import { measure } from './evaluate.ts';
import { presolved } from './presolve.ts';

const GRID = [-1, 0, 0.5, 1, 2];
const ROWS = ['', 'r: 2*x >= 1;', 'r: -x >= 0;', 'r: 1 - y <= 0;', 'r: y = 0;', 'r: x >= 1;', 'r: y <= -1;'];
const PAIRS = ['0 <= x complements y >= 0', '0 <= x <= 1 complements y', '1 >= x complements y <= 0'];

test.each(PAIRS)('presolving keeps the feasible points of %s', (pair) => {
  let settled = 0;
  for (const row of ROWS) {
    const problem = problemOf(`var x; var y; ${row} p: ${pair};`);
    const simpler = presolved(problem);
    settled += 1 - simpler.pairs.length;
    for (const point of GRID.flatMap((x) => GRID.map((y) => Float64Array.of(x, y)))) {
      expect(measure(simpler, point).violation === 0, `${row} at ${point}`).toBe(
        measure(problem, point).violation === 0,
      );
    }
  }
  expect(settled).toBeGreaterThan(1);
});
