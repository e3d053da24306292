import { describe, expect, it } from 'vitest';
import { splitForm } from '../../../model/forms/split.ts';
import { finish } from '../../../numerics/clock.ts';
import { filled } from '../../../numerics/vector.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';
import { Iteration } from './iteration.ts';
import { Relaxation } from './relaxation.ts';

const run = (problem, options = {}) => runMethod(problem, 'interior-relaxed', { lastSolve: false, ...options });
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('interior-relaxed', () => {
  it('solves liu-pipa in seven barrier problems, with rho still 1', async () => {
    const { x, counts, steps } = await run(caseProblem('liu-pipa'));
    expect(Object.values(x)).toEqual(near([-1, 0, 2], 6));
    expect([counts.subproblems, counts.iterations, steps.at(-1).values.rho]).toEqual([7, 8, 1]);
    for (const { values } of steps.filter(({ phase }) => phase === 'step')) expect(values.tau).toBe(2 * values.mu);
  });

  it.each([
    ['var x >= 0; var y; minimize f: 2*x - y; p: 0 <= y complements y - x >= 0;', -4.4701e-4],
    [
      'var a; var b := 1; var c; minimize f: a + b - c; r: c <= 4*a; s: c <= 4*b; p: 0 <= a complements b >= 0;',
      -8.9413e-4,
    ],
  ])(
    'ends a multiple of sqrt(theta) too low at a biactive point, which the last solve mends',
    async (model, published) => {
      const { objective, steps, status } = await run(problemOf(model), { rho: 10 });
      expect([objective, steps.at(-2).values.product, status]).toEqual([
        expect.closeTo(published, 7),
        expect.closeTo(2e-7, 9),
        'unknown',
      ]);
      expect(steps.at(-1).values.rho).toBeGreaterThan(1000);
      expect((await run(problemOf(model), { lastSolve: true })).verdict).toMatchObject({ B: true, S: false });
    },
  );

  it.each([
    [1, 0.5, 0.5 + Math.sqrt(0.15), 0.5],
    [0.5, 1, 0.5 - Math.sqrt(0.15), 0.5],
    [1, 1, Math.sqrt(0.1), (Math.sqrt(10) - 1) / 2],
  ])('reaches a branch of liu-relaxation at theta = 0.2 from (%d, %d)', async (x, y, end, multiplier) => {
    const model = 'var x >= 0; var y >= 0; minimize f: ((x - 1)^2 + (y - 1)^2) / 2; relaxed: 2*x*y <= 0.2;';
    const result = await runMethod(problemOf(model), 'interior-relaxed', {}, { start: { x, y } });
    expect([result.x.x, result.verdict.witnesses.S.constraints.relaxed]).toEqual(near([end, multiplier], 4));
  });

  it('diagnoses an infeasible stationary point', async () => {
    const { x, status, steps } = await run(caseProblem('liu-infeasible'));
    expect([Object.values(x), status]).toEqual([near([0, 0, 0], 4), 'locally-infeasible']);
    expect(steps.at(-1)).toMatchObject({ phase: 'infeasible', values: { violation: expect.closeTo(1, 4) } });
    expect(steps.at(-1).values.rho).toBeGreaterThan(1e6);
  });

  it('diagnoses a singular point, and does not call it strongly stationary', async () => {
    const { x, verdict, steps } = await run(caseProblem('liu-singular'));
    expect(Math.hypot(x.x - 1, x.y, x.lam)).toBeLessThan(1e-2);
    expect([steps.at(-1).phase, verdict.S]).toEqual(['singular', false]);
    expect(steps.at(-1).values.rho).toBeGreaterThan(1e3);
  });

  it.each(['liu-pipa', 'kirches-nash1'])('reaches the same point of %s with a limited memory', async (name) => {
    const [dense, limited] = await Promise.all(
      ['dense', 'limited'].map((hessian) => run(caseProblem(name), { hessian, lastSolve: true })),
    );
    expect([limited.status, ...Object.values(limited.x)]).toEqual(['stationary', ...near(Object.values(dense.x), 3)]);
    expect(limited.steps[3].x).not.toEqual(dense.steps[3].x);
  });

  it('gets past equations with dependent gradients', async () => {
    const model =
      'var x; var y; var z; minimize f: (x-1)^2 + (y-2)^2 + z^2; a: x + y + z = 1; b: 2*x + 2*y + 2*z = 2; p: 0 <= x complements y >= 0;';
    expect((await run(problemOf(model), { lastSolve: true })).status).toBe('stationary');
  });

  it.each(['liu-infeasible', 'liu-relaxation', 'kirches-nash1'])(
    'keeps the invariants of Algorithm 1 on %s',
    (name) => {
      const problem = caseProblem(name);
      const [mu, form] = [0.01, splitForm(problem)];
      const relaxation = new Relaxation(form, 2 * mu);
      const s = form.lift(Float64Array.from(problem.variables, ({ start }) => start));
      const point = { s, z: filled(relaxation.inequalities, 1), values: relaxation.functions.values(s) };
      const method = new Iteration(relaxation, relaxation.differentiated(point, filled(relaxation.rows, mu)), 1);
      for (let k = 0; k < 8; k++) {
        const { predicted, curvature } = finish(method.advance(mu));
        expect(predicted).toBeLessThanOrEqual(-curvature / 2 + 1e-9 * (1 + curvature));
        method.at.z.forEach((slack, i) => {
          expect(Math.min(slack, relaxation.row(method.at.values, i) + slack + Number.MIN_VALUE)).toBeGreaterThan(0);
          expect(Math.abs(Math.log10((method.at.multipliers[i] * slack) / mu))).toBeLessThanOrEqual(2 + 1e-9);
        });
      }
    },
  );
});
