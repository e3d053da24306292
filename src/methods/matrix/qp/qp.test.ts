import { expect, test } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import { qpOf } from '../../../model/questions/recognise-qp.ts';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { matrixFrom, padded, range, times, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { filled } from '../../../numerics/vector.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import {
  asked,
  generated,
  matrixCase,
  minimumByFaces,
  randomSymmetric,
  simplexMinimumByFaces,
} from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { boundedForm } from './bounded-qp.ts';
import { kktModels, wholeText } from './models.ts';

const SETTINGS = [
  {},
  { componentwise: true, cuts: true },
  { sumRow: true },
  { dualBound: 'lp' },
  { dualBound: 'printed' },
  { dualBound: 'hoffman', sumRow: true },
];
const optimal = (value) => ({ status: 'optimal', objective: expect.closeTo(value, 6) });

function modelOf(H, f, A, b) {
  const linear = (row) => Array.from(row, (entry, j) => `(${entry})*x[${j}]`).join(' + ');
  const rows = A.map((row, i) => `s.t. r${i}: ${linear(row)} = ${b[i]};`);
  return problemOf(
    `var x {0..${f.length - 1}} >= 0; minimize f: ${H.map((row, i) => `0.5*x[${i}]*(${linear(row)})`).join(' + ')} + ${linear(f)}; ${rows.join(' ')}`,
  );
}

function boxMinimum(H, f) {
  const n = f.length;
  const A = range(n).map((j) => padded([1, 1], [j, n + j], 2 * n));
  return minimumByFaces(
    matrixFrom(2 * n, 2 * n, (i, j) => H[i]?.[j] ?? 0),
    padded(f, range(n), 2 * n),
    A,
    filled(n, 1),
  );
}

test('with no interior point the printed LP is unbounded, and the repaired one gives a finite V', async () => {
  const result = await runMethod(caseProblem('xia-ex2-2-1'), 'qp-milp', { dualBound: 'printed' });
  expect(result).toMatchObject(optimal(3.5));
  const [printed, repaired] = result.steps.filter(({ phase }) => phase === 'dual bounds');
  expect([printed.say.includes('unbounded'), Number.isFinite(repaired.values.V)]).toEqual([true, true]);
  const held = generated('unbounded-duals', { order: 5 });
  expect(await runMethod(held, 'qp-milp')).toMatchObject(
    optimal(simplexMinimumByFaces(generated('spar-qp', { order: 5, set: 'simplex' }).question.Q)),
  );
});

test.each([1, 2, 3, 8])('StableQP %i has the value 1 / (k + 1), with V = 4n', async (k) => {
  const result = await runMethod(
    k === 1 || k === 3 ? matrixCase(`xia-stableqp-g${k}`).problem : generated('stable-qp', { k }),
    'qp-milp',
  );
  expect(result).toMatchObject(optimal(1 / (k + 1)));
  expect(result.steps.find(({ values }) => values?.V).values.V).toBe(4 * (3 * k + 2));
  expect(result.counts.nodes).toBeLessThan(1000);
});

test('the generator builds the graph of the case', () => {
  expect(generated('stable-qp', { k: 3 }).question.Q).toEqual(matrixCase('xia-stableqp-g3').problem.question.Q);
});

test('random simplex, box and general QPs agree with enumeration under every bound', async () => {
  const random = seededRandom(1);
  for (let k = 0; k < 54; k++) {
    const n = 3 + (k % 2);
    const [H, f] = [randomSymmetric(random, n, -9, 9), vectorFrom(n, () => random.integer(-9, 9))];
    const A = [vectorFrom(n, () => random.integer(1, 4)), vectorFrom(n, (j) => j - random.integer(0, 1) * 5)];
    const b = times(
      A,
      vectorFrom(n, () => random.integer(1, 2)),
    );
    const [problem, truth] = [
      () => [asked({ class: 'standard QP', Q: H }), simplexMinimumByFaces(H)],
      () => [asked({ class: 'box QP', H, f }), boxMinimum(H, f)],
      () => [modelOf(H, f, A, b), minimumByFaces(H, f, A, b)],
    ][Math.floor(k / 18)]();
    const result = await runMethod(problem, 'qp-milp', SETTINGS[k % 6]);
    expect(result, `instance ${k}`).toMatchObject(optimal(truth));
    const { linear, quadratic, gap } = result.steps.at(-1).values;
    expect([linear, gap]).toEqual([expect.closeTo(quadratic, 6), expect.closeTo(0, 6)]);
  }
});

