import { describe, expect, it } from 'vitest';
import { hasConvexPieces } from '../../model/classify.ts';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { LOCAL_GENERATORS } from './local.ts';

const generated = (id, options = {}) =>
  problemOf(LOCAL_GENERATORS.find((each) => each.id === id).generate(options, seededRandom(1)).text);

describe("the local methods' generators", () => {
  it.each([
    ['mccormick', 58.9346],
    ['himmelblau', 826.2919],
    ['fletcher', 2246.8641],
  ])('give the published value of %s', async (objective, published) => {
    const result = await runMethod(generated('bound-nonlinear', { objective }), 'slpcc', { reset: 1 });
    expect(result.objective).toBeCloseTo(published, 3);
    expect(result.counts.iterations).toBeLessThanOrEqual(15);
  });

  it('give a flat minimum at which slpcc and the verdict agree', async () => {
    const result = await runMethod(generated('bound-nonlinear', { objective: 'powell' }), 'slpcc', { reset: 1 });
    expect(result).toMatchObject({ status: 'stationary', objective: expect.closeTo(0, 8) });
  });

  it.each(['convex', 'indefinite'])('give a %s quadratic that is bounded', async (curvature) => {
    const problem = generated('bound-quadratic', { pairs: 8, curvature });
    expect(hasConvexPieces(problem)).toBe(curvature === 'convex');
    expect((await runMethod(problem, 'slpcc')).status).toBe('stationary');
  });

  it('give a knapsack problem with the optimal value 0', async () => {
    const problem = generated('knapsack-mpec', { items: 2 });
    expect(problem.pairs).toHaveLength(8);
    expect(await runMethod(problem, 'enumerate')).toMatchObject({ status: 'optimal', objective: expect.closeTo(0, 8) });
  });

  it('give an interdiction problem in which the follower packs greedily', async () => {
    const text = LOCAL_GENERATORS.at(-1).generate({ items: 5 }, seededRandom(1)).text;
    const items = [...text.matchAll(/^ {2}(\d+) {2}(\d+) {2}\d+ {2}(\d+)/gm)].map(([, i, profit, weight]) => ({
      i,
      profit: +profit,
      weight: +weight,
    }));
    const { x, objective } = await runMethod(problemOf(text), 'caset');
    let [room, packed] = [items.reduce((total, { weight }) => total + weight / 2, 0), 0];
    for (const { i, profit, weight } of items.sort((a, b) => b.profit / b.weight - a.profit / a.weight)) {
      const share = Math.min(1 - x[`x[${i}]`], room / weight);
      [room, packed] = [room - share * weight, packed + share * profit];
    }
    expect([items.length, objective]).toEqual([5, expect.closeTo(packed, 6)]);
  });

  it.each(['convex', 'indefinite'])('give a quadratic interdiction problem with a %s leader', (leader) => {
    const problem = generated('knapsack-interdiction', { items: 6, leader, follower: 'convex' });
    expect([problem.pairs.length, hasConvexPieces(problem)]).toEqual([19, leader === 'convex']);
  });
});
