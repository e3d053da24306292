import { expect, test } from 'vitest';
import { faultOf } from '../../model/errors.ts';
import { measure } from '../../model/evaluate.ts';
import { lcpOf } from '../../model/questions/recognise-lcp.ts';
import { boxQpOf, standardQpOf } from '../../model/questions/recognise-qp.ts';
import { startOf } from '../../model/problem.ts';
import { quadraticForm } from '../../numerics/dense/matrix.ts';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';
import { generated, matrixCase } from '../../testing/questions.ts';
import { questionAsAmpl } from './ampl.ts';
import { readQuestion } from './read.ts';

function faultIn(text) {
  try {
    readQuestion({ name: 'q.json', text });
  } catch (error) {
    return faultOf(error);
  }
}

test.each([
  ['{"class": "LCP", "M": [[1, 2],\n[3]], "q": [1, 2]}', 'M is ragged: row 2 has 1 entry, but row 1 has 2', 2, 1],
  ['{"class": "LCP", "M": [[1, 2, 3], [4, 5, 6]], "q": [1, 2]}', 'it has 2 rows and 3 columns', 1, 23],
  ['{"class": "LCP", "M": [[1, 2], [3, "x"]], "q": [1, 2]}', 'M[2,2] is not a number: it is "x"', 1, 36],
  ['{"class": "LCP", "M": [[1e999]], "q": [1]}', 'M[1,1] is larger', 1, 25],
  ['{"class": "LCP", "M": [[1]], "q": [1, 2]}', 'q has 2 entries, but M has order 1', 1, 35],
  ['{"class": "LCP", "M": [[1]]}', '"q" is missing', 1, 1],
  ['{"note": {"M": [0]}, "class": "copositivity", "M": [[1, 2], [3, 4]]}', 'M[1,2] is 2 and M[2,1] is 3', 1, 57],
  ['{"class": "EiCP", "A": [[1, 0], [0, 1]], "B": [[1, 2], [2, 1]]}', 'B must be positive definite', 1, 60],
  ['{"class": "EiCP", "A": [[1]], "B": [[0]]}', 'its diagonal entry B[1,1] is 0', 1, 38],
  ['{"class": "SOCEiCP", "A": [[1, 0], [0, 1]], "cones": [2, 1]}', 'add up to 3, but A has order 2', 1, 54],
  ['{"class": "SOCEiCP", "A": [[1]], "cones": [0.5, 0.5]}', 'cone 1 must be a whole number', 1, 44],
  ['{"class": "QCQP"}', 'There is no class of question "QCQP"', 1, 11],
  ['{"class": "LCP",\n "M": [[1 2]]}', 'expected "," or "]", but found "2"', 2, 11],
  ['{"class": "LCP", "M": [[1/3]]}', 'but found "1/3"', 1, 25],
  ['{"class": "LCP", "M": [[1],]}', 'but found "]"', 1, 28],
  ['{"class": "LCP"', 'the end of the file', 1, 16],
  ['[1]', 'A question is a JSON object', 1, 1],
])('%s is refused with its cause and place', (text, cause, line, column) => {
  expect(faultIn(text)).toMatchObject({ kind: 'input', message: expect.stringContaining(cause), line, column });
});

test('a B that is positive definite without being symmetric is taken', () => {
  expect(faultIn('\uFEFF{"class": "eicp", "A": [[1, 0], [0, 1]], "B": [[1, 5], [-5, 1]]}')).toBeUndefined();
});

test.each([
  'alves-ex1',
  'bras-m1',
  'xia-stableqp-g1',
  'judice-eicp-nine',
  'fernandes-soc3',
  'fernandes-soc-apex',
  'box',
])('%s, opened as AMPL, is the same model', (name) => {
  const problem = name === 'box' ? generated('spar-qp', { order: 4 }) : matrixCase(name).problem;
  const model = problemOf(questionAsAmpl(problem.question));
  expect(model.variables.map((v) => v.name)).toEqual(problem.variables.map((v) => v.name));
  startOf(model).forEach((value, j) => expect(value).toBeCloseTo(problem.variables[j].start, 4));
  const random = seededRandom(1);
  for (let k = 0; k < 10; k++) {
    const x = startOf(model).map(() => random.uniform(-1, 2));
    expect(measure(model, x).objective).toBeCloseTo(measure(problem, x).objective, 10);
    expect(measure(model, x).violation).toBeCloseTo(measure(problem, x).violation, 10);
  }
});

test.each([
  'var a; var b; s.t. p: 0 <= a complements 2*a + b - 3 >= 0; s.t. r: 0 <= b complements a - b + 1 >= 0;',
  'var a >= 0; var b >= 0; s.t. p: 0 <= 2*a + b - 3 complements a >= 0; s.t. r: b >= 0 complements a + 1 >= b;',
  `var a; var b; var u; var v; s.t. du: u = 2*a + b - 3; s.t. dv: 2*v + 2*b = 2*a + 2;
   s.t. p: 0 <= u complements a >= 0; s.t. r: 0 <= v complements b >= 0;`,
])('an LCP is recognised in %s', (text) => {
  const problem = problemOf(text);
  const { M, q, pointAt } = lcpOf(problem);
  expect([M.map((row) => [...row]), [...q]]).toEqual([
    [
      [2, 1],
      [1, -1],
    ],
    [-3, 1],
  ]);
  expect(measure(problem, pointAt(Float64Array.of(1.5, 0))).violation).toBe(0);
});

test.each([
  'var a <= 5; s.t. p: 0 <= a complements a - 1 >= 0;',
  'var a; var b; s.t. p: 0 <= a complements b - 1 >= 0;',
  'var a; s.t. p: 0 <= a <= 1 complements a - 2;',
  'var a; minimize f: a; s.t. p: 0 <= a complements a - 1 >= 0;',
])('%s is no plain LCP', (text) => expect(lcpOf(problemOf(text))).toBeUndefined());

test('a QP on a scaled simplex is a standard QP with the same values, and one with only bounds is a box QP', () => {
  const head = 'var a >= 0; var b; maximize f: a*b - 3*a^2 + b + 7; s.t. sign: b >= 0;';
  const problem = problemOf(`${head} s.t. sum2: 2*a + 4*b = 8;`);
  const { Q, scales } = standardQpOf(problem);
  const y = Float64Array.of(0.3, 0.7);
  expect(-quadraticForm(Q, y)).toBeCloseTo(
    measure(
      problem,
      y.map((entry, j) => entry * scales[j]),
    ).objective,
    12,
  );
  expect(standardQpOf(problemOf(`${head} s.t. sum2: 2*a + 4*b = 8; s.t. cap: a <= 1;`))).toBeUndefined();
  expect([...boxQpOf(problemOf(`${head} s.t. c: -2*a >= -6; s.t. d: b <= 1;`)).upper]).toEqual([3, 1]);
});
