import { describe, expect, it, vi } from 'vitest';
import { affineRows, allPieces } from '../../model/pieces.ts';
import { clockOf } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { fromDense, multiply, multiplySymmetric, multiplyTransposed } from '../../numerics/sparse.ts';
import { dot } from '../../numerics/vector.ts';
import { allCases } from '../../testing/cases.ts';
import { problemOf } from '../../testing/models.ts';
import { loadGlpk } from './glpk.ts';
import { loadHighs } from './highs.ts';
import { loadEngines } from './load.ts';
import { openLp, solveLp } from './lp.ts';
import { solveMilp } from './milp.ts';
import { boundsRunAway } from './runaway.ts';

const libraries = { GLPK: await loadGlpk(), HiGHS: await loadHighs() };
const INF = Infinity;

/** Rows are [lower, ...coefficients, upper]; bounds are [lower, upper]. */
function lp(cost, rows, bounds = cost.map(() => [0, INF])) {
  return {
    cost: Float64Array.from(cost),
    matrix: fromDense(
      rows.map((row) => row.slice(1, -1)),
      cost.length,
    ),
    rowLower: Float64Array.from(rows, (row) => row[0]),
    rowUpper: Float64Array.from(rows, (row) => row.at(-1)),
    lower: Float64Array.from(bounds, (b) => b[0]),
    upper: Float64Array.from(bounds, (b) => b[1]),
  };
}

function randomLp(random, n = random.integer(1, 7), m = random.integer(0, 6)) {
  const entries = () => Array.from({ length: n }, () => (random.uniform() < 0.3 ? 0 : random.integer(-4, 4)));
  function range() {
    const [low, high] = [random.integer(-4, 1), random.integer(1, 4)];
    return [
      [low, high],
      [low, high],
      [low, INF],
      [-INF, high],
      [low, low],
      [-INF, INF],
    ][random.integer(0, 5)];
  }
  const rows = Array.from({ length: m }, range).map(([low, high]) => [low, ...entries(), high]);
  return lp(entries(), rows, Array.from({ length: n }, range));
}

/** Feasibility, the gradient equation and a zero duality gap together prove optimality. */
function expectOptimal(program, { x, rowDuals, reducedCosts }, digits = 6) {
  const rows = multiply(program.matrix, x);
  let gap = 0;
  function side(value, dual, low, high) {
    expect(Math.max(low - value, value - high)).toBeLessThan(1e-6);
    if (Math.abs(dual) > 10 ** -digits) gap += dual * (value - (dual > 0 ? low : high));
  }
  rows.forEach((value, i) => side(value, rowDuals[i], program.rowLower[i], program.rowUpper[i]));
  x.forEach((value, j) => side(value, reducedCosts[j], program.lower[j], program.upper[j]));
  expect(gap).toBeCloseTo(0, digits - 1);
  const curvature = program.hessian ? multiplySymmetric(program.hessian, x) : x.map(() => 0);
  multiplyTransposed(program.matrix, rowDuals).forEach((value, j) =>
    expect(value + reducedCosts[j]).toBeCloseTo(program.cost[j] + curvature[j], digits),
  );
}

it('GLPK and HiGHS agree on random LPs, satisfy duality and print nothing', () => {
  const log = vi.spyOn(console, 'log');
  const random = seededRandom(1);
  const seen = new Set();
  for (let trial = 0; trial < 150; trial++) {
    const program = randomLp(random);
    const [a, b] = Object.values(libraries).map((library) => solveLp([library], program));
    expect(a.status).toBe(b.status);
    seen.add(a.status);
    if (a.status === 'optimal') [a, b].forEach((result) => expectOptimal(program, result));
  }
  expect([...seen].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
  expect(log).not.toHaveBeenCalled();
});

it('a warm session answers as a fresh solve does, and forgets each change', () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 20; trial++) {
    const base = randomLp(random, 6, 4);
    const session = openLp([libraries.HiGHS], base);
    for (let step = 0; step < 12; step++) {
      const { cost, lower, upper, rowLower, rowUpper } = randomLp(random, 6, 4);
      const changes = [{ cost }, { lower, upper }, { rowLower, rowUpper }, {}][random.integer(0, 3)];
      const [warm, cold] = [session.solve(changes), solveLp([libraries.GLPK], { ...base, ...changes })];
      expect(warm.status).toBe(cold.status);
      if (cold.status === 'optimal') expect(warm.objective).toBeCloseTo(cold.objective, 7);
    }
    session.dispose();
  }
});

