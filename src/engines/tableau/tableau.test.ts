import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { fromDense, multiply, toDense } from '../../numerics/sparse.ts';
import { dot, filled, normInf } from '../../numerics/vector.ts';
import { loadEngines } from '../linear/load.ts';
import { ratioTest } from './ratio-test.ts';
import { Tableau } from './tableau.ts';

const engines = await loadEngines({ highs: false });

function randomBounds(random) {
  const low = random.integer(-3, 1);
  const kinds = [
    [low, Infinity],
    [low, Infinity],
    [low, low + random.integer(0, 6)],
    [-Infinity, low + 4],
    [-Infinity, Infinity],
  ];
  return kinds[random.integer(0, 4)];
}

/** Small integers, so that ties and degenerate vertices are the rule. */
function randomProgram(random, size = 9) {
  const [m, n] = [random.integer(0, size), random.integer(1, size)];
  const vector = (length) => Float64Array.from({ length }, () => (random.uniform() < 0.3 ? 0 : random.integer(-3, 3)));
  const [columns, rows] = [n, m].map((length) => Array.from({ length }, () => randomBounds(random)));
  const side = (bounds, k) => Float64Array.from(bounds, (pair) => pair[k]);
  const matrix = fromDense(
    rows.map(() => vector(n)),
    n,
  );
  return {
    matrix,
    cost: vector(n),
    lower: side(columns, 0),
    upper: side(columns, 1),
    rowLower: side(rows, 0),
    rowUpper: side(rows, 1),
  };
}

const atBounds = (tableau, weights) =>
  weights.reduce((sum, w, v) => (w === 0 ? sum : sum + w * (w > 0 ? tableau.lower(v) : tableau.upper(v))), 0);

/** Checks the status against GLPK, and its evidence against the program. */
function expectSolved(tableau, status, program) {
  const reference = engines.solveLp(program);
  expect(status).toBe(reference.status);
  if (status === 'optimal') {
    expect(dot(program.cost, tableau.point())).toBeCloseTo(reference.objective, 6);
    expect(atBounds(tableau, tableau.duals())).toBeCloseTo(reference.objective, 6);
    expect(normInf(tableau.expand(tableau.duals()).map((c, j) => c - program.cost[j]))).toBeLessThan(1e-8);
  } else if (status === 'infeasible') {
    expect(normInf(tableau.expand(tableau.farkas()))).toBeLessThan(1e-8);
    expect(atBounds(tableau, tableau.farkas())).toBeGreaterThan(1e-6);
  } else {
    const ray = tableau.ray().subarray(0, tableau.columns);
    expect(dot(program.cost, ray)).toBeLessThan(0);
    [...ray, ...multiply(program.matrix, ray)].forEach((slope, v) => {
      if (Math.abs(slope) > 1e-9) expect(Math.abs(slope > 0 ? tableau.upper(v) : tableau.lower(v))).toBe(Infinity);
    });
  }
}

function withBounds(program, variable, [low, high]) {
  const [n, copy] = [program.cost.length, structuredClone(program)];
  if (variable < n) [copy.lower[variable], copy.upper[variable]] = [low, high];
  else [copy.rowLower[variable - n], copy.rowUpper[variable - n]] = [low, high];
  return copy;
}

