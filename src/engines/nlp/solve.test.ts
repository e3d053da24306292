import { describe, expect, test } from 'vitest';
import { compile } from '../../model/derivatives/compile.ts';
import { call, constant, power, product, square, sum, variable } from '../../model/expression.ts';
import { clockOf, finish } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { multiplyTransposed } from '../../numerics/sparse.ts';
import { distanceInf, filled, normInf } from '../../numerics/vector.ts';
import { isSolved } from './nlp.ts';
import { solveNlp } from './solve.ts';

const [a, b, c, d] = [0, 1, 2, 3].map(variable);
const times = (...factors) => factors.reduce(product);
const raised = (base, exponent) => power(base, constant(exponent));
const from = (value, target) => square(sum([value], [1], -target));
const FREE = [-Infinity, Infinity];
const POSITIVE = [0, Infinity];

/** `bounds` are [lower, upper] for each variable, and `rows` [lower, body, upper]. */
function programOf(objective, bounds, rows = []) {
  const all = [[-Infinity, objective, Infinity], ...rows];
  const column = (table, k) => Float64Array.from(table, (entry) => entry[k]);
  return {
    functions: compile(
      all.map((row) => row[1]),
      bounds.length,
    ),
    weights: Float64Array.from(all, (_, i) => Number(i === 0)),
    lower: column(bounds, 0),
    upper: column(bounds, 1),
    rowLower: column(all, 0),
    rowUpper: column(all, 2),
  };
}

const solve = (program, x, options = {}) => finish(solveNlp(program, { x: Float64Array.from(x) }, options));

function expectKkt(program, result) {
  const { functions, weights, lower, upper, rowLower, rowUpper } = program;
  const { x, rowDuals, boundDuals } = result;
  expect(isSolved(result), result.status).toBe(true);
  const scale = Math.max(1, normInf(rowDuals), normInf(boundDuals));
  const multipliers = weights.map((weight, i) => weight - rowDuals[i]);
  const gradient = multiplyTransposed(functions.jacobian(x), multipliers);
  expect(distanceInf(gradient, boundDuals)).toBeLessThan(1e-6 * scale);
  function expectComplementary(value, dual, least, most, margin) {
    expect(Math.max(least - value, value - most)).toBeLessThanOrEqual(margin);
    expect(Math.abs(dual) * Math.min(1, dual > 0 ? value - least : most - value)).toBeLessThan(1e-6 * scale);
  }
  x.forEach((value, j) => expectComplementary(value, boundDuals[j], lower[j], upper[j], 0));
  functions.values(x).forEach((value, i) => expectComplementary(value, rowDuals[i], rowLower[i], rowUpper[i], 2e-9));
}

const rosenbrock = sum([square(sum([b, square(a)], [1, -1])), from(a, 1)], [100, 1]);
const hs71 = programOf(sum([times(a, d, sum([a, b, c])), c]), Array(4).fill([1, 5]), [
  [25, times(a, b, c, d), Infinity],
  [40, sum([a, b, c, d].map(square)), 40],
]);

// prettier-ignore
const SOLVABLE = [
  ['Rosenbrock’s valley', programOf(rosenbrock, [FREE, FREE]), [-1.2, 1], 0],
  ['Hock-Schittkowski 71', hs71, [1, 5, 5, 1], 17.0140173],
  ['Hock-Schittkowski 6', programOf(from(a, 1), [FREE, FREE], [[0, sum([b, square(a)], [10, -10]), 0]]), [-1.2, 1], 0],
  ['Hock-Schittkowski 7', programOf(sum([call('log', sum([square(a)], [1], 1)), b], [1, -1]), [FREE, FREE],
    [[4, sum([square(sum([square(a)], [1], 1)), square(b)]), 4]]), [2, 2], -Math.sqrt(3)],
  ['Hock-Schittkowski 15', programOf(rosenbrock, [[-Infinity, 0.5], POSITIVE],
    [[1, times(a, b), Infinity], [0, sum([a, square(b)]), Infinity]]), [0.1, 1], 306.5],
  ['Hock-Schittkowski 39', programOf(sum([a], [-1]), Array(4).fill(FREE),
    [[0, sum([b, raised(a, 3), square(c)], [1, -1, -1]), 0], [0, sum([square(a), b, square(d)], [1, -1, -1]), 0]]),
    [2, 2, 2, 2], -1],
  ['Maratos’ example', programOf(sum([square(a), square(b), a], [2, 2, -1], -2), [FREE, FREE],
    [[1, sum([square(a), square(b)]), 1]]), [Math.cos(0.8), Math.sin(0.8)], -1],
  ['the counterexample of Wächter and Biegler', programOf(a, [FREE, POSITIVE, POSITIVE],
    [[-1, sum([square(a), b], [1, -1]), -1], [1, sum([a, c], [1, -1]), 1]]), [-3, 1, 1], 1],
  ['a concave objective', programOf(sum([square(a), square(b)], [-1, -1]), [[-1, 2], [-1, 3]]), [1, 1], -13],
  ['a repeated equation', programOf(sum([square(a), square(b)]), [FREE, FREE],
    [[2, sum([a, b]), 2], [4, sum([a, b], [2, 2]), 4]]), [5, 0], 2],
  ['more equations than variables', programOf(a, [FREE, FREE],
    [[3, sum([a, b]), 3], [2, times(a, b), 2], [1, square(a), 1]]), [0.5, 3], 1],
  ['a zero objective', programOf(constant(0), [POSITIVE, FREE], [[1, sum([square(a), square(b)]), 1]]), [3, 3], 0],
  ['no variables left', programOf(sum([a, b]), [[1, 1], [2, 2]], [[0, times(a, b), 2]]), [0, 0], 3],
  ['a fixed variable', programOf(square(sum([a, b])), [[1, 1], POSITIVE], [[1, square(a), 1]]), [0, 4], 1],
  ['an equation that leaves no interior', programOf(sum([from(a, 1), from(b, 1), from(c, 1)]),
    [POSITIVE, POSITIVE, FREE], [[0, sum([a, b]), 0]]), [1, 1, 0], 2],
  ['two inequalities that leave no interior', programOf(sum([from(a, 3), square(b)]), [FREE, FREE],
    [[1, sum([a, b]), Infinity], [-Infinity, sum([a, b]), 1]]), [0, 0], 2],
  ['a complementarity row', programOf(sum([from(a, 1), from(b, -1)]), [POSITIVE, POSITIVE],
    [[-Infinity, times(a, b), 0]]), [1, 1], 1],
  ['a step out of the domain', programOf(sum([a, call('log', a)], [1, -1]), [FREE]), [10], 1],
  ['a start out of the domain', programOf(sum([a, call('log', a)], [1, -1]), [FREE]), [0], 1],
  ['a start that is not a number', programOf(from(a, 2), [FREE]), [NaN], 0],
  ['a minimum at the edge of the domain', programOf(sum([raised(a, 1.5), a]), [POSITIVE]), [1], 0],
  ['bad scaling', programOf(sum([from(a, 1), from(b, 1)], [1e8, 1e8]), [FREE, FREE],
    [[-Infinity, sum([a, b], [1e5, 1e5]), 1e5]]), [3, 3], 5e7],
];

