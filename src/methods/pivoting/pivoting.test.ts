import { describe, expect, it } from 'vitest';
import { measure } from '../../model/evaluate.ts';
import { seededRandom } from '../../numerics/random.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { randomLpcc } from '../../testing/random-lpcc.ts';
import { runMethod } from '../../testing/run.ts';

const stepsOf = (result) => result.steps;
const pivotsOf = (result) => stepsOf(result).filter((step) => step.pivot?.leaving);
const multipliersOf = ({ table }) =>
  Object.fromEntries(
    table.rows.filter((row) => row[1].startsWith('working')).map((row) => [row[0], +row[2].toFixed(9) + 0]),
  );

describe("Lemke's method", () => {
  const lcp = (first, second) =>
    problemOf(`var a; var b; p: 0 <= a complements ${first} >= 0; q: 0 <= b complements ${second} >= 0;`);

  it('follows an almost complementary path to the solution, from any basis and covering vector', async () => {
    const problem = lcp('2*a + b - 5', 'a + 2*b - 4');
    for (const options of [{}, { covering: 'random' }, { basis: 'start' }]) {
      const result = await runMethod(problem, 'lemke', options, { start: { a: 1, b: 0 } });
      expect(result.x).toEqual({ a: expect.closeTo(2), b: expect.closeTo(1) });
      const path = pivotsOf(result).map((step) => step.pivot);
      expect([path[0].entering, path.at(-1).leaving]).toEqual(['z0', 'z0']);
      path.slice(1).forEach(({ entering }, k) => {
        expect(entering).toBe(path[k].leaving.replace(/[zw]/, (letter) => (letter === 'z' ? 'w' : 'z')));
      });
    }
  });

  it('takes a ray for a proof only if the rows are inconsistent', async () => {
    expect((await runMethod(lcp('a - b - 1', 'b - a - 1'), 'lemke')).status).toBe('infeasible');
    const solvable = lcp('-a + 2*b - 1', '2*a - b - 1');
    expect((await runMethod(solvable, 'lemke')).status).not.toBe('infeasible');
  });
});

describe('pivoting with anticycling', () => {
  it("makes the paper's pivots on its second example, and stops short of the optimum", async () => {
    const result = await runMethod(caseProblem('fang-ex2'), 'pivot');
    const pivots = pivotsOf(result);
    expect(pivots.map(({ values }) => [values.leaves, values.enters, Math.round(values.objective)])).toEqual([
      ['r1', 'x4', 8],
      ['r2', 'H(c1)', 2],
      ['x3', 'H(c2)', -2],
      ['x4', 'r1', -4],
    ]);
    expect(pivots[1].table.rows).toContainEqual(['x4', 'working, held by its partner', -8, '']);
    expect(multipliersOf(stepsOf(result).at(-1))).toEqual({ r1: 1, r3: 0, x5: -1, 'H(c1)': 2, 'H(c2)': 1 });
  });

  it('guards a pair through the extension set', async () => {
    const result = await runMethod(caseProblem('fang-ex3'), 'pivot');
    expect(pivotsOf(result).map(({ values }) => values.edge)).toEqual(['(1, 0, -1)']);
    expect(stepsOf(result).at(-1).table.rows).toContainEqual(['x2', 'extension, kept at 0', '', '']);
    expect(result.objective).toBe(-1);
    const { legend, states } = stepsOf(result).at(-1).roles;
    expect(legend[states[0]]).toBe('at 0 outside it');
  });

  it('proves B-stationarity with other multipliers for each piece', async () => {
    const result = await runMethod(caseProblem('fang-ex1'), 'pivot');
    const found = stepsOf(result)
      .filter((step) => step.values?.settled)
      .map(multipliersOf);
    expect(found).toHaveLength(2);
    expect(found).toContainEqual({ r1: 0.75, r2: 0.25, x1: -2 });
    expect(found).toContainEqual({ r1: 0.25, r2: 0.75, x2: -2 });
    expect(result.message).toMatch(/B-stationary/);
    expect(result.steps.flatMap(({ clause }) => clause?.piece ?? [])).toEqual(['G', 'H']);
  });

  it("needs four pieces where Bland's rule alone cycles, and claims nothing past its cap", async () => {
    const problem = caseProblem('fang-ex4');
    expect(await runMethod(problem, 'pivot')).toMatchObject({ stop: 'converged', counts: { pieces: 4 } });
    expect((await runMethod(problem, 'pivot', { anticycling: false, rule: 'least-index' })).message).toMatch(/cycle/);
    expect((await runMethod(problem, 'pivot', { biactive: 1 })).stop).toBe('stalled');
  });

  it('stays feasible, descends and agrees with the verdict on degenerate models', async () => {
    const random = seededRandom(6);
    const statuses = new Set();
    for (let k = 0; k < 50; k++) {
      const problem = randomLpcc(random);
      const result = await runMethod(problem, 'pivot');
      statuses.add(result.status);
      const walk = stepsOf(result)
        .filter((step) => step.phase === 'Phase III')
        .map(({ x }) => measure(problem, x));
      walk.forEach(({ violation, objective }, i) => {
        expect(violation).toBeLessThan(1e-8);
        expect(objective).toBeLessThan((walk[i - 1]?.objective ?? Infinity) + 1e-8);
      });
      expect(['stationary', 'unbounded', 'infeasible', 'locally-infeasible']).toContain(result.status);
      if (result.status === 'infeasible') expect((await runMethod(problem, 'enumerate')).status).toBe('infeasible');
    }
    expect([...statuses]).toEqual(expect.arrayContaining(['stationary', 'unbounded']));
  });
});
