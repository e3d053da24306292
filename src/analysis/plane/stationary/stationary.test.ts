import { expect, test } from 'vitest';
import { vectorOf } from '../../../formats/point.ts';
import { finish } from '../../../numerics/clock.ts';
import { distanceInf } from '../../../numerics/vector.ts';
import { allCases } from '../../../testing/cases.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { distanceToShape, fullEffort } from '../../../testing/plane.ts';
import { rankOf } from './rank.ts';
import { findStationary } from './stationary.ts';

const box = [
  [-100, 100],
  [-100, 100],
];
const census = (problem) => finish(findStationary(problem, { axes: [0, 1], box }, fullEffort));
const summary = ({ sets }) =>
  sets.map(({ rank, x, continuum }) => [rank, continuum ? 'continuum' : [...x].map((value) => +value.toFixed(6) + 0)]);

const cases = allCases().filter(
  ({ name, points, model }) =>
    points?.some(({ W }) => W) && !name.startsWith('points-') && model.includes('complements'),
);

test.each(cases)('the known stationary points of $name are found, with their classes', ({ model, points }) => {
  const problem = problemOf(model);
  const { sets } = census(problem);
  for (const point of points.filter(({ W }) => W)) {
    const x = vectorOf(problem, point.at);
    const holding = sets.filter((set) =>
      set.shape ? distanceToShape(set.shape, [x[0], x[1]], box) < 1e-7 : distanceInf(set.x, x) < 1e-5,
    );
    expect(holding.map(({ rank }) => rank)).toContain(rankOf({ feasible: true, ...point }));
  }
});

/** Their optima lie so far out that the last digits decide feasibility. */
const FAR_OUT = ['lpcc-1-27', 'lpcc-1-55'];
const solved = allCases().filter(({ name, global }) => /^[lq]pcc/.test(name) && global?.status === 'optimal');

test.each(solved.filter(({ name }, k) => k % 8 === 0 || FAR_OUT.includes(name)))(
  'a complete list for $name begins with its optimum',
  ({ model, global }) => {
    const { sets, complete } = census(problemOf(model));
    expect(complete).toBe(true);
    expect(sets[0].objective).toBeCloseTo(global.objective, 3);
  },
);

test('a quadratic model gets a complete list', () => {
  const found = census(caseProblem('nurkanovic-ex2'));
  expect(found.complete).toBe(true);
  expect(summary(found)).toEqual([
    ['S', [1, 0]],
    ['S', [0, 1]],
    ['C', [0, 0]],
  ]);
});

test('a cubic model gets a search, without the points that only creep towards its corner', () => {
  const found = census(caseProblem('kirches-ex1'));
  expect(found.complete).toBe(false);
  expect(summary(found)).toEqual([
    ['S', [0, 1]],
    ['M', [0, 0]],
  ]);
});

test('a search does not pass off the neighbour of a singular point as stationary', () => {
  expect(census(caseProblem('liu-singular')).sets).toEqual([]);
});

test('a continuum is one entry, and an end of another class is its own', () => {
  const found = census(problemOf('var x; var y; minimize f: (y - 1)^2; s.t. c: 0 <= x complements y >= 0;'));
  expect(summary(found)).toEqual([
    ['S', [0, 1]],
    ['S', 'continuum'],
    ['M', [0, 0]],
  ]);
});

test('a continuum is cut where its class changes', () => {
  const text = 'var z >= -1, <= 1; var x; var y; minimize f: z*x + z*y; s.t. c: 0 <= x complements y >= 0;';
  const along = census(problemOf(text)).sets.filter(({ x, continuum }) => continuum && x[1] === 0 && x[2] === 0);
  expect(along.map(({ rank, x }) => [rank, Math.sign(x[0])])).toEqual([
    ['S', 1],
    ['C', -1],
  ]);
});
