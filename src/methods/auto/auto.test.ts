import { expect, test } from 'vitest';
import { allCases } from '../../testing/cases.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';

test('every linear or convex case with an optimum ends B-stationary, and no better than that optimum', async () => {
  for (const { name, model, global, convex, class: kind } of allCases()) {
    const problem = problemOf(model);
    if (global?.status !== 'optimal' || !problem.objective || !(convex || kind === 'LPCC')) continue;
    const { verdict, objective } = await runMethod(problem, 'auto');
    const sense = problem.objective.sense === 'max' ? -1 : 1;
    expect(verdict.B, name).toBe(true);
    expect((sense * (objective - global.objective)) / (1 + Math.abs(objective)), name).toBeGreaterThan(-1e-5);
  }
});

test('without exploring it stays at a poor B-stationary start, and with it finds the better piece', async () => {
  const problem = caseProblem('nurkanovic-ex2');
  expect((await runMethod(problem, 'auto', { explore: false })).objective).toBeCloseTo(4, 8);
  expect((await runMethod(problem, 'auto')).objective).toBeCloseTo(1, 8);
});

test('it descends from an M-stationary corner, and ends exactly on a bound', async () => {
  const { status, x, steps } = await runMethod(
    caseProblem('kirches-ex1'),
    'auto',
    { explore: false },
    { start: { x1: 0, x2: 0 } },
  );
  expect([status, x.x1]).toEqual(['stationary', 0]);
  expect(x.x2).toBeCloseTo(1, 8);
  expect([...steps.at(-1).x]).toEqual(Object.values(x));
});

test('a gain that only rounding allows is not taken for a certificate', async () => {
  const { status, stop, x, counts } = await runMethod(caseProblem('nurkanovic-ex1'), 'auto');
  expect(stop).toBe('stalled');
  expect(counts.nlps).toBeLessThan(200);
  expect([status, x]).toEqual(['feasible', { x1: 0, x2: 0 }]);
});

test('integers stay whole in a nonlinear model', async () => {
  const model =
    'var n integer >= 0, <= 5; var y; minimize f: (n - 2.4)^4 + (y - 1)^2; p: 0 <= y complements y + n - 2 >= 0;';
  const { objective, x } = await runMethod(problemOf(model), 'auto');
  const least = Math.min(...[0, 1, 2, 3, 4, 5].map((n) => (n - 2.4) ** 4 + (Math.max(0, 2 - n) - 1) ** 2));
  expect(objective).toBeCloseTo(least, 6);
  expect(x.n).toBe(2);
});

test('an empty linear model is proved empty, a curved one only found so, and a ray is shown', async () => {
  const statusOf = async (rows) =>
    (await runMethod(problemOf(`var x; var y; ${rows} p: 0 <= x complements y >= 0;`), 'auto')).status;
  expect(await statusOf('minimize f: x; a: x - y/4 >= 1; b: y - x/4 >= 1;')).toBe('infeasible');
  expect(await statusOf('minimize f: x; a: (x - 2)^2 + (y - 2)^2 <= 1;')).toBe('locally-infeasible');
  expect(await statusOf('minimize f: y - x;')).toBe('unbounded');
});

test('a point called locally infeasible is where the violation is least', async () => {
  const pointOf = async (rows) => {
    const problem = problemOf(`var x; var y; minimize f: x; ${rows} p: 0 <= x complements y >= 0;`);
    const { status, x } = await runMethod(problem, 'auto');
    expect(status).toBe('locally-infeasible');
    return x;
  };
  // The least product on the disc is at its point nearest to the origin.
  const onDisc = await pointOf('a: (x - 2)^2 + (y - 2)^2 <= 1;');
  for (const value of [onDisc.x, onDisc.y]) expect(value).toBeCloseTo(2 - Math.SQRT1_2, 5);
  expect((await pointOf('a: (x - 3)^4 + (x - 3)^2 + y^2 <= -1;')).x).toBeCloseTo(3, 3);
});