describe('the tableau', () => {
  it('agrees with GLPK and backs each answer, from cold and after changes of bounds and costs', () => {
    const random = seededRandom(1);
    const seen = new Set();
    for (let round = 0; round < 120; round++) {
      let program = randomProgram(random, round % 10 === 0 ? 30 : 8);
      const tableau = new Tableau(program);
      for (let change = 0; change < 4; change++) {
        const status = tableau.solve();
        seen.add(status);
        expectSolved(tableau, status, program);
        const [variable, bounds] = [random.integer(0, tableau.variables - 1), randomBounds(random)];
        program = withBounds(program, variable, bounds);
        tableau.setBounds(variable, ...bounds);
        if (change === 1) tableau.setCost((program.cost = program.cost.map(() => random.integer(-2, 2))));
        if (change === 2) tableau.refactor();
      }
      tableau.dispose();
    }
    expect([...seen].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
  });

  it('solves inside a trial, and is as before after it', () => {
    const random = seededRandom(2);
    for (let round = 0; round < 150; round++) {
      const program = randomProgram(random, 14);
      const tableau = new Tableau(program);
      const status = tableau.solve();
      const before = [tableau.point(), tableau.basis()];
      const [variable, bounds] = [random.integer(0, tableau.variables - 1), randomBounds(random)];
      tableau.trial(() => {
        tableau.setBounds(variable, ...bounds);
        expectSolved(tableau, tableau.solve(), withBounds(program, variable, bounds));
      });
      expect([tableau.point(), tableau.basis()]).toEqual(before);
      expect(tableau.solve()).toBe(status);
      tableau.dispose();
    }
  });

  it('takes rows in, drops them, and returns to a saved state', () => {
    const random = seededRandom(3);
    for (let round = 0; round < 60; round++) {
      const program = randomProgram(random);
      const tableau = new Tableau(program);
      tableau.solve();
      const restore = tableau.save();
      const cuts = Array.from({ length: 14 }, () => program.cost.map(() => random.integer(-2, 2)));
      const added = cuts.map((cut) => tableau.addRow(cut, -4, Infinity));
      const withCuts = (rows) => ({
        ...program,
        matrix: fromDense([...toDense(program.matrix), ...rows], tableau.columns),
        rowLower: Float64Array.of(...program.rowLower, ...rows.map(() => -4)),
        rowUpper: Float64Array.of(...program.rowUpper, ...rows.map(() => Infinity)),
      });
      expectSolved(tableau, tableau.solve(), withCuts(cuts));
      tableau.removeRows(added.filter((_, k) => k % 2 === 0));
      expectSolved(tableau, tableau.solve(), withCuts(cuts.filter((_, k) => k % 2 === 1)));
      restore();
      expectSolved(tableau, tableau.solve(), program);
    }
  });

  it('stops at a cutoff with duals that justify it', () => {
    const n = 6;
    const matrix = fromDense(Array.from({ length: n }, (_, i) => filled(n, 0).fill(1, i, i + 1)));
    const tableau = new Tableau({
      matrix,
      cost: filled(n, 1),
      lower: filled(n, 0),
      upper: filled(n, 9),
      rowLower: filled(n, 1),
      rowUpper: filled(n, 5),
    });
    expect(tableau.solve({ cutoff: 2.5 })).toBe('cutoff');
    expect(atBounds(tableau, tableau.duals())).toBe(3);
  });

  it("does not cycle on Beale's example, by its own rule or under the lexicographic ratio test", () => {
    const matrix = fromDense([
      [0.25, -8, -1, 9],
      [0.5, -12, -0.5, 3],
      [0, 0, 1, 0],
    ]);
    const cost = Float64Array.of(-0.75, 20, -0.5, 6);
    const program = {
      matrix,
      cost,
      lower: filled(4, 0),
      upper: filled(4, Infinity),
      rowLower: filled(3, -Infinity),
      rowUpper: Float64Array.of(0, 0, 1),
    };
    const [own, manual] = [new Tableau(program), new Tableau(program)];
    expect([own.solve(), own.objective]).toEqual(['optimal', expect.closeTo(-1.25)]);
    const lexicographic = [...manual.basic];
    const gain = (v) => -manual.freedom(v) * manual.reducedCost(v);
    for (let pivots = 0; pivots < 10; pivots++) {
      const entering = manual.nonbasic.reduce((a, b) => (gain(b) > gain(a) ? b : a));
      if (gain(entering) < 1e-9) break;
      const block = ratioTest(manual, entering, manual.freedom(entering), { lexicographic });
      manual.pivot(block.variable, entering, block.bound);
    }
    expect(manual.objective).toBeCloseTo(-1.25);
  });
});
