import { describe, expect, it } from 'vitest';
import { splitForm } from '../../../model/forms/split.ts';
import { nullSpace } from '../../../numerics/dense/spectral.ts';
import { multiply, toDense } from '../../../numerics/sparse.ts';
import { addScaled, dot, norm2 } from '../../../numerics/vector.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';
import { HorizontalForm } from './horizontal.ts';
import { newtonMove } from './moves.ts';
import { System } from './system.ts';

const run = (problem, options = {}) => runMethod(problem, 'pgun', options);
const solved = (steps) => steps.find(({ phase }) => phase === 'solved').values;

describe('pgun', () => {
  it('halves both sides of a lone pair ten times', async () => {
    const { steps, counts, violation } = await run(caseProblem('andreani-pair'));
    steps
      .slice(0, 11)
      .forEach(({ x }, k) => expect([...x]).toEqual([expect.closeTo(2 ** -k, 12), expect.closeTo(2 ** -k, 12)]));
    expect(counts).toEqual({ iterations: 10, newtonSteps: 10, evaluations: 11, trials: 1 });
    expect(solved(steps)).toMatchObject({
      residual: expect.closeTo(9.54e-7, 9),
      gradient: expect.closeTo(1.32e-9, 11),
    });
    expect(violation).toBe(0);
  });

  it("reproduces the paper's rows for scholtes5, and for kth2 with a target", async () => {
    const shared = await run(caseProblem('benko-scholtes5'));
    expect([shared.counts.iterations, solved(shared.steps).residual]).toEqual([11, expect.closeTo(3.37e-7, 9)]);
    const { counts, steps } = await run(caseProblem('andreani-kth2'), { useTarget: true });
    expect(counts.iterations).toBe(2);
    expect(solved(steps)).toMatchObject({ residual: expect.closeTo(6.12e-7, 9), gradient: expect.closeTo(3.54e-7, 9) });
  });

  it('stays interior, along the shortest solutions of the linearised equations', () => {
    const system = new System(new HorizontalForm(splitForm(caseProblem('kirches-nash1'))), () => {});
    let at = system.at(
      system.form.pointOf(
        () => 1,
        () => 0,
      ),
    );
    for (let k = 1; k <= 4; k++) {
      const { kind, to, length } = newtonMove(system, at, k, false, true);
      const d = addScaled(to.z, -1, at.z).map((change) => change / length);
      expect(kind).toBe('Newton');
      expect(norm2(addScaled(at.F, 1, multiply(at.jacobian, d)))).toBeCloseTo(0, 7);
      for (const v of nullSpace(toDense(at.jacobian), d.length)) expect(dot(v, d)).toBeCloseTo(0, 7);
      expect(to.z.every((value, j) => value > system.form.lower[j])).toBe(true);
      at = to;
    }
  });

  it('takes gradient steps to a stationary point of an empty model, and does not call it infeasible', async () => {
    const result = await run(problemOf('var x; var w; e: x + w + 1 = 0; p: 0 <= x complements w >= 0;'), { trials: 1 });
    expect(result).toMatchObject({
      status: 'unknown',
      message: expect.stringContaining('stationary point of the merit function'),
    });
    expect([result.counts.newtonSteps, result.steps.at(-1).values.residual]).toEqual([undefined, expect.closeTo(1, 5)]);
  });

  it('stalls on the diagonal of a symmetric model, and meets the target after a restart', async () => {
    const model = 'var x; var y; maximize f: -((x - 1)^2 + (y - 1)^2) / 2; p: 0 <= x complements y >= 0;';
    const { steps, objective, counts } = await run(problemOf(model), { target: -0.5 });
    const { x } = steps[steps.findIndex(({ phase }) => phase === 'stalled') - 1];
    expect(x[0]).toBeCloseTo(x[1], 9);
    expect(steps.find(({ phase }) => phase === 'restart')).toMatchObject({ jump: true, residual: { target: -0.5 } });
    expect([objective, counts.trials > 1]).toEqual([expect.closeTo(-0.5, 5), true]);
  });

  it.each([{}, { centring: true }, { steps: 'levenberg-marquardt' }, { start: 'given' }])(
    'gives caset its first point with %o',
    async (options) => {
      const problem = caseProblem('kirches-nash1');
      const { x, status } = await run(problem, options);
      const next = await runMethod(problem, 'caset', {}, { start: x });
      expect([status === 'unknown', next.status, next.counts.nodes]).toEqual([false, 'stationary', undefined]);
    },
  );

  it('refuses a target without an objective', async () => {
    await expect(run(caseProblem('andreani-pair'), { target: 1 })).rejects.toThrow('A target needs an objective');
  });
});
