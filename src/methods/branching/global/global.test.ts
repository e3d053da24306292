import { describe, expect, it } from 'vitest';
import { verifyCertificate } from '../../../analysis/certificate/verify.ts';
import { randomLpcc } from '../../../gallery/generators/branching-lpcc.ts';
import { finish } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { expectProved } from '../../../testing/exact.ts';
import { problemOf } from '../../../testing/models.ts';
import { randomModel } from '../../../testing/random-models.ts';
import { runMethod } from '../../../testing/run.ts';

const ROUNDS = 25;

describe('global', () => {
  it.each([
    ['linear', {}],
    ['two-sided', { twoSided: true }],
    ['mixed-integer', { integers: true, twoSided: true }],
    ['overlapping', { conflicts: true, integers: true }],
    ['convex quadratic', { quadratic: true, twoSided: true }],
  ])('agrees with enumeration on %s models, and certifies it', async (_, kinds) => {
    const random = seededRandom(6);
    const seen = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      const text = randomModel(random, kinds);
      const truth = await runMethod(problemOf(text), 'enumerate');
      seen.add((await expectProved(problemOf(text), 'global', {}, truth, text)).status);
    }
    expect(seen.size).toBeGreaterThan(1);
  });

  it('hides no big-M', async () => {
    const problem = problemOf('var x; var y <= 1e9; minimize f: -y; p: 0 <= y complements x >= 0;');
    await expectProved(problem, 'global', {}, { status: 'optimal', objective: -1e9 });
  });

  it('keeps the integers of a quadratic model whole', async () => {
    const model = 'var x integer; var y integer; minimize f: (x - 2.6)^2 + (y - 1.3)^2; p: 0 <= x complements y >= 0;';
    await expectProved(problemOf(model), 'global', {}, { status: 'optimal', objective: 0.16 + 1.69 });
  });

  it('proves a constant objective optimal, and solves a model that has none', async () => {
    const body =
      'var x; var y; var z; c: x + y + z = 2; p: 0 <= x complements 1 - x >= 0; q: 0 <= y complements z >= 0;';
    await expectProved(problemOf(`${body} minimize f: 7;`), 'global', {}, { status: 'optimal', objective: 7 });
    await expectProved(problemOf(body), 'global', {}, { status: 'feasible' });
  });

  it('returns a certified bound when it is stopped early', async () => {
    const problem = problemOf(randomLpcc.generate({ pairs: 45, rank: 15 }, seededRandom(1)).text);
    const whole = await runMethod(problem, 'global');
    const part = await runMethod(problem, 'global', { nodes: 2 }, { certificate: true });
    expect([whole.status, part.stop]).toEqual(['optimal', 'iteration-limit']);
    expect(part.bound).toBeLessThan(whole.objective);
    expect(part.objective ?? Infinity).toBeGreaterThan(whole.objective - 1e-6);
    expect(finish(verifyCertificate(problem, part.certificate))).toMatchObject({
      valid: true,
      exact: true,
      claim: 'bound',
    });
  });
});