it('a wrong answer from a library is not passed on', () => {
  const solve = () => ({ status: 'optimal', x: Float64Array.of(5), rowDuals: Float64Array.of(0) });
  const liar = { open: () => ({ solve, dispose() {} }) };
  const program = lp([1], [[2, 1, INF]]);
  expect(solveLp([liar], program).status).toBe('failed');
  expect(solveLp([liar, libraries.GLPK], program).objective).toBe(2);
});

describe.each(Object.entries(libraries))('%s', (_, library) => {
  const solve = (program, clock?) => solveLp([library], program, clock);
  const milp = (program, integers, options = {}) => solveMilp([library], { ...program, integers }, options);

  it('takes empty programs, empty rows, crossed bounds and NaN', () => {
    expect(solve(lp([], []))).toMatchObject({ status: 'optimal', objective: 0 });
    expect(solve(lp([], [[1, 2]])).status).toBe('infeasible');
    expect(solve(lp([1], [[1, 0, 2]])).status).toBe('infeasible');
    expect(solve(lp([-1], [[-1, 0, 2]])).status).toBe('unbounded');
    expect(solve(lp([1], [], [[2, 1]])).status).toBe('infeasible');
    expect(solve(lp([1], [], [[0.1 + 0.2, 0.3]])).objective).toBeCloseTo(0.3, 12);
    for (const bad of [lp([NaN], []), lp([1], [[0, NaN, 1]]), lp([1], [[NaN, 1, 1]]), lp([1], [[0, INF, 1]])])
      expect(solve(bad).status).toBe('failed');
  });

  it('keeps tiny coefficients and tiny costs', () => {
    expect(solve(lp([1], [[3e-14, 1e-14, INF]])).objective).toBeCloseTo(3, 9);
    expect(solve(lp([-1e-13], [[0, 1, 4]])).x[0]).toBe(4);
    expect(solve(lp([1, 0], [[1, 1e-13, -1, INF]])).objective / 1e13).toBeCloseTo(1, 9);
    expect(solve(lp([-1, 0], [[-INF, 1e-13, 1, 1]])).objective / 1e13).toBeCloseTo(-1, 9);
  });

  it('answers on every piece of a model whose solution mixes zeros with millions', () => {
    const { model, global } = allCases().find(({ name }) => name === 'lpcc-1-27');
    const problem = problemOf(model);
    const results = [...allPieces(problem)].map((piece) => solve(affineRows(problem).programOn(piece)));
    expect(results.map(({ status }) => status)).not.toContain('failed');
    expect(Math.min(...results.map(({ objective }) => objective ?? INF))).toBeCloseTo(global.objective, 2);
  });

  it('stops when the clock has run out', () => {
    const clock = clockOf(() => 0);
    expect(solve(lp([1], [[2, 1, INF]]), clock).status).toBe('limit');
    expect(milp(lp([1], [[2, 1, INF]]), [0], { clock }).status).toBe('limit');
  });

  it('solves random MILPs as enumeration does', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 40; trial++) {
      const program = randomLp(random, 5, 3);
      program.lower.fill(-0.5, 0, 3);
      program.upper.fill(1.5, 0, 3);
      const values = Array.from({ length: 8 }, (_, bits) => {
        const fix = (bounds) => bounds.map((bound, j) => (j < 3 ? (bits >> j) & 1 : bound));
        const leaf = solveLp([libraries.GLPK], { ...program, lower: fix(program.lower), upper: fix(program.upper) });
        return leaf.objective ?? (leaf.status === 'unbounded' ? -INF : INF);
      });
      const result = milp(program, [0, 1, 2]);
      const value = result.objective ?? { unbounded: -INF, infeasible: INF }[result.status];
      expect(value).toBeCloseTo(Math.min(...values), 7);
    }
  });

  it.each([1e5, 1e6, 1e8])('lets nothing slip through a big-M of %d', (M) => {
    const rows = [
      [3, 2, 1, 0, INF],
      [3, 1, 2, 0, INF],
      [-INF, 1, 0, -M, 0],
      [-INF, 0, 1, M, M],
    ];
    const result = milp(
      lp([1, 1, 0], rows, [
        [0, INF],
        [0, INF],
        [0, 1],
      ]),
      [2],
    );
    expect(result.status).toBe('optimal');
    expect(result.objective).toBeCloseTo(3, 7);
  });

  it('stops at an incumbent that meets the target, and ignores one that is infeasible', () => {
    const program = lp([1], [[1.5, 1, INF]]);
    expect(milp(program, [0], { incumbent: Float64Array.of(4), target: 5 })).toMatchObject({
      status: 'feasible',
      objective: 4,
    });
    expect(milp(program, [0], { incumbent: Float64Array.of(1), target: 1 })).toMatchObject({
      status: 'optimal',
      objective: 2,
    });
  });
});

