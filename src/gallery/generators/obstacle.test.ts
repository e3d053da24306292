import { expect, test } from 'vitest';
import { classifyPoint } from '../../analysis/verdict/classify.ts';
import { loadEngines } from '../../engines/linear/load.ts';
import { vectorOf } from '../../formats/point.ts';
import { scalesAt } from '../../methods/auto/scales.ts';
import { measure } from '../../model/evaluate.ts';
import { startOf } from '../../model/problem.ts';
import { finish } from '../../numerics/clock.ts';
import { addScaled } from '../../numerics/vector.ts';
import { problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { generate } from './registry.ts';

test('the membrane without control is the one that projected Gauss-Seidel finds', async () => {
  const n = 9;
  const { text } = generate('obstacle', { grid: n, control: false });
  const hills = [...text.matchAll(/^ {2}\d {2}(\S+) {2}(\S+) {2}([\d.]+)/gm)].map((row) => row.slice(1).map(Number));
  const h = 1 / (n + 1);
  const obstacle = (i, j) =>
    hills.reduce((total, [a, b, c]) => total + c * Math.exp(-30 * ((i * h - a) ** 2 + (j * h - b) ** 2)), -0.2);
  const y = Array.from({ length: n + 2 }, () => new Array(n + 2).fill(0));
  const nodes = Array.from({ length: n * n }, (_, k) => [1 + Math.floor(k / n), 1 + (k % n)]);
  for (let sweep = 0; sweep < 400; sweep++)
    for (const [i, j] of nodes)
      y[i][j] = Math.max(obstacle(i, j), (y[i - 1][j] + y[i + 1][j] + y[i][j - 1] + y[i][j + 1] - 6 * h * h) / 4);

  const { x } = await runMethod(problemOf(text), 'auto');
  for (const [i, j] of nodes) expect(x[`y[${i},${j}]`]).toBeCloseTo(y[i][j], 7);
  expect(nodes.filter(([i, j]) => y[i][j] === obstacle(i, j)).length).toBeGreaterThan(0);
});

test('the control problem takes few iterations and ends at one value, in whatever units it is written', async () => {
  const { text } = generate('obstacle', { grid: 12 });
  const plain = await runMethod(problemOf(text), 'auto', { explore: false });
  const small = await runMethod(problemOf(text.replace('misfit: h^2/2', 'misfit: h^2/200')), 'auto', {
    explore: false,
  });
  for (const { verdict, counts } of [plain, small]) {
    expect(verdict.B).toBe(true);
    expect(counts.nlpIterations).toBeLessThan(100);
  }
  expect((100 * small.objective) / plain.objective).toBeCloseTo(1, 4);
});

test('a slack variable for the contact force does not hide how stiff the pairs are', () => {
  const { text } = generate('obstacle', { grid: 12 });
  const slack = text
    .replace('var u {Grid};', 'var u {Grid}; var push {Grid};')
    .replace('complements', 'complements push[i,j] >= 0; balance {(i,j) in Grid}: push[i,j] =')
    .replace('u[i,j] >= 0;', 'u[i,j];');
  const [plain, lifted] = [text, slack].map(problemOf).map((problem) => scalesAt(problem, startOf(problem)));
  expect(plain.penalty).toBeLessThan(0.1);
  expect(lifted.penalty / plain.penalty).toBeCloseTo(1, 9);
});

test('with no force the membrane is not stationary, and the direction given for it is feasible and descends', async () => {
  const [membrane, problem] = [false, true].map((control) =>
    problemOf(generate('obstacle', { grid: 26, control }).text),
  );
  const x = vectorOf(problem, (await runMethod(membrane, 'auto')).x);
  const engines = await loadEngines({ highs: false });
  const withoutSimplex = { ...engines, openLp: () => expect.unreachable('the LP is solved from the interior') };
  const { B, descent } = finish(classifyPoint(problem, x, { engines: withoutSimplex, depth: 'B' }));
  expect(B).toBe(false);
  const ahead = measure(problem, addScaled(x, 1e-6, vectorOf(problem, descent.direction)));
  expect(ahead.violation).toBeLessThan(1e-9);
  expect((ahead.objective - measure(problem, x).objective) / 1e-6 / descent.slope).toBeCloseTo(1, 3);
});
