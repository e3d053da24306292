import { describe, expect, it } from 'vitest';
import { senseFactor } from '../../../model/problem.ts';
import { allCases } from '../../../testing/cases.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';

const column = ({ table }, k) => Object.fromEntries(table.rows.map((row) => [row[0], row[k]]));
const basics = (step) => Object.keys(column(step, 1)).filter((name) => column(step, 1)[name] === 'basic');
const claimsS = ({ steps }) => steps.at(-1).say.includes('strongly stationary');

describe('caset', () => {
  it('stops at once on judice-caset-ex2, where the improvement step goes on to the minimum', async () => {
    const plain = await runMethod(caseProblem('judice-caset-ex2'), 'caset', { improve: false });
    expect(basics(plain.steps.at(-1))).toEqual(['w1', 'y']);
    expect(column(plain.steps.at(-1), 3)).toMatchObject({ z1: -1, z2: 0 });
    expect([plain.objective, claimsS(plain), plain.verdict.S]).toEqual([-1, false, false]);

    const improved = await runMethod(caseProblem('judice-caset-ex2'), 'caset');
    expect(improved).toMatchObject({ objective: -2, x: { z1: 1, z2: 1, y: 2 } });
    expect(column(improved.steps.at(-1), 3)).toMatchObject({ w1: 0, w2: 1 });
  });

  it('tells a pair that is locked by a zero from one whose sides are both held', async () => {
    const statesOf = ({ roles }) => Array.from(roles.states, (state: number) => roles.legend[state]);
    const { steps } = await runMethod(caseProblem('judice-caset-ex2'), 'caset', { improve: false });
    expect(statesOf(steps.at(-1))).toEqual(['one is held, the other is 0 too', 'both are held']);
    const strict = await runMethod(caseProblem('nurkanovic-ex2'), 'caset');
    expect(statesOf(strict.steps.at(-1))).toEqual(['G is held at 0']);
  });

  it('keeps five of the six active constraints of judice-caset-ex1', async () => {
    const result = await runMethod(caseProblem('judice-caset-ex1'), 'caset');
    expect([basics(result.steps.at(-1)), result.counts.iterations, claimsS(result)]).toEqual([['z1', 'y'], 0, true]);
  });

  it('solves the Stackelberg game with one superbasic variable', async () => {
    const { objective, x, counts, steps } = await runMethod(caseProblem('judice-caset-stackelberg'), 'caset');
    expect([objective, x.x]).toEqual([expect.closeTo(-9800 / 3, 9), expect.closeTo(280 / 3, 9)]);
    expect(counts.iterations).toBeLessThanOrEqual(5);
    expect(steps.at(-2).values.superbasics).toBe(1);
  });

  it('releases a side at a corner, and never one whose partner is positive', async () => {
    const released = await runMethod(caseProblem('kirches-ex1'), 'caset', {}, { start: { x1: 0, x2: 0 } });
    expect(released.steps[1].values).toMatchObject({ released: 'x2', price: -1 });
    expect(released.x).toEqual({ x1: 0, x2: 1 });
    const locked = await runMethod(caseProblem('nurkanovic-ex2'), 'caset');
    expect(locked.objective).toBe(4);
    expect(locked.steps.at(-1).table.rows[0]).toEqual(['x1', 'nonbasic', 0, -8, 'locked by its partner']);
  });

  it('ends the cycle of improvement steps at a point that is B- but not S-stationary', async () => {
    const result = await runMethod(caseProblem('fang-ex1'), 'caset');
    expect([result.stop, result.status, claimsS(result)]).toEqual(['stalled', 'stationary', false]);
  });

  it('stays feasible and falls on the random cases, and proves exactly the empty ones empty', async () => {
    for (const { model, global } of allCases()
      .filter(({ name, global }) => /^(lp|qp)cc-/.test(name) && global)
      .filter((_, k) => k % 2 === 0)) {
      const problem = problemOf(model);
      const [plain, improved] = [
        await runMethod(problem, 'caset', { improve: false }),
        await runMethod(problem, 'caset'),
      ];
      expect(improved.status === 'infeasible').toBe(global.status === 'infeasible');
      if (!improved.x) continue;
      const values = improved.steps
        .slice(1)
        .filter(({ x }) => x)
        .map(({ objective, violation }) => (violation <= 1e-6 ? senseFactor(problem) * objective : NaN));
      values.forEach((value, k) =>
        expect(value).toBeLessThanOrEqual((values[k - 1] ?? Infinity) + 1e-9 * (1 + Math.abs(value))),
      );
      if (claimsS(improved)) expect(improved.verdict.S).toBe(true);
      expect(senseFactor(problem) * (improved.objective - plain.objective)).toBeLessThanOrEqual(1e-9);
    }
  });

  it('follows negative curvature to a bound', async () => {
    const model =
      'var x >= 0, <= 3, := 1; var t >= -2, <= 1, := -0.5; var y; minimize f: x*t - t^2; p: 0 <= x complements y >= 0;';
    expect(await runMethod(problemOf(model), 'caset')).toMatchObject({ objective: -10, status: 'stationary' });
  });

  it('leaves a first vertex at which the objective is undefined', async () => {
    const model =
      'var x := 1; var y := 1; var z >= 0, := 2; minimize f: x + y + z - log(z); p: 0 <= x complements y >= 0;';
    expect(await runMethod(problemOf(model), 'caset')).toMatchObject({
      objective: expect.closeTo(1, 8),
      status: 'stationary',
    });
  });

  it('refuses nonlinear constraints', async () => {
    await expect(runMethod(caseProblem('liu-infeasible'), 'caset')).rejects.toThrow('linear constraints');
  });
});
