import { describe, expect, it } from 'vitest';
import { solve } from '../../library/solve.ts';
import { startOf } from '../../model/problem.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { startNumbered } from './starts.ts';
import { Tally } from './tally.ts';

const run = (problem, options = {}, request = {}) => runMethod(problem, 'multistart', options, request);
/** Local optima at (2, 0) and (0, 1). The start is the worse one. */
const twoBranches = (goal = 'minimize f:') =>
  problemOf(`var x; var y := 1; ${goal} ((x - 2)^2 + (y - 1)^2); p: 0 <= x complements y >= 0;`);

describe('the starts', () => {
  const startsOf = (problem, seed = 1) =>
    Array.from({ length: 40 }, (_, k) => startNumbered(k, problem, startOf(problem), { seed, spread: 3 }));

  it('keep to bounds, whether declared or stated by a row or a pair, and to whole numbers', () => {
    const problem = problemOf(
      'var a >= -1, <= 0.5; var b := 100; var c; var d; var k integer; r: 2*d <= 1; p: 1 <= c complements -d >= 0;',
    );
    const [first, ...others] = startsOf(problem);
    expect(first).toEqual(startOf(problem));
    for (const [a, b, c, d, k] of others)
      expect([a >= -1 && a <= 0.5, Math.abs(b - 100) <= 300, c >= 1, d <= 0, k % 1 === 0]).not.toContain(false);
    expect(Math.max(...others.map(([, b]) => b))).toBeGreaterThan(300);
  });

  it('lie where the model has a value, and change with the seed', () => {
    const problem = problemOf('var x := 0.5; var y; minimize f: log(x) + sqrt(1 - x - y);');
    for (const [x, y] of startsOf(problem)) expect(x > 0 && x + y <= 1).toBe(true);
    expect(new Set([1, 2].flatMap((seed) => startsOf(problem, seed).map(([x]) => x))).size).toBe(79);
  });
});

describe('multistart', () => {
  it.each([
    ['minimize f:', 1],
    ['maximize f: -', -1],
  ])('finds both local optima under "%s", and claims no more than stationarity', async (goal, sign) => {
    const { endPoints, status, bound, x, steps } = await run(twoBranches(goal), { method: 'slpcc', starts: 8 });
    expect(endPoints.map((end) => [end.place, end.class, sign * end.objective])).toEqual([
      [2, 'S', expect.closeTo(1, 8)],
      [1, 'S', expect.closeTo(4, 8)],
    ]);
    expect(endPoints[0].count + endPoints[1].count).toBe(8);
    expect([status, bound, x]).toEqual(['stationary', null, endPoints[0].x]);
    expect(steps.filter((step) => step.x).map(({ objective }) => Math.round(sign * objective))).toEqual([4, 1]);
    const alone = await runMethod(twoBranches(goal), 'slpcc', {}, { start: endPoints[0].start });
    expect(alone.x).toEqual(x);
  });

  it('keeps auto near each start, so that it too finds both', async () => {
    const { endPoints } = await run(twoBranches(), { starts: 6 });
    expect(endPoints.map(({ objective }) => objective)).toEqual([expect.closeTo(1, 6), expect.closeTo(4, 6)]);
  });

  it('gives the same answer for the same seed', async () => {
    const ends = async (seed) => (await run(twoBranches(), { starts: 3, seed })).endPoints;
    expect(await ends(7)).toEqual(await ends(7));
  });

  it('reports an end that is only M-stationary as that', async () => {
    const { endPoints, status } = await run(caseProblem('benko-quartic'), { method: 'sqp', starts: 1 });
    expect([endPoints[0].class, status]).toEqual(['M', 'feasible']);
  });

  it('ends at the first proof of unboundedness or infeasibility, and claims neither without one', async () => {
    const pair = 'p: 0 <= x complements y >= 0;';
    const endless = await run(problemOf(`var x; var y; minimize f: -x - y; ${pair}`));
    expect([endless.status, endless.steps.length]).toEqual(['unbounded', 2]);
    const empty = problemOf(`var x; var y; minimize f: x; r: x >= 1; s: y >= 1; ${pair}`);
    expect((await run(empty, { method: 'caset' })).status).toBe('infeasible');
    const tried = await run(empty, { method: 'sqp', starts: 3 });
    expect([tried.status, tried.message]).toEqual(['locally-infeasible', expect.stringContaining('may still be one')]);
  });

  it('keeps what it has found when it is stopped', async () => {
    const stopper = new AbortController();
    const { stop, endPoints, objective } = await solve(twoBranches(), {
      method: 'multistart',
      options: { starts: 1000 },
      signal: stopper.signal,
      onSteps: (steps) => steps.at(-1).index > 2 && stopper.abort(),
    });
    expect([stop, objective]).toEqual(['cancelled', endPoints[0].objective]);
    expect(endPoints.reduce((total, { count }) => total + count, 0)).toBeLessThan(1000);
  });

  it('refuses what its inner method refuses, and a method that is not local', async () => {
    await expect(run(caseProblem('liu-infeasible'), { method: 'caset' })).rejects.toThrow('linear constraints');
    await expect(run(twoBranches(), { method: 'global' })).rejects.toThrow('must be one of auto');
  });

  it('prefers a B-stationary point to one that is lower only by its violation, but not to a truly better one', () => {
    const tally = new Tally({ variables: ['x'], sense: 'min', method: 'auto', starts: 4 });
    const bestAfter = (rank, objective) => {
      const end = { x: Float64Array.of(objective), rank, objective, violation: rank === 'infeasible' ? 1 : 0 };
      tally.add({ number: 0, from: end.x, claim: {}, status: 'feasible', end, isCutOff: false });
      return tally.best.end.rank;
    };
    expect([bestAfter('none', -1e-5), bestAfter('B', 0), bestAfter('infeasible', -9), bestAfter('C', -1)]).toEqual([
      'none',
      'B',
      'B',
      'C',
    ]);
  });
});