describe('a KKT point with the known value is found', () => {
  test.each(SOLVABLE)('for %s', (_, program, x, value) => {
    const result = solve(program, x);
    expectKkt(program, result);
    expect(Math.abs(result.objective - value)).toBeLessThan(1e-6 * (1 + Math.abs(value)));
  });
});

test('random nonconvex programs with a feasible point inside convex rows are solved', () => {
  const random = seededRandom(3);
  for (let trial = 0; trial < 100; trial++) {
    const xs = Array.from({ length: random.integer(1, 10) }, (_, j) => variable(j));
    const mix = (terms) =>
      sum(
        terms,
        terms.map(() => random.normal()),
      );
    const objective = mix(xs.map((x) => times(mix(xs), call('sin', x))));
    const rows = Array.from({ length: random.integer(0, 8) }, (_, i) =>
      i % 3 === 0 ? [0, mix(xs), 0] : [-Infinity, sum([square(mix(xs)), mix(xs)]), random.integer(1, 2)],
    );
    const program = programOf(objective, Array(xs.length).fill([-1, 4]), rows);
    const start = xs.map(() => random.uniform(-5, 5));
    expectKkt(program, solve(program, start));
  }
});

test('disjoint sets are locally infeasible, at the point of least violation', () => {
  const rows = [
    [-Infinity, sum([square(a), square(b)]), 1],
    [3, a, Infinity],
  ];
  const result = solve(programOf(b, [FREE, FREE], rows), [0, 5]);
  expect(result.status).toBe('locally-infeasible');
  expect(distanceInf(result.x, Float64Array.of(1, 0))).toBeLessThan(1e-3);
});

// prettier-ignore
test.each([
  ['crossed bounds', programOf(a, [[1, 0]])],
  ['a crossed row', programOf(a, [FREE], [[1, a, 0]])],
  ['a violated row of fixed variables', programOf(a, [[1, 1]], [[2, square(a), 3]])],
  ['equations that contradict each other', programOf(square(a), [FREE], [[1, a, 1], [2, a, 2]])],
  ['an equation without a root', programOf(a, [FREE], [[-1, square(a), -1]])],
])('a program with %s is locally infeasible', (_, program) => {
  expect(solve(program, [0.5]).status).toBe('locally-infeasible');
});

test('unbounded programs diverge', () => {
  const line = programOf(sum([a], [-1]), [POSITIVE, POSITIVE], [[0, sum([a, b], [1, -1]), 0]]);
  expect(solve(line, [1, 2]).status).toBe('diverged');
  expect(solve(programOf(a, [FREE]), [0]).status).toBe('diverged');
  expect(solve(programOf(sum([square(a)], [-1]), [FREE]), [1]).status).toBe('diverged');
});

test('a function that is defined nowhere fails without an error', () => {
  expect(solve(programOf(call('log', sum([square(a)], [-1], -1)), [FREE]), [1]).status).toBe('failed');
});

test('the limits end a run at a point within the bounds', () => {
  expect(solve(hs71, [9, 9, 9, 9], { iterationLimit: 2 })).toMatchObject({ status: 'iteration-limit', iterations: 2 });
  const late = solve(hs71, [9, 9, 9, 9], { clock: clockOf(() => 0) });
  expect(late.status).toBe('time-limit');
  expect(normInf(late.x)).toBeLessThanOrEqual(5);
});

test('a warm start solves a nearby program in fewer iterations', () => {
  const cold = solve(hs71, [1, 5, 5, 1]);
  const nearby = { ...hs71, rowLower: hs71.rowLower.with(1, 25.1) };
  const warm = finish(solveNlp(nearby, cold));
  expectKkt(nearby, warm);
  expect(warm.iterations).toBeLessThan(cold.iterations);
});

test('runs that share their functions may take turns', () => {
  const programs = [hs71, { ...hs71, upper: hs71.upper.with(0, 1) }, { ...hs71, upper: filled(4, 4.5) }];
  const alone = programs.map((program) => solve(program, [1, 5, 5, 1]));
  const runs = programs.map((program) => solveNlp(program, { x: Float64Array.of(1, 5, 5, 1) }));
  const together = [];
  for (let turn = 0; turn < 300; turn++) together[turn % 3] ??= runs[turn % 3].next().value;
  expect(together).toEqual(alone);
});
