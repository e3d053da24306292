import { describe, expect, it } from 'vitest';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';

const run = (name, options = {}) => runMethod(caseProblem(name), 'interior-penalty', options);
const inPhase = (steps, wanted) => steps.filter(({ phase }) => phase === wanted);

describe('interior-penalty', () => {
  it('diverges on leyffer-ralph2 with the classic update, with pi still 1, and says so', async () => {
    const result = await run('leyffer-ralph2', { update: 'classic' });
    expect(result.steps.at(-1).say).toContain('run off');
    expect(result).toMatchObject({
      status: 'unknown',
      message: expect.stringContaining('run off to infinity with π = 1.'),
    });
  });

  it('raises pi inside the first barrier problem with the dynamic update, and then follows sqrt(mu / (pi - 2))', async () => {
    const { steps, status } = await run('leyffer-ralph2');
    expect(inPhase(steps, 'raise π')[0].values.k).toBe(1);
    for (const { values } of inPhase(steps, 'lower μ')) {
      const ratio = values.gap / Math.sqrt(values.mu / (values.penalty - 2));
      expect(Math.abs(Math.log2(ratio))).toBeLessThan(0.6);
    }
    expect(status).toBe('stationary');
  });

  it('stalls on leyffer-scale1 until the seventh barrier problem, and finds the threshold 200', async () => {
    const { steps, objective } = await run('leyffer-scale1', { update: 'classic' });
    const [first] = inPhase(steps, 'raise π');
    expect(first.values.k).toBe(7);
    expect([...steps[first.index - 1].x]).toEqual([expect.closeTo(0.00995, 5), expect.closeTo(0.99503, 5)]);
    expect(steps.at(-1).values).toMatchObject({ penalty: 1000, threshold: expect.closeTo(200, 2) });
    expect(objective).toBeCloseTo(1, 6);
  });

  it.each(['kirches-nash1', 'leyffer-scale4', 'fang-ex1'])(
    'stays interior on %s, and justifies every update',
    async (name) => {
      const { steps } = await run(name);
      for (const { values, x } of inPhase(steps, 'Newton step')) {
        expect(values.gap).toBeGreaterThan(0);
        if (name === 'leyffer-scale4') expect(Math.min(...x)).toBeGreaterThan(0);
      }
      for (const { values } of inPhase(steps, 'lower μ')) {
        expect(values.gap).toBeLessThanOrEqual(Math.max(values.mu ** 0.4, 2e-7));
        if (values.mu > 1e-6)
          expect(Math.max(values.dual, values.primal, values.centrality)).toBeLessThanOrEqual(values.mu);
      }
      for (const { values } of inPhase(steps, 'raise π')) {
        expect(values.gap).toBeGreaterThan(values.mu ** 0.4);
        expect(values.products > values.wanted || values.dual <= Math.max(values.mu, 1e-6)).toBe(true);
      }
    },
  );

  it('never changes a fixed pi, which is too small for leyffer-scale4', async () => {
    const { steps, status } = await run('leyffer-scale4', { update: 'fixed' });
    expect([new Set(steps.map(({ values }) => values.penalty)), status]).toEqual([new Set([1e4]), 'unknown']);
  });

  it('labels the end of leyffer-scale4 by its multipliers', async () => {
    const { steps, verdict, objective } = await run('leyffer-scale4');
    const { multipliers, values } = steps.at(-1);
    expect(Math.min(multipliers.nu[0], multipliers.xi[0])).toBeCloseTo(-200, 1);
    expect(values.penalty).toBeGreaterThan(20000);
    // Rounding decides whether the iterates leave the diagonal.
    expect([Math.round(objective), verdict.C, verdict.S]).toEqual(objective < 1.5 ? [1, true, true] : [2, true, false]);
  });

  it('needs an ever larger pi where there are no S-multipliers', async () => {
    const { steps, verdict, objective } = await run('fang-ex1');
    expect(steps.at(-1).values.penalty).toBeGreaterThan(1e6);
    expect([objective, verdict.B, verdict.S]).toEqual([expect.closeTo(0, 5), true, false]);
  });

  it.each([{ update: 'nlp' }, { barrier: 'superlinear' }, { first: 'gradient' }])(
    'solves kirches-nash1 with %o',
    async (options) => {
      expect(await run('kirches-nash1', options)).toMatchObject({
        status: 'stationary',
        objective: expect.closeTo(0, 6),
      });
    },
  );

  it('does not converge past a row that nothing can satisfy', async () => {
    const model = 'var x; var y; minimize f: x + y; c: 0*x >= 1; p: 0 <= x complements y >= 0;';
    expect((await runMethod(problemOf(model), 'interior-penalty')).status).toBe('locally-infeasible');
  });
});