test('the traps of the thesis give the right values', async () => {
  expect(await runMethod(problemOf('var x >= 0, <= 1; minimize f: -x^2;'), 'qp-milp')).toMatchObject(optimal(-1));
  expect(await runMethod(caseProblem('xia-st-qpc-m0'), 'global')).toMatchObject({ method: 'qp-milp', ...optimal(-5) });
  expect(await runMethod(caseProblem('xia-st-e23'), 'global')).toMatchObject(optimal(-13 / 12));
});

test('free, fixed and upper-bounded variables, ranges and maximisation are brought to standard form', async () => {
  const problem = problemOf(`var a; var b <= 2; var c >= 3, <= 3; maximize f: a^2 + b^2 + c*a + 1;
    s.t. r: -1 <= a + b <= 4; s.t. t: -2 <= a - b <= 6;`);
  expect(await runMethod(problem, 'qp-milp')).toMatchObject({
    ...optimal(42),
    x: { a: expect.closeTo(5), b: expect.closeTo(-1), c: 3 },
  });
});

test('an unbounded set is refused by the name of a variable, and an empty one is proved empty', async () => {
  const head = 'var a >= 0, <= 1; var far >= 0; minimize f: -a^2 + far;';
  await expect(runMethod(problemOf(head), 'qp-milp')).rejects.toMatchObject({
    kind: 'unsupported',
    message: expect.stringContaining('far is unbounded'),
  });
  expect((await runMethod(problemOf(`${head} s.t. r: a + far <= -1;`), 'qp-milp')).status).toBe('infeasible');
});

test.each([1e-6, 1e7])('an objective of size %s is no harder', async (unit) => {
  const random = seededRandom(3);
  for (let k = 0; k < 6; k++) {
    const Q = randomSymmetric(random, 5, -9, 9);
    const { objective } = await runMethod(
      asked({ class: 'standard QP', Q: Q.map((row) => row.map((entry) => unit * entry)) }),
      'global',
    );
    expect(objective / unit).toBeCloseTo(simplexMinimumByFaces(Q), 6);
  }
});

test.each([
  ['var a >= -1e4, <= 1e4; var b >= -10, <= 10; minimize f: 2*a^2 + 2*a*b + 2*a - 2*b^2 - 5*b;', -310.5],
  ['var a >= 0, <= 1; var b >= 0, <= 1e4; minimize f: -8*a^2 - 16*a*b + 4*a + 9*b^2 - 5*b;', -16.25],
])("an optimum that is tiny beside the objective's range is not lost in %s", async (text, optimum) => {
  for (const dualBound of ['automatic', 'lp']) {
    const { objective, bound } = await runMethod(problemOf(text), 'qp-milp', { dualBound });
    expect([objective, bound <= optimum]).toEqual([expect.closeTo(optimum, 3), true]);
  }
});

test('variables of very different ranges give the optimum that branching on the box proves', async () => {
  const problem = problemOf(`var a >= -1, <= 1; var b >= -0.02, <= 0.01; var c >= -1000, <= 1000; var d >= -200, <= 100;
    minimize f: 6*a^2 - 4*a*b + 16*a*c - 18*a*d + 5*a - b^2 + 6*b*c + 8*b*d - 6*b - 9*c^2 - 2*c*d - 5*c + 7*d^2 - 2*d;`);
  const [milp, box] = [await runMethod(problem, 'qp-milp', { dualBound: 'lp' }), await runMethod(problem, 'box-qp')];
  expect([box.status, milp.objective]).toEqual(['optimal', expect.closeTo(box.objective, 0)]);
});

test('a bound is never above the optimum, even where the LPs go astray', async () => {
  const problem =
    problemOf(`var a >= 0, <= 0.01; var b >= -2000, <= 1000; var c >= -20000, <= 10000; var d >= -200, <= 100;
    minimize f: 12*a*b - 2*a*c + 10*a*d - 3*a - 3*b^2 - 10*b*c + 8*b*d + 8*b - 4*c^2 - 8*c*d - c - 9*d^2 - 6*d;`);
  expect((await runMethod(problem, 'qp-milp', { dualBound: 'lp' })).bound ?? -Infinity).toBeLessThanOrEqual(
    -2041154800,
  );
});

test('a shrunken V cuts off the optimum, and then nothing is claimed', async () => {
  const result = await runMethod(caseProblem('xia-st-qpc-m0'), 'qp-milp', { shrink: 0.05 });
  expect([result.objective > -4, result.bound, result.status === 'optimal']).toEqual([true, null, false]);
});

