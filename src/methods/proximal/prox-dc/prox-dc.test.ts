import { describe, expect, it } from 'vitest';
import { scaled } from '../../../model/expression.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';
import { hessianOf, isKnownConvex } from './convexity.ts';
import { differenceOfConvex } from './split.ts';
import { toDense } from '../../../numerics/sparse.ts';

const run = (problem, options = {}, request = {}) => runMethod(problem, 'prox-dc', options, request);
const convexSteps = (steps) => steps.filter(({ phase }) => phase === 'convex step');
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const bodyOf = (text) => problemOf(`var x; var y; var z; minimize f: ${text};`).objective.body;

const INDEFINITE = `var x {1..3} <= 4; var y {1..3} <= 4;
  minimize f: sum {i in 1..3} ((x[i] - i)^2 + (y[i] - 2.2)^2) - 3*x[1]*y[2] - x[3]*x[2];
  p {i in 1..3}: 0 <= x[i] complements y[i] >= 0;`;

describe('the split into convex parts', () => {
  it('shifts each indefinite block by its own least eigenvalue', () => {
    const { h } = differenceOfConvex(bodyOf('3*x*y + z^2'));
    expect(toDense(hessianOf(h)).map((row, i) => row[i])).toEqual(near([3, 3], 9));
  });

  it.each([
    ['x^2 + x*y + y^2 + exp(x - y)', true],
    ['(x + y)^4 - log(z) - sqrt(x + 1)', true],
    ['exp(x^2 + y^2)', true],
    ['x*y', false],
    ['x^3', false],
    ['1/x', false],
    ['exp(-x^2)', false],
    ['sqrt(x)', false],
    ['(x^2 - 1)^2', false],
  ])('knows whether %s is convex', (text, convex) => {
    expect(isKnownConvex(bodyOf(text))).toBe(convex);
    if (convex) expect(isKnownConvex(scaled(-1, bodyOf(text)))).toBe(false);
  });
});

describe('prox-dc', () => {
  it('takes the known nine steps on jara-moroni-ex11, and those of the DCA without its proximal term', async () => {
    const steps = convexSteps((await run(caseProblem('jara-moroni-ex11'))).steps);
    expect(steps.slice(0, 4).map(({ x }) => x[0])).toEqual(near([1.14286, 2.33689, 3.58105, 4.87409], 4));
    expect([steps.length, steps.at(-1).values.penalty, ...steps.at(-1).x]).toEqual(near([9, 1, 10, 0, 10], 6));
    const plain = convexSteps((await run(caseProblem('jara-moroni-ex11'), { proximal: 'none' })).steps);
    expect(plain.slice(0, 5).map(({ x }) => x[0])).toEqual(near([2, 4, 6, 8, 10], 3));
  });

  it('ends near (4, 1, 1) / gamma on jara-moroni-ex9, and the last solve finds no S-point there', async () => {
    const { steps, verdict } = await run(caseProblem('jara-moroni-ex9'));
    const convex = convexSteps(steps);
    expect(convex.slice(0, 4).map(({ x }) => x[0])).toEqual(near([1.28, 2.21391, 0.66637, 0.43573], 4));
    expect(convex.slice(0, 4).map(({ values }) => values.penalty)).toEqual([1, 1, 10, 10]);
    expect([...convex.at(-1).x].map((value) => value * convex.at(-1).values.penalty)).toEqual(near([4, 1, 1], 3));
    expect(verdict).toMatchObject({ B: true, S: false });
  });

  it('leaves the C-stationary limit of leyffer-scale4 what it is in the last solve', async () => {
    expect((await run(caseProblem('leyffer-scale4'))).verdict).toMatchObject({ C: true, M: false, B: false });
  });

  it('reports a stall on flocco-stall, which is feasible', async () => {
    const { steps, stop, status } = await run(caseProblem('flocco-stall'));
    for (const { x } of convexSteps(steps)) expect([...x]).toEqual(near([1, 1], 4));
    expect([stop, status, steps.at(-1).values.penalty]).toEqual(['stalled', 'unknown', 1e6]);
  });

  it.each([{}, { norm: 'linf' }, { proximal: 'newton' }, { start: 'relaxed' }, { start: 'ones', a: 2, b: 0.5, c: 3 }])(
    'descends as (4.5) says on an indefinite QPCC, and raises gamma by its rule, with %o',
    async (options) => {
      const { steps, verdict } = await run(problemOf(INDEFINITE), options);
      const convex = convexSteps(steps);
      convex.slice(1).forEach(({ values }, k) => {
        const before = convex[k].values;
        const rises = before.penalty * before.step < 1 && before.theta > 1e-6;
        expect(values.penalty).toBe(rises ? 10 * before.penalty : before.penalty);
        const fall = convex[k].objective + values.penalty * before.theta - values.penalised;
        expect(fall).toBeGreaterThanOrEqual((values.proximal / 2) * values.step ** 2 - 1e-6);
      });
      expect(verdict.S).toBe(true);
    },
  );

  it('takes another path in the largest product than in their sum', async () => {
    const [l1, linf] = await Promise.all(
      ['l1', 'linf'].map((norm) => run(problemOf(INDEFINITE), { norm, iterations: 1 })),
    );
    expect(Math.abs(l1.steps[1].objective - linf.steps[1].objective)).toBeGreaterThan(0.1);
  });

  it('takes a start that was chosen for the run', async () => {
    const { steps } = await run(caseProblem('nurkanovic-ex2'), {}, { start: { x1: 0, x2: 3 } });
    expect([...steps[0].x]).toEqual([0, 3]);
  });

  it('takes a convex constraint and refuses a nonconvex one', async () => {
    const model = (relation) =>
      problemOf(`var x; var y; maximize f: 2*x + y; disc: x^2 + y^2 ${relation} 4; p: 0 <= x complements y >= 0;`);
    expect((await run(model('<='))).objective).toBeCloseTo(4, 6);
    await expect(run(model('>='))).rejects.toThrow('disc is not known to be convex');
  });

  it('proves infeasibility when the linear constraints alone are empty', async () => {
    expect((await run(problemOf('var x; var y; e: x + y = -1; p: 0 <= x complements y >= 0;'))).status).toBe(
      'infeasible',
    );
  });
});
