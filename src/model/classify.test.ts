import { expect, it } from 'vitest';
import { allCases } from '../testing/cases.ts';
import { problemOf } from '../testing/models.ts';
import { classOf, hasConvexPieces } from './classify.ts';

it('finds the class and the convexity of every case that has an optimum', () => {
  for (const { name, model, convex, ...known } of allCases().filter((c) => c.global)) {
    const problem = problemOf(model);
    expect(classOf(problem), name).toBe(known.class);
    if (convex !== undefined) expect(hasConvexPieces(problem), name).toBe(convex);
  }
});

it.each([
  ['minimize f: (x - y)^2 + (x + y + z)^2;', true],
  ['maximize f: -x^2;', true],
  ['maximize f: x^2;', false],
  ['minimize f: x*y + z^2;', false],
  ['minimize f: 1e12*x^2 - 1e-12*y^2;', false],
  ['minimize f: x^2 + y^2 + 2.000001*x*y;', false],
])('"%s" is convex: %s', (objective, convex) => {
  expect(hasConvexPieces(problemOf(`var x; var y; var z; ${objective}`))).toBe(convex);
});