it.each([true, false])('convex QPs, singular ones too, are solved or have no solution (HiGHS: %s)', async (highs) => {
  const engines = await loadEngines({ highs });
  const random = seededRandom(4);
  const seen = new Set();
  for (let trial = 0; trial < 200; trial++) {
    const linear = randomLp(random);
    const n = linear.cost.length;
    const rank = random.integer(1, n);
    const factor = Array.from({ length: n }, () => Float64Array.from({ length: rank }, () => random.integer(-2, 2)));
    const hessian = fromDense(factor.map((a, i) => factor.map((b, j) => (j <= i ? dot(a, b) : 0))));
    const program = { ...linear, hessian };
    const result = engines.solveQp(program);
    seen.add(result.status);
    if (result.status === 'optimal') expectOptimal(program, result, 4);
    else expect(engines.solveLp(linear).status, `trial ${trial}`).toBe(result.status);
  }
  expect([...seen].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
});

it('a MILP that is stopped early reports its progress and a true bound', () => {
  const random = seededRandom(5);
  const draw = () => Array.from({ length: 22 }, () => random.integer(10, 99));
  const rows = [draw(), draw(), draw()].map((row) => [-INF, ...row, 500]);
  const cost = draw().map((_, j) => -1e-4 * (rows[0][j + 1] + rows[1][j + 1] + rows[2][j + 1]));
  const program = {
    ...lp(
      cost,
      rows,
      cost.map(() => [0, 1]),
    ),
    integers: [...cost.keys()],
  };
  const { objective } = solveMilp([libraries.GLPK], program, {});
  const bounds = [];
  const early = solveMilp([libraries.HiGHS], program, { nodeLimit: 1, onProgress: ({ bound }) => bounds.push(bound) });
  expect(early.status).toBe('feasible');
  for (const bound of [early.bound, bounds.at(-1)]) {
    expect(bound).toBeLessThanOrEqual(objective + 1e-9);
    expect(bound).toBeGreaterThan(1.2 * objective);
  }
});

describe('GLPK', () => {
  // x >= 3 y + 1 and y >= 3 x + 1 made its presolver abort, and x >= y + 1 with y >= x + 1 on integers never end.
  it.each([
    [3, [2]],
    [1, [0, 1]],
  ])('is not asked about bounds that run away', (slope, integers) => {
    const rows = [
      [1, 1, -slope, -1, INF],
      [1, -slope, 1, -1, INF],
    ];
    const program = { ...lp([1, 1, 1], rows), integers };
    expect(boundsRunAway(program)).toBe(true);
    expect(solveMilp([libraries.GLPK], program, {}).status).toBe('infeasible');
    expect(boundsRunAway({ ...program, rowLower: Float64Array.of(-1, -1) })).toBe(false);
  });
});

describe('a small MILP', () => {
  it('is settled where two rows are all but parallel', async () => {
    const tilt = 2 ** -26;
    const rows = [
      [-INF, -3 + 2 * tilt, -2 * tilt, 3 - tilt, -2 - tilt, -2 + 2 * tilt, -2],
      [-4, 0, 0, -3, -1, 0, INF],
      [-2, -3, 0, 3, -2, -2, INF],
    ];
    const bounds = [
      [0, 0],
      [0, 0],
      [0, INF],
      [-3, 1],
      [0, 7],
    ];
    const program = { ...lp([4, 3, 3, -3, -3], rows, bounds), integers: [3, 4] };
    const result = (await loadEngines({ highs: false })).solveMilp(program);
    // The best of the 40 LPs with both integers fixed.
    const values = [-3, -2, -1, 0, 1].flatMap((a) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((b) => {
        const [lower, upper] = [program.lower, program.upper].map((ends) => ends.with(3, a).with(4, b));
        return solveLp([libraries.HiGHS], { ...program, lower, upper }).objective ?? INF;
      }),
    );
    expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(Math.min(...values), 5) });
  });
});
