import { expect, test } from 'vitest';
import { lift } from '../../../library/lift.ts';
import { measure } from '../../../model/evaluate.ts';
import { identity, quadraticForm, range } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { dot } from '../../../numerics/vector.ts';
import { caseNamed, caseText } from '../../../testing/cases.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { asked, generated, matrixCase, simplexMinimumByFaces } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { orthantProgram } from '../lifting/orthant-program.ts';
import { tensorAt, tensorOf } from '../lifting/tensor.ts';

const run = (problem, options) => runMethod(problem, 'copositive-sip', options);
const rounds = ({ steps }) => steps.filter(({ kind }) => kind === 'cut');
const TWO_BY_TWO = {
  class: 'copositive program',
  C: [
    [1, 0],
    [0, 4],
  ],
  A: [
    [
      [0, 1],
      [1, 0],
    ],
  ],
  b: [1],
};

test.each([
  ['xia-st-e23', -13 / 12],
  ['xia-st-qpc-m0', -5],
])('%s is bracketed by valid cuts, and the variants save work', async (name, optimum) => {
  const [basic, comb, lp] = [
    await run(caseProblem(name), { cuts: 'basic' }),
    await run(caseProblem(name), { cuts: 'comb' }),
    await run(caseProblem(name), { cuts: 'lp' }),
  ];
  for (const result of [basic, comb, lp]) {
    const all = rounds(result).map(({ values }) => values);
    expect([all.at(-1).value, result.objective]).toEqual([expect.closeTo(optimum, 3), expect.closeTo(optimum, 6)]);
    expect(Math.max(...all.map(({ lower }) => lower))).toBeLessThanOrEqual(optimum);
    all
      .slice(1)
      .forEach(
        ({ value, radius }, k) => radius === all[k].radius && expect(value).toBeLessThanOrEqual(all[k].value + 1e-7),
      );
    expect(simplexMinimumByFaces(rounds(result).at(-1).exhibits.at(-1).matrices.S)).toBeGreaterThan(-1e-6);
  }
  expect(basic.counts.iterations).toSatisfy((count) => count >= 30 && count <= 200);
  expect(comb.counts.iterations).toBeLessThan(basic.counts.iterations);
  expect(lp.counts.standardQps).toBeLessThan(basic.counts.standardQps / 4);
});

test('the program of order 2 has the known values and first cut', async () => {
  const result = await run(asked(TWO_BY_TWO), { cuts: 'basic', start: 'grid' });
  expect(rounds(result).map(({ values }) => values.value)).toEqual(
    [2.5, 2.005495, 2.000001].map((value) => expect.closeTo(value, 6)),
  );
  expect(quadraticForm(rounds(result)[0].exhibits[0].matrices.S, Float64Array.of(0.65, 0.35))).toBeCloseTo(
    -rounds(result)[0].values.violation,
    12,
  );
  expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(2, 5) });
});

test('the grid alone is a baseline that closes in slowly', async () => {
  const result = await run(
    asked({
      ...TWO_BY_TWO,
      C: [
        [1, 0],
        [0, 2],
      ],
    }),
    { start: 'grid-only', grid: 3 },
  );
  expect([result.status, rounds(result).length]).toEqual(['unknown', 4]);
  expect(result.bound).toSatisfy((bound) => bound > Math.SQRT2 && bound < 1.42);
});

test('an active bound on y is flagged and never called optimal', async () => {
  for (const problem of [caseProblem('xia-st-e23'), asked(TWO_BY_TWO)]) {
    const { status, message } = await run(problem, { radius: 1 });
    expect([status === 'optimal', message]).toEqual([false, expect.stringContaining('limited by that box')]);
  }
});

test('a standard QP ends in two rounds with either separation, and a lone matrix is tested', async () => {
  for (const [conic, separation] of [
    [false, 'milp'],
    [true, 'faces'],
  ])
    expect(await run(generated('stable-qp', { k: 2, conic }), { separation, cuts: 'basic' })).toMatchObject({
      status: 'optimal',
      objective: expect.closeTo(1 / 3, 6),
      counts: { iterations: 2 },
    });
  expect((await run(matrixCase('bras-m6').problem)).answer).toBe('copositive');
});

test('an infeasible program is proved so, and no general method takes a program', async () => {
  expect(
    (
      await run(
        asked({
          ...TWO_BY_TWO,
          C: [
            [-1, 0],
            [0, 1],
          ],
        }),
      )
    ).status,
  ).toBe('infeasible');
  await expect(runMethod(asked(TWO_BY_TWO), 'enumerate')).rejects.toMatchObject({ kind: 'unsupported' });
});

test('Example 1.2.1 is reproduced entry by entry', () => {
  const { polynomial, order, expected } = JSON.parse(caseText('xia-ex1-2-1.json'));
  const tensor = tensorOf(orthantProgram(problemOf(`var x1 >= 0; var x2 >= 0; minimize p: ${polynomial};`)).q, order);
  const entry = (...at) => 6 * (tensor.find(({ indices }) => `${indices}` === `${at.sort()}`)?.value ?? 0);
  expect(range(3).map((i) => range(3).map((j) => range(3).map((k) => Math.round(1e9 * entry(i, j, k)) / 1e9)))).toEqual(
    expected.tensorTimes6,
  );
  expect(tensorAt(tensor, Float64Array.of(1, ...expected.at))).toBeCloseTo(expected.value, 12);
});

