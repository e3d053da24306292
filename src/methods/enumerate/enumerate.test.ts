import { describe, expect, it } from 'vitest';
import { allCases } from '../../testing/cases.ts';
import { expectProved } from '../../testing/exact.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';

describe('enumerate', () => {
  it('proves the outcome of every linear and convex case', async () => {
    const cases = allCases().filter((c) => c.global && (c.convex || ['LP', 'LCP', 'LPCC'].includes(c.class)));
    expect(cases.length).toBeGreaterThan(100);
    for (const { name, model, global } of cases) {
      const result = await runMethod(problemOf(model), 'enumerate');
      expect(result.status, name).toBe(global.status);
      // The cases give twelve significant digits.
      if (global.status === 'optimal')
        expect(Math.abs(result.objective - global.objective) / (1 + Math.abs(global.objective)), name).toBeLessThan(
          1e-7,
        );
    }
  });

  it('visits the three pieces of a pair with two bounds', async () => {
    const { steps, objective } = await runMethod(
      problemOf('var x; var y >= -3, <= 2; maximize f: x - y; p: 0 <= x <= 1 complements y;'),
      'enumerate',
    );
    expect(steps.map(({ piece, values }) => [piece, values.f + 0])).toEqual([
      ['G', 0],
      ['H', 1],
      ['U', 4],
    ]);
    expect(objective).toBe(4);
  });

  it('keeps integers whole', async () => {
    const model =
      'var x integer; var y integer; maximize f: 3*x + 2*y; c: 2*x + y <= 5.5; p: 0 <= x complements y >= 0;';
    expect(await runMethod(problemOf(model), 'enumerate')).toMatchObject({ status: 'optimal', x: { x: 0, y: 5 } });
  });

  it('certifies what it proves, also a ray from a whole point', async () => {
    const body = 'var x integer; var y integer; var z; c: 2*x - 3*y = 1; p: 0 <= x complements z >= 0;';
    await expectProved(problemOf(`${body} minimize f: -x;`), 'enumerate', {}, { status: 'unbounded' });
    await expectProved(problemOf(`${body} minimize f: x;`), 'enumerate', {}, { status: 'optimal', objective: 2 });
    await expectProved(problemOf(`${body} minimize f: x; d: x <= 1;`), 'enumerate', {}, { status: 'infeasible' });
  });

  it('claims no proof from local solves', async () => {
    const result = await runMethod(caseProblem('kirches-ex1'), 'enumerate');
    expect(result).toMatchObject({ status: 'stationary', bound: null });
    expect(result.objective).toBeCloseTo(-0.5, 7);
  });

  it('refuses too many pieces, and names a method that takes them', async () => {
    const problem = problemOf('var x{1..13}; var y{1..13}; p{i in 1..13}: 0 <= x[i] complements y[i] >= 0;');
    await expect(runMethod(problem, 'enumerate')).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringMatching(/8192.*auto/),
    });
  });
});
