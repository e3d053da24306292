import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { sentenceOf } from '../steps.ts';
import { cauchyStep } from './cauchy.ts';
import { boundForm } from './form.ts';
import { Hessian } from './hessian.ts';
import { lpccStep } from './lpcc-step.ts';
import { firstIterate } from './start.ts';
import { fromDense } from '../../numerics/sparse.ts';

const iterates = (steps) => steps.flatMap(({ x }) => (x ? [[...x]] : []));

describe('the closed-form LPCC step', () => {
  it.each([
    ['0 <= a complements b >= 0', 0, Infinity],
    ['a <= 1 complements b <= 0', -Infinity, 1],
    ['-1 <= a <= 1 complements b', -1, 1],
  ])('is the best point of a grid over the branches of %s', (pair, low, high) => {
    const { domain } = boundForm(problemOf(`var a; var b; var c >= -1, <= 0.5; p: ${pair};`));
    const grid = Array.from({ length: 25 }, (_, k) => k / 4 - 3);
    const holds = (a, b) => a >= low && a <= high && (b === 0 || (b > 0 && a === low) || (b < 0 && a === high));
    const points = grid.flatMap((a) =>
      grid.flatMap((b) => (holds(a, b) ? [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5].map((c) => [a, b, c]) : [])),
    );
    const inner = points.filter((point) => point.every((value) => Math.abs(value) <= 1.5));
    const random = seededRandom(1);
    for (let trial = 0; trial < 100; trial++) {
      const x = inner[random.integer(0, inner.length - 1)];
      const g = Float64Array.from(x, () => random.normal());
      const radius = random.integer(1, 6) / 4;
      const gain = (point) => x.reduce((total, value, j) => total + g[j] * (value - point[j]), 0);
      const best = Math.max(
        ...points.filter((point) => point.every((value, j) => Math.abs(value - x[j]) <= radius)).map(gain),
      );
      const { point, predicted } = lpccStep(domain, Float64Array.from(x), g, radius);
      expect(holds(point[0], point[1])).toBe(true);
      expect(predicted).toBeCloseTo(best, 12);
      expect(gain(point)).toBeCloseTo(best, 12);
    }
  });
});

describe('the Cauchy path', () => {
  it('turns the corner of a pair and stops at the first minimiser', () => {
    const { domain } = boundForm(problemOf('var a; var b; p: 0 <= a complements b >= 0;'));
    const identity = new Hessian(
      fromDense([
        [1, 0],
        [0, 1],
      ]),
      0,
    );
    const step = cauchyStep(domain, Float64Array.of(1, 0), Float64Array.of(4, -2), identity, 5);
    expect(step.corners(10).map((corner) => [...corner])).toEqual([
      [1, 0],
      [0, 0],
      [0, 2],
    ]);
  });
});

describe('slpcc', () => {
  it('walks round the corner of kirches-ex1 in steps of the reset radius', async () => {
    const { steps, status } = await runMethod(caseProblem('kirches-ex1'), 'slpcc', { reset: 0.5, bqp: false });
    expect(iterates(steps)).toEqual([
      [2, 0],
      [1.5, 0],
      [1, 0],
      [0.5, 0],
      [0, 0.5],
      [0, 1],
    ]);
    expect(steps.map((step) => /turn the corner/.test(sentenceOf(step))).indexOf(true)).toBe(4);
    expect(steps[4].trustRegion.candidates.map((x) => [...x]).sort()).toEqual([
      [0, 0],
      [0, 0.5],
      [0.5, 0],
      [1, 0],
    ]);
    expect(status).toBe('stationary');
  });

  it('halves x1 for ever with SQP steps, and ends at the M-stationary origin', async () => {
    const { steps, verdict } = await runMethod(caseProblem('kirches-ex1'), 'slpcc', { steps: 'sqp' });
    iterates(steps).forEach(([x1, x2], k) => expect([x1 * 2 ** (k - 1), x2]).toEqual([expect.closeTo(1, 9), 0]));
    expect(verdict).toMatchObject({ M: true, B: false });
  });

  it('needs a few iterations on kirches-nash1-sub with BQP steps, and hundreds without', async () => {
    const problem = caseProblem('kirches-nash1-sub');
    const [fast, slow] = [
      await runMethod(problem, 'slpcc'),
      await runMethod(problem, 'slpcc', { bqp: false, tolerance: 1e-5 }),
    ];
    expect(fast.objective).toBeCloseTo(-3.6181640625, 9);
    expect(fast.counts.iterations).toBeLessThanOrEqual(6);
    expect(slow.objective).toBeCloseTo(-3.6181640625, 6);
    expect(slow.counts.iterations).toBeGreaterThan(200);
  });

  it.each([{}, { cauchy: true }, { bqp: false, iterations: 30 }])(
    'keeps the pairs exact, falls, and resets its radius with %o',
    async (options) => {
      const model = `var x {1..12} := 1; minimize f: sum {i in 1..11} (sin(3*i + x[i]) + (x[i] - x[i+1] + cos(i))^2);
      p {i in 1..6}: 0 <= x[i] complements x[6+i] >= 0;`;
      const { steps } = await runMethod(problemOf(model), 'slpcc', options);
      const moves = steps.filter(({ x }) => x);
      expect(moves.length).toBeGreaterThan(4);
      moves.forEach((step, k) => {
        expect(step.violation).toBe(0);
        if (k > 0 && step.values.actual > 1e-12) expect(step.objective).toBeLessThan(moves[k - 1].objective);
      });
      const resets = steps.filter(({ say }) => say.startsWith('The radius is reset'));
      expect(Math.min(...resets.map(({ values }) => values.radius))).toBeGreaterThanOrEqual(2);
    },
  );

  it('keeps the pairs of kirches-nash1 exact in the augmented Lagrangian, unlike the comparison variant', async () => {
    for (const pairs of ['kept', 'penalised']) {
      const { steps, x } = await runMethod(caseProblem('kirches-nash1'), 'slpcc', { pairs });
      expect(Object.values(x)).toEqual([5, 9, 5, 9, 1, 19, 0, 0].map((value) => expect.closeTo(value, 5)));
      expect(steps.some(({ complementarity }) => complementarity > 0)).toBe(pairs === 'penalised');
    }
  });

  it('takes a pair with two bounds without any slack', async () => {
    const model = 'var x; var y; maximize f: -(x - 3)^2 - (y + 1)^2; p: -1 <= x <= 2 complements y;';
    const { x, counts } = await runMethod(problemOf(model), 'slpcc');
    expect([x, counts.subproblems]).toEqual([{ x: 2, y: -1 }, undefined]);
  });

  it('shows a ray when the objective falls without end, with or without equations', async () => {
    for (const row of ['', 'e: z = 2*x + y;']) {
      const model = `var x; var y; var z; minimize f: y - x; ${row} p: 0 <= x complements y >= 0;`;
      expect((await runMethod(problemOf(model), 'slpcc')).status).toBe('unbounded');
    }
  });

  it('scales down a row that starts far from holding', () => {
    const problem = problemOf('var x; var y; var q; far: q + x = 600; near: x + y = 1; p: 0 <= x complements y >= 0;');
    const { residuals } = firstIterate(problem, new Float64Array(3), 10);
    expect([...residuals].map(Math.abs)).toEqual([600 / 64, 1]);
  });

  it('claims no proof on an infeasible model', async () => {
    expect((await runMethod(caseProblem('liu-infeasible'), 'slpcc')).status).toBe('locally-infeasible');
  });
});