test('the QP, the LPCC and the MILP, written as models, have the same optimum', async () => {
  const tools = { engines: await loadEngines({ highs: false }), clock: UNLIMITED, count: () => undefined };
  const qp = finish(boundedForm(qpOf(caseProblem('xia-st-e23')), tools));
  for (const [name, text] of Object.entries(kktModels(qp, filled(qp.size, 100))))
    expect(await runMethod(problemOf(wholeText(text)), name === 'qp' ? 'qp-milp' : 'enumerate')).toMatchObject(
      optimal(-13 / 12),
    );
});

test('branching on a box agrees with enumeration, from concave to convex', async () => {
  const random = seededRandom(2);
  for (let k = 0; k < 40; k++) {
    const n = 2 + (k % 4);
    const [H, f] = [randomSymmetric(random, n, -9, 9, 4 * (k % 7) - 4), vectorFrom(n, () => random.integer(-12, 4))];
    expect(await runMethod(asked({ class: 'box QP', H, f }), 'global')).toMatchObject({
      method: 'box-qp',
      ...optimal(boxMinimum(H, f)),
    });
  }
});

test('on a larger box the bound of every step, and of a search cut short, lies below the optimum that qp-milp proves', async () => {
  const problem = generated('spar-qp', { order: 8, density: 1 }, 5);
  const { objective } = await runMethod(problem, 'qp-milp', { componentwise: true, cuts: true });
  const [whole, cut] = [await runMethod(problem, 'box-qp'), await runMethod(problem, 'box-qp', { nodes: 1 })];
  expect(whole).toMatchObject(optimal(objective));
  expect(Math.max(cut.bound, ...whole.steps.map(({ bounds }) => bounds.bound ?? -Infinity))).toBeLessThanOrEqual(
    objective + 1e-9,
  );
});

test.each([
  ['no ray is straight', 'var a >= 0; var b >= 0; minimize f: a^2 + b^2 + 4*a*b - 2*a - 6*b;', -9],
  ['a straight ray rises', 'var a >= -1, <= 2; var t; minimize f: t - a^2; s.t. r: t >= a; s.t. u: t >= -a;', -2],
  ['the unbounded part is convex', 'var a >= 0, <= 3; var b >= 0; minimize f: b^2 - 4*a*b + 3*a^2;', -9],
  ['a straight ray is level', 'var a >= 0; var b >= 0; maximize f: 7 - a*b;', 7],
  ['the cone is not the orthant', 'var a >= 0; var b; minimize f: 2*b^2 - a*b + a + 2*b; s.t. r: b >= a + 1;', 4],
  ['a ray bends down', 'var a >= 0; var b >= 0; minimize f: a^2 + b^2 - 3*a*b + 50*a + 50*b;', -Infinity],
  ['a ray falls from a far corner only', 'var a >= 0, <= 2; var t >= 0; minimize f: 10*a + t - a*t;', -Infinity],
  ['a ray bends down by a hair', 'var a >= 0; var b >= 0; minimize f: a^2 - 1e-8*b^2 + b;', -Infinity],
])('global settles a QP on an unbounded set where %s', async (_, text, value) => {
  const expected = value === -Infinity ? { status: 'unbounded' } : optimal(value);
  expect(await runMethod(problemOf(text), 'global')).toMatchObject({ method: 'qp-milp', ...expected });
});

test('a curvature that rounding could hide is never passed off as a minimum', async () => {
  const text = 'var a >= 0; var b >= 0; minimize f: 1e8*a^2 + a*b - 1e-8*b^2 + b;';
  expect((await runMethod(problemOf(text), 'global')).status).not.toBe('optimal');
});

test('large entries beside an optimum of 0 do not keep a standard QP from being proved', async () => {
  for (const Q of [
    [
      [2e5, 0],
      [0, 0],
    ],
    [
      [5e6, -5e6],
      [-5e6, 5e6],
    ],
  ])
    expect(await runMethod(asked({ class: 'standard QP', Q }), 'global')).toMatchObject(optimal(0));
});

test('global sends a standard QP that is written in AMPL to the simplex formula', async () => {
  const text = 'var a >= 0; var b >= 0; var c >= 0; maximize f: a*b + 2*b*c - a; s.t. r: a + b + c = 1;';
  const result = await runMethod(problemOf(text), 'global');
  expect(result).toMatchObject({ method: 'qp-milp', ...optimal(0.5) });
  expect(result.steps[0].values.structure).toBe('simplex');
});
