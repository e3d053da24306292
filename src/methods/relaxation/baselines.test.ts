import { describe, expect, it } from 'vitest';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';

const homotopy = (steps) => steps.filter(({ kind }) => kind === 'parameter');
const expectNear = (x, expected, digits = 5) => expected.forEach((value, j) => expect(x[j]).toBeCloseTo(value, digits));

describe("Scholtes' relaxation", () => {
  it('follows sqrt(tau) (1, 1, 4) on fang-ex1, and ends at the origin, which is B but not S', async () => {
    const { steps, verdict, x } = await runMethod(caseProblem('fang-ex1'), 'scholtes');
    for (const step of homotopy(steps).slice(0, 6))
      expectNear(
        step.x,
        [1, 1, 4].map((k) => k * Math.sqrt(step.relaxation)),
      );
    expectNear(Object.values(x), [0, 0, 0], 8);
    expect(verdict).toMatchObject({ B: true, S: false });
  });

  it('tends to a C-stationary point with its multipliers, and says that it is no more', async () => {
    const problem = problemOf(
      'var x := 1; var y := 1; minimize f: x^2 + y^2 - 2*x - 2*y - 3*(x + y) + 50*(x - y)^2; p: 0 <= x complements y >= 0;',
    );
    const { steps } = await runMethod(problem, 'scholtes', { solves: 3 });
    const { x, multipliers } = homotopy(steps).at(-1);
    expectNear(x, [0.1, 0.1]);
    expectNear([multipliers.nu[0], multipliers.xi[0]], [-4.8, -4.8]);
  });

  it('stops sooner when the product is the test', async () => {
    const [byMin, byProduct] = await Promise.all(
      ['min', 'product'].map((test) => runMethod(caseProblem('fang-ex1'), 'scholtes', { test, tolerance: 2e-4 })),
    );
    expect([byMin, byProduct].map(({ steps }) => homotopy(steps).length)).toEqual([9, 5]);
  });

  it('calls an empty model locally infeasible, which is no proof', async () => {
    expect((await runMethod(caseProblem('liu-infeasible'), 'scholtes')).status).toBe('locally-infeasible');
  });
});

describe('the penalty method', () => {
  it.each(['l1', 'linf'])('follows tau (1, 1, 4) on fang-ex1 in the %s norm', async (norm) => {
    const { steps, verdict } = await runMethod(caseProblem('fang-ex1'), 'penalty', { norm });
    for (const step of homotopy(steps).slice(0, 3))
      expectNear(
        step.x,
        [1, 1, 4].map((k) => k * step.values.tau),
      );
    expect(verdict.B).toBe(true);
  });

  it('raises the weight and restarts when a penalty problem is unbounded', async () => {
    const problem = problemOf('var x := 1; var y := 1; minimize f: x^2 + y^2 - 4*x*y; p: 0 <= x complements y >= 0;');
    const { steps, objective, status } = await runMethod(problem, 'penalty');
    expect(homotopy(steps)[0].x).toBeUndefined();
    expect(status).toBe('stationary');
    expect(objective).toBeCloseTo(0, 8);
  });
});

describe('the direct NLP', () => {
  it('solves one NLP', async () => {
    const { steps, status } = await runMethod(caseProblem('nurkanovic-ex2'), 'direct-nlp');
    expect([homotopy(steps).length, status]).toEqual([1, 'stationary']);
  });
});

describe('big-M branch and bound', () => {
  const model = 'var x; var y; minimize f: (x - 5)^2 + (y - 4)^2; p: 0 <= x complements y >= 0;';

  it('finds the better branch, and claims no proof', async () => {
    const result = await runMethod(problemOf(model), 'minlp');
    expect(result).toMatchObject({ status: 'stationary', bound: null });
    expect(result.objective).toBeCloseTo(16, 6);
  });

  it('is misled by too small an M, and the verdict shows it', async () => {
    const result = await runMethod(problemOf(model), 'minlp', { M: 2 });
    expect(result.status).toBe('feasible');
    expect(result.objective).toBeCloseTo(25, 6);
  });
});