test('at a feasible point of a random polynomial model every tensor takes its value', async () => {
  const random = seededRandom(1);
  for (let k = 0; k < 10; k++) {
    const term = () => `(${random.integer(-5, 5)})*a^${random.integer(0, 2)}*(b - c)^${random.integer(0, 2)}`;
    const problem =
      problemOf(`var a >= -1, <= 4; var b; var c <= 5; var d; minimize f: ${range(5).map(term).join(' + ')};
      s.t. r: a + b >= -9; s.t. ball: a^2 + c^2 <= 30; s.t. p: 0 <= d complements c + 9 >= 0;`);
    const at = { a: random.uniform(-1, 3), b: random.uniform(-3, 3), c: random.uniform(-3, 3), d: 0 };
    const { objective, rows } = await lift(problem, { at, rows: k % 2 ? 'power' : 'moments', timeLimit: 1 });
    expect(objective.valueAt).toBeCloseTo(measure(problem, Float64Array.from(Object.values(at))).objective, 6);
    for (const { value, valueAt } of rows) expect(valueAt).toBeCloseTo(value, 6);
  }
});

test('the lifting of two corners is exact, with the value 1', async () => {
  const { exact, dual } = await lift(caseProblem('xia-cp-two-corners'));
  expect([exact, (await run(asked(dual))).objective]).toEqual([true, expect.closeTo(1, 4)]);
});

test('its factors are the two corners, whose mean is not complementary', async () => {
  const { steps } = await run(caseProblem('xia-cp-two-corners'));
  const { points, weights } = steps.find(({ phase }) => phase === 'factors').exhibits[0];
  const mean = [0, 1].map((j) => points.reduce((sum, x, k) => sum + weights[k] * x[j], 0));
  expect(mean).toEqual([expect.closeTo(0.5, 3), expect.closeTo(0.5, 3)]);
});

test('random bounded LPCCs lift to their optimum', async () => {
  const random = seededRandom(2);
  for (let k = 0; k < 6; k++) {
    const row = (least, most) =>
      range(4)
        .map((j) => `(${random.integer(least, most)})*x[${j}]`)
        .join(' + ');
    const problem = problemOf(`var x {0..3}; minimize f: ${row(-5, 2)}; s.t. r: ${row(1, 3)} <= 4;
      s.t. p {i in 0..1}: 0 <= x[i] complements x[i + 2] >= 0;`);
    const { objective } = await runMethod(problem, 'enumerate');
    const result = await run(problem, { rows: k % 2 ? 'power' : 'moments' });
    expect(Math.abs(rounds(result).at(-1).values.value - objective)).toBeLessThan(1e-3);
    expect(result.bound).toBeLessThanOrEqual(objective);
  }
});

test('the hypotheses are reported with their evidence', async () => {
  const ray = await lift(caseProblem('xia-cp-ray'));
  expect(ray).toMatchObject({
    exact: false,
    hypotheses: { sign: { state: 'proved' }, recession: { state: 'violated', witness: { x1: 1, x2: 0 } } },
  });
  expect(await run(caseProblem('xia-cp-ray'))).toMatchObject({ status: 'unknown', bound: null });
  const { sign } = (await lift(caseProblem('xia-pop-sign'))).hypotheses;
  expect([sign.state, sign.witness.x2 < 2]).toEqual(['violated', true]);
  expect(await lift(caseProblem('xia-pop-1-13'))).toMatchObject({ degree: 4, exact: true });
  const binary = 'var x >= 0, <= 1; minimize f: -x; s.t. h: x - x^2 = ';
  expect([(await lift(problemOf(`${binary}0;`))).exact, (await lift(problemOf(`${binary}0.1;`))).exact]).toEqual([
    true,
    false,
  ]);
  const saddle = 'var a; var b; minimize f: a^2 + b^2 - 5*a*b; s.t. p: 0 <= a complements b >= 0;';
  expect((await lift(problemOf(saddle))).hypotheses.recession.state).toBe('proved');
  await expect(lift(problemOf('var x; minimize f: exp(x);'))).rejects.toThrow('f is not one');
});

test('every cut is violated by the y of its round', async () => {
  const A = [
    [
      [0, 1, 0],
      [1, 0, 0],
      [0, 0, 0],
    ],
    [
      [0, 0, 0],
      [0, 0, 1],
      [0, 1, 0],
    ],
  ];
  const problem = asked({ class: 'copositive program', C: identity(3), A, b: [1, 2] });
  for (const cuts of ['basic', 'hybrid']) {
    const result = await run(problem, { cuts });
    expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(Math.sqrt(5), 4) });
    for (const { x: y, exhibits } of rounds(result).slice(0, -1)) {
      const u = exhibits[0].newest;
      expect(dot(u, u) - 2 * u[1] * (y[0] * u[0] + y[1] * u[2])).toBeLessThan(-1e-6);
    }
  }
});

test('a bound on y that leaves no feasible y is named, and proves nothing', async () => {
  const problem = asked({ class: 'copositive program', C: [[-5]], A: [[[1]]], b: [1] });
  expect(await run(problem, { radius: 1 })).toMatchObject({
    status: 'unknown',
    message: expect.stringContaining('A larger bound'),
  });
});

test.each(['xia-pop-1-13', 'xia-pop-sign', 'xia-cp-ray'])('%s is solved to its listed value', async (name) => {
  expect((await runMethod(caseProblem(name), 'auto')).objective).toBeCloseTo(caseNamed(name).global.objective, 3);
});
