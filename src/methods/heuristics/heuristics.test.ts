import { describe, expect, it } from 'vitest';
import { expressionOf } from '../../analysis/plane/surfaces.ts';
import { loadEngines } from '../../engines/linear/load.ts';
import { inverseQp } from '../../gallery/generators/branching-lpcc.ts';
import { quadraticAssignment } from '../../gallery/generators/pivoting.ts';
import { measure } from '../../model/evaluate.ts';
import { variable } from '../../model/expression.ts';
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

  it('do not take the rounding errors of a large penalty for stationarity', async () => {
    const problem = problemOf(`var a >= 0; var b; var c >= 0; var d >= 0; var e <= 0.8; var g >= 0, <= 0.4;
      minimize f: 10*a + 2000*b - 0.04*c - d - 10*e - 20*g;
      p: 0 <= 10*a complements 1 + 3000*b - 10*e + 30*g >= 0;
      q: 1000*b <= 3 complements 30 + 0.2*c - 20*d >= 0;`);
    const { steps, verdict, stop } = await runMethod(problem, 'dca', { start: 'given' });
    expect(steps.some(({ say }) => say.includes('is strongly stationary'))).toBe(verdict?.S ?? false);
    expect(stop === 'converged').toBe(verdict?.W ?? false);
  });

  it.each(['pl', 'bl1', 'bl2', 'bw'])(
    'solve an LCP, and draw a model that touches F, with %s',
    async (decomposition) => {
      const problem = problemOf(
        'var a; var b; p: 1 <= a complements 2*a + b - 5 >= 0; q: 0 <= b complements a + 2*b - 4 >= 0;',
      );
      const result = await runMethod(problem, 'dca', { decomposition, penalty: 3, enhanced: false });
      expect(Object.values(result.x)).toEqual(near([2, 1]));
      const [first, second] = stepsOf(result, 'Subproblem');
      const [F, model] = second.surfaces.map((surface) => {
        const body = expressionOf(problem, surface);
        return (x) => measure({ ...problem, objective: { name: 'F', sense: 'min', body } }, x).objective;
      });
      expect([F(first.x), model(first.x)]).toEqual(near([first.values.F, first.values.F], 8));
      expect(model(Float64Array.of(4, 3))).toBeGreaterThanOrEqual(F(Float64Array.of(4, 3)) - 1e-9);
    },
  );

  it('end an inverse QP at a strongly stationary point, which the plain form misses', async () => {
    const options = { pairs: 28, variables: 21, hessian: 'rotated' };
    const problem = problemOf(inverseQp.generate(options, seededRandom(1)).text);
    const [plain, starred] = [await runMethod(problem, 'dca', { enhanced: false }), await runMethod(problem, 'dca')];
    expect([plain.verdict.S, starred.verdict.S]).toEqual([false, true]);
    expect(starred.objective).toBeLessThan(plain.objective);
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

  it('lowers p only when a subproblem gains nothing or has had its turns', async () => {
    const problem = problemOf(inverseQp.generate({ pairs: 14, variables: 5 }, seededRandom(2)).text);
    const result = await runMethod(problem, 'pip', { repeats: 2, subproblem: 'branching' });
    const levels = stepsOf(result, 'Subproblem').map(({ values: { p, r }, x }) => [Math.round(100 * p), r, Boolean(x)]);
    expect([levels[0][0], levels.at(-1)[0], levels.at(-1)[2]]).toEqual([80, 20, false]);
    expect(levels.some(([, r]) => r === 2)).toBe(true);
    levels.slice(0, -1).forEach(([p, r, gained], k) => {
      expect(levels[k + 1].slice(0, 2)).toEqual(gained && (r < 2 || p === 20) ? [p, r + 1] : [p - 10, 1]);
    });
  });

  it('charts itself against the full search, and keeps its own result', async () => {
    const problem = caseProblem('jara-moroni-2020-ex1');
    const options = { firstFixed: 1, mostFree: 0, compare: true };
    const result = await runMethod(problem, 'pip', options);
    const [{ curves }] = stepsOf(result, 'Comparison');
    expect(curves.series.map(({ y }) => y.at(-1))).toEqual(near([0, -9, -9]));
    expect([result.objective, result.bound]).toEqual([0, null]);
  });

  it('has a bound on the multipliers of an assignment problem that no KKT point exceeds', async () => {
    const problem = problemOf(quadraticAssignment.generate({ places: 3 }, seededRandom(1)).text);
    const { lpcc } = kktOf(problem, qpOf(problem));
    const limits = lpcc.variables.slice(9, 18).map(({ upper }) => upper);
    expect([lpcc.pairs.length, limits.every(Number.isFinite)]).toEqual([9, true]);
    const variables = lpcc.variables.map((own) => ({ ...own, upper: Infinity }));
    const body = variable(10);
    const { objective } = await runMethod(
      { ...lpcc, variables, objective: { name: 'λ', sense: 'max', body } },
      'global',
    );
    expect(objective).toBeGreaterThan(limits[1] / 10);
    expect(objective).toBeLessThanOrEqual(limits[1]);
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
