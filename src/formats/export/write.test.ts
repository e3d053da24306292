import { describe, expect, test } from 'vitest';
import { call, product, shifted, sum, variable } from '../../model/expression.ts';
import { allCases } from '../../testing/cases.ts';
import { EVERY_KIND, formatModels } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { differences } from '../../testing/same-problem.ts';
import { readProblem } from '../read.ts';
import { writeProblem } from './write.ts';

const through = (problem, format) => readProblem([{ name: `model.${format}`, text: writeProblem(problem, format) }]);
const free = (name) => ({ name, lower: -Infinity, upper: Infinity, start: 0, integer: false });

describe.each(['mod', 'nl'])('a problem written as %s', (format) => {
  test.each(Object.entries(formatModels()))('reads back the same with %s', (_, problem) => {
    const back = through(problem, format);
    expect(differences(problem, back, { points: 6 })).toEqual([]);
    expect(back.variables.map(({ name }) => name).sort()).toEqual(problem.variables.map(({ name }) => name).sort());
  });

  test('reads back the same for a sample of the cases', () => {
    for (const { model } of allCases().filter((_, k) => k % 25 === 0))
      expect(differences(problemOf(model), through(problemOf(model), format))).toEqual([]);
  });

  test('stays small for a deep graph that doubles at every level', () => {
    let body = variable(0);
    for (let k = 0; k < 600; k++)
      body = k % 200 < 30 ? call('sin', product(body, body)) : call('cos', shifted(body, 1));
    const problem = {
      variables: [free('x')],
      objective: { name: 'f', sense: 'min', body },
      constraints: [],
      pairs: [],
    };
    expect(writeProblem(problem, format).length).toBeLessThan(20_000);
    expect(differences(problem, through(problem, format))).toEqual([]);
  });
});

test('the comparison sees a changed sign, bound, side or sense', () => {
  const changes = [
    ['x[1,2]*lambda', '-x[1,2]*lambda'],
    ['<= 4.5', '<= 4.6'],
    ['lambda - b;', 'b - lambda;'],
    ['maximize', 'minimize'],
  ];
  for (const [from, to] of changes)
    expect(differences(problemOf(EVERY_KIND), problemOf(EVERY_KIND.replace(from, to)))).not.toEqual([]);
});

test('AMPL is written as a person would write it', () => {
  const text = `var x {1..2} >= 0;
var y <= 4, := 1;

var e1 = exp(x[1] + 2*x[2] + y) + 1;

minimize f: (y - 1)^2 + e1/3;

subject to c: e1^2 - x[1]*y <= 7;

subject to p: 0 <= x[2] complements 3 - y >= 0;
`;
  expect(writeProblem(problemOf(text), 'mod')).toBe(text);
});

test('names that a language cannot take are changed, and stay distinct', () => {
  const variables = ['x#1', 'x_1', 'sum', 'λ', '2', 'y(a,1)', 'y(b,1)', 'z[1]', 'z[1,2]', '"; drop'].map(free);
  const body = sum(variables.map((_, j) => variable(j)));
  const back = through(
    { variables, objective: { name: 'x_1', sense: 'min', body }, constraints: [], pairs: [] },
    'mod',
  );
  expect(back.variables.map(({ name }) => name)).toEqual([
    'x_1_',
    'x_1',
    'sum_',
    'lambda',
    'n2',
    "y['a',1]",
    "y['b',1]",
    'z_1',
    'z_1_2',
    'drop',
  ]);
});

test('a Pyomo script gives each pair exactly two finite bounds, under names that Python takes', () => {
  const script = writeProblem(problemOf(EVERY_KIND), 'pyomo');
  expect(script).toContain('m.usual = Complementarity(expr=complements(m.x[1, 1] >= 0, m.x[1, 2] >= 0))');
  expect(script).toContain('complements(pyo.inequality(-1, m.y["a"] + m.lambda_, 2),\n    m.lambda_ - m.b)');
  expect(script).toContain('complements(m.y["b"] <= -2, m.x[2, 1] - 4 <= 0)');
  expect(script).toContain('m.open = pyo.Constraint(expr=m.b - m.x[1, 2] == 0)');
  expect(script).toContain('m.y["b"].setub(-1)');
});

test('a JuMP script keeps a subscript from being interpolated', () => {
  const script = writeProblem(problemOf(EVERY_KIND), 'jump');
  expect(script).toContain('@variable(model, y[["a", "b", "it\'s \\$1"]], upper_bound = 3, start = 0)');
  expect(script).toContain('complements(y["a"] + lambda, lambda - b; lower = -1, upper = 2)');
});

test.each(['lp', 'mps', 'fixed-mps'])('%s refuses what it cannot hold, by its name', (format) => {
  expect(() => writeProblem(formatModels()['every operator'], format)).toThrow(/cannot hold f: it has nonlinear terms/);
  expect(() => writeProblem(problemOf('var x <= 1e25; maximize f: x;'), format)).toThrow(/cannot hold x: .* infinite/);
});

test('fixed MPS rounds no number', () => {
  expect(() => writeProblem(problemOf('var x; minimize f: x/3;'), 'fixed-mps')).toThrow(/room for 12 characters/);
});

test('a copositive program is not passed off as its relaxation', () => {
  const text = JSON.stringify({ class: 'copositive program', C: [[1]], A: [[[1]]], b: [1] });
  expect(() => writeProblem(readProblem([{ name: 'p.json', text }]), 'nl')).toThrow(/finite model/);
});
