import { describe, expect, it } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { measure } from '../../model/evaluate.ts';
import { qpOf } from '../../model/questions/recognise-qp.ts';
import { finish, UNLIMITED } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { randomLpcc } from '../../testing/random-lpcc.ts';
import { runMethod } from '../../testing/run.ts';
import { lpccForm } from '../shared/lpcc-form.ts';
import { kktOf } from './pip/kkt.ts';
import { isLeastOnFace } from './pip/run.ts';

const stepsOf = (result, phase) => result.steps.filter((step) => step.phase === phase);
const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

describe('the difference-of-convex algorithms', () => {
  const [ex9, ex11] = [caseProblem('jara-moroni-ex9'), caseProblem('jara-moroni-ex11')];
  const visits = async (options) => stepsOf(await runMethod(ex11, 'dca', options), 'Subproblem').map(({ x }) => x[0]);

  it('escape from a weakly stationary point only in the starred form', async () => {
    const plain = await runMethod(ex11, 'dca', { start: 'given', penalty: 3, enhanced: false });
    expect(plain).toMatchObject({ objective: 0, verdict: { W: true, B: false } });
    const starred = await runMethod(ex11, 'dca', { start: 'given', penalty: 3 });
    expect(stepsOf(starred, 'Multiplier test')[0].table.rows).toEqual([['c1', 2, -1, 1]]);
    expect(starred.objective).toBe(-10);
  });

  it('visit the points that the bilinear models give by hand', async () => {
    expect(await visits({ decomposition: 'bl2', enhanced: false })).toEqual(near([2, 4, 6, 8, 10, 10]));
    expect(await visits({ decomposition: 'bl2' })).toEqual(near([2, 10, 10]));
    const bl1 = await visits({ decomposition: 'bl1', enhanced: false });
    expect([bl1[0], bl1[1], bl1.length]).toEqual(near([1.99, 2.98, 11]));
  });

  it('reach a minimiser that is not strongly stationary only with the exact penalty', async () => {
    const bilinear = stepsOf(await runMethod(ex9, 'dca', { decomposition: 'bl2', enhanced: false }), 'Subproblem');
    for (const rho of [1, 10, 100])
      expect([...bilinear.findLast(({ values }) => values.penalty === rho).x]).toEqual(
        near([4 / rho, 1 / rho, 1 / rho]),
      );
    const exact = await runMethod(ex9, 'dca');
    expect(stepsOf(exact, 'Penalty').map(({ say }) => say)).toEqual([
      expect.stringMatching(/penalty problem is unbounded/),
    ]);
    expect(Object.values(exact.x)).toEqual(near([0, 0, 0], 12));
    expect(stepsOf(exact, 'Multiplier test').at(-1).say).toMatch(/do not show/);
  });

  it('never raise F at one penalty, keep their model above F, and claim only what the verdict confirms', async () => {
    const random = seededRandom(3);
    for (let k = 0; k < 16; k++) {
      const options = { decomposition: ['pl', 'bl1', 'bl2', 'bw'][k % 4], enhanced: k % 8 < 4, iterations: 15 };
      const result = await runMethod(randomLpcc(random), 'dca', options);
      stepsOf(result, 'Subproblem').forEach(({ values: { F, penalty }, curves }, i, all) => {
        const slack = 1e-6 * (penalty + Math.abs(F));
        if (all[i - 1]?.values.penalty === penalty) expect(F).toBeLessThan(all[i - 1].values.F + slack);
        const [own, model] = curves?.series.map(({ y }) => y) ?? [[], []];
        expect(own.every((value, t) => value <= model[t] + slack)).toBe(true);
      });
      if (result.steps.some(({ say }) => say.includes('is strongly stationary'))) expect(result.verdict.S).toBe(true);
    }
  });
});

describe('progressive integer programming', () => {
  it('leaves a strict local minimiser with one binary', async () => {
    const result = await runMethod(caseProblem('zhang-ex1'), 'pip');
    expect(stepsOf(result, 'Subproblem')[0].values).toMatchObject({
      binaries: 1,
      before: 0.25,
      objective: expect.closeTo(0),
    });
  });

  it('leaves a biactive pair free', async () => {
    const result = await runMethod(caseProblem('jara-moroni-ex11'), 'pip', {}, { start: { x: 0, y: 0, w: 0 } });
    expect(stepsOf(result, 'Subproblem')[0].values).toMatchObject({ binaries: 1, objective: -10 });
  });

  it('tells the maximiser of a QP from its minimisers', async () => {
    const problem = caseProblem('zhang-ex1-qp');
    const form = lpccForm(kktOf(problem, qpOf(problem)).lpcc);
    const context = { engines: await loadEngines({ highs: false }), clock: UNLIMITED, count() {} };
    const passes = (...point) => finish(isLeastOnFace(form, Float64Array.from(point), context));
    expect([passes(0.5, 0, 0), passes(0, 0.5, 0)]).toEqual([false, true]);
    expect((await runMethod(problem, 'pip')).objective).toBeCloseTo(0);
  });

  it('claims nothing from the KKT points of an unbounded QP, nor from an assumed bound', async () => {
    const unbounded = problemOf('var x >= 0; minimize q: x - x^2;');
    expect((await runMethod(unbounded, 'pip', { search: 'full' })).bound).toBeNull();
    const far = problemOf('var x <= 5000; var y; minimize f: -x + y; p: 0 <= x complements y >= 0;');
    expect((await runMethod(far, 'pip', { search: 'full', subproblem: 'milp' })).bound).toBeNull();
  });

  it('fixes the largest values, descends, and claims only what enumeration and the verdict confirm', async () => {
    const random = seededRandom(4);
    for (let k = 0; k < 16; k++) {
      const problem = randomLpcc(random);
      const result = await runMethod(problem, 'pip', { start: ['given', 'local', 'incumbent'][k % 3] });
      const subproblems = stepsOf(result, 'Subproblem');
      for (const { values, table, x } of subproblems) {
        if (x) expect(measure(problem, x).violation).toBeLessThan(1e-6);
        if (!table || result.ray) continue;
        expect(values.objective).toBeLessThanOrEqual(values.before);
        const fixed = [1, 2].map((side) => {
          const positive = table.rows.filter((row) => row[side] > 1e-7).sort((a, b) => b[side] - a[side]);
          const largest = positive.slice(0, Math.floor(values.p * positive.length + 1e-9));
          expect(largest.every((row) => row[3].includes('held'))).toBe(true);
          return largest.length;
        });
        expect(values.binaries).toBe(values.pairs - fixed[0] - fixed[1]);
      }
      if (result.message?.includes('local minimiser')) expect(result.verdict.B).toBe(true);
      if (result.status === 'optimal')
        expect(subproblems.some(({ values }) => values.binaries === values.pairs)).toBe(true);
      if (result.status === 'optimal' || result.status === 'infeasible') {
        const { status, objective } = await runMethod(problem, 'enumerate');
        expect([result.status, result.objective ?? 0]).toEqual([status, expect.closeTo(objective ?? 0, 5)]);
      }
    }
  });
});
