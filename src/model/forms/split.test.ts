import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';
import { compile } from '../derivatives/compile.ts';
import { measure } from '../evaluate.ts';
import { splitForm } from './split.ts';

describe('the split form', () => {
  it('drops fixed variables, what they fix in turn, and bounds that repeat a side', () => {
    const model =
      'var a; var b; var x >= 0; var y >= 0, <= 5; minimize f: exp(a*x) + b*y; r: a = 2; s: a + b = 5; p: 0 <= x complements y >= 0;';
    const form = splitForm(problemOf(model));
    expect([form.size, form.equations.length, form.inequalities.map(({ name }) => name)]).toEqual([2, 0, ['y ≤ 5']]);
    expect([...form.restore(Float64Array.of(1, 4))]).toEqual([2, 3, 1, 4]);
    expect(compile([form.objective], 2).values(Float64Array.of(1, 4))[0]).toBeCloseTo(Math.exp(2) + 12, 12);
  });

  it.each([
    '-1 <= x + z <= 1 complements y',
    'x <= 1 complements y - z <= 0',
    'x + z = 1 complements y',
    '1 <= x complements y >= z',
  ])('has the feasible points of %s', (pair) => {
    const problem = problemOf(`var x; var y; var z >= -1; c: -2 <= x + y <= 2; p: ${pair};`);
    const form = splitForm(problem);
    const random = seededRandom(1);
    const seen = new Set();
    for (let trial = 0; trial < 300; trial++) {
      const x = Float64Array.from(problem.variables, () => random.integer(-2, 2));
      const value = (body) => compile([body], form.size).values(form.lift(x))[0];
      const holds =
        form.equations.every(({ body }) => value(body) === 0) &&
        form.inequalities.every(({ body }) => value(body) >= 0) &&
        form.pairs.every(({ G, H }) => Math.min(value(G), value(H)) === 0);
      expect(holds).toBe(measure(problem, x).violation === 0);
      seen.add(holds);
    }
    expect(seen.size).toBe(2);
  });
});
