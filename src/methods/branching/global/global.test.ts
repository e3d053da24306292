import { describe, expect, it } from 'vitest';
import { verifyCertificate } from '../../../analysis/certificate/verify.ts';
import { randomLpcc } from '../../../gallery/generators/branching-lpcc.ts';
import { finish } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { expectProved } from '../../../testing/exact.ts';
import { rescaled, wildUnits } from '../../../testing/ill-conditioned.ts';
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

  it.each(['global', 'enumerate'])('as %s, gives the same answers in wild units', async (method) => {
    // These seeds once gave a false answer, or none.
    for (const [kinds, seeds] of [
      [{}, [68, 73, 92, 152, 275, 529, 533]],
      [{ conflicts: true }, [324, 404, 543, 565]],
      [{ quadratic: true }, [7, 15, 18, 40, 54, 75]],
    ]) {
      for (const seed of seeds) {
        const random = seededRandom(seed);
        const problem = problemOf(randomModel(random, kinds));
        const truth = await runMethod(problem, 'global');
        await expectProved(rescaled(problem, wildUnits(random)), method, {}, truth, `seed ${seed}`);
      }
    }
  });

  it('sees where two rows meet at an angle of 1e-10', async () => {
    const model =
      'var x; var y >= 0; minimize f: y; a: x + y >= 1; b: x + (1 - 2^-33)*y <= 0; p: 0 <= y complements 0 >= 0;';
    for (const method of ['global', 'enumerate'])
      await expectProved(problemOf(model), method, {}, { status: 'optimal', objective: 2 ** 33 });
  });

  describe('on independent blocks', () => {
    const copies = (objective, more = '') =>
      problemOf(`set I := 1..40; var x {I}; var y {I}; var k integer >= 0; ${objective};
        a {i in I}: 2*x[i] + y[i] >= 3; b {i in I}: x[i] + 2*y[i] >= 3; c: 2*k >= 3; ${more}
        p {i in I}: 0 <= x[i] complements y[i] >= 0;`);
    const total = 'sum {i in I} (x[i] + y[i])';

    it('adds their trees up, in one certificate', async () => {
      const truth = { status: 'optimal', objective: -115 };
      const { counts, exact } = await expectProved(copies(`maximize f: 7 - k - ${total}`), 'global', {}, truth);
      expect([counts.nodes < 200, exact]).toEqual([true, true]);
    });

    it('agrees with enumeration of each block on random models', async () => {
      const random = seededRandom(11);
      const kinds = [{ twoSided: true }, { integers: true }, { conflicts: true }, {}];
      for (let round = 0; round < 4; round++) {
        const [lines, terms] = [[], []];
        let objective = 0;
        while (terms.length < 5) {
          const text = randomModel(random, kinds[terms.length % 4]).replace(/\b([xcp]\d)/g, `$1_${terms.length}`);
          const [goal, sense, body] = text.match(/(min|max)imize f: (.*);/);
          const own = await runMethod(problemOf(text), 'enumerate');
          if (own.status !== 'optimal') continue;
          const sign = sense === 'min' ? 1 : -1;
          lines.push(text.replace(goal, ''));
          terms.push(`${sign}*(${body})`);
          objective += sign * own.objective;
        }
        const model = `${lines.join('\n')} minimize f: ${terms.join(' + ')};`;
        const { steps } = await expectProved(problemOf(model), 'global', {}, { status: 'optimal', objective }, model);
        expect(steps[0].values.blocks).toBeGreaterThan(4);
      }
    });

    it('lets one block decide that there is no optimum', async () => {
      await expectProved(copies(`minimize f: ${total} - k`), 'global', {}, { status: 'unbounded' });
      const crowded = copies(`minimize f: ${total} - k`, 'd: x[9] + y[9] <= 2.5;');
      await expectProved(crowded, 'global', {}, { status: 'infeasible' });
    });

    it('keeps together what a square joins', async () => {
      const problem = copies(`minimize f: (x[1] + x[2] - 7)^2 + ${total}`);
      expect(await runMethod(problem, 'global')).toMatchObject({
        status: 'optimal',
        objective: expect.closeTo(120.75),
      });
    });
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
