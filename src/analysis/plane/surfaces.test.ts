import { expect, test } from 'vitest';
import { measure } from '../../model/evaluate.ts';
import { readProblem } from '../../formats/read.ts';
import { expressionOf, residualOf } from './surfaces.ts';

const text = 'var x; var y; maximize f: x + y; subject to r: x + y <= 4; c: x >= 1 complements y >= 0;';
const problem = readProblem([{ name: 'model.mod', text }]);
/** At (3, 5), where G = 2 from its bound and H = 5. */
const valueOf = (body) =>
  measure({ ...problem, objective: { name: 's', sense: 'min', body } }, Float64Array.of(3, 5)).objective;

test('a surface adds its terms to the objective as minimised', () => {
  expect(valueOf(expressionOf(problem, { weight: 10, term: 'product' }))).toBe(-8 + 100);
  expect(valueOf(expressionOf(problem, { weight: 10, term: 'min', constant: 1 }))).toBe(-8 + 20 + 1);
  const term = { G: [1], H: [1], own: [2], cross: [3] };
  const proximal = { center: [0, 1], weight: 4 };
  expect(valueOf(expressionOf(problem, { weight: 1, term, proximal }))).toBe(-8 + (7 + 29 + 30) + 50);
});

test('the residual is the norm of the violations and the products', () => {
  expect(valueOf(residualOf(problem))).toBeCloseTo(Math.hypot(4, 10), 12);
});
