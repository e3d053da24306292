import { largestEntry, range, vectorFrom, type Matrix } from '../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../numerics/vector.ts';
import { difference, product, scaled, square, sum, variable, type Expression } from '../expression.ts';
import type { Constraint, Pair, Problem, Variable } from '../problem.ts';
import { axesOf, blocksOf } from './cones.ts';
import { conesOf, rayleigh, type EigenQuestion } from './pencil.ts';
import type { BoxQp, CopositiveProgram, Lcp, MatrixQuestion, Question } from './question.ts';
import { barycentre } from './simplex.ts';

const NONNEGATIVE = { lower: 0, upper: Infinity };
const FREE = { lower: -Infinity, upper: Infinity };

/** The question as a model that remembers it. */
export function problemOf(question: MatrixQuestion): Problem {
  return { ...modelOf(question), question };
}

/** The models of these classes hold only some of their rows. No verdict or general method applies. */
const STATED_IN_PART: readonly Question['class'][] = ['copositive program', 'CC-FLP'];

export const isStatedInFull = ({ question }: Problem): boolean => !question || !STATED_IN_PART.includes(question.class);

function modelOf(question: MatrixQuestion): Problem {
  switch (question.class) {
    case 'LCP':
      return lcpModel(question);
    case 'copositivity':
      return simplexModel(question.M);
    case 'standard QP':
      return simplexModel(question.Q);
    case 'box QP':
      return boxModel(question);
    case 'EiCP':
    case 'SOCEiCP':
      return eigenModel(question);
    case 'copositive program':
      return diagonalRelaxation(question);
  }
}

const declare = (name: string, start: Vector, bounds = NONNEGATIVE): Variable[] =>
  Array.from(start, (value, j) => ({ name: `${name}[${j + 1}]`, ...bounds, start: value, integer: false }));

const unknowns = (count: number): Expression[] => range(count).map((j) => variable(j));

const equation = (name: string, body: Expression, value: number): Constraint => ({
  name,
  body,
  lower: value,
  upper: value,
});

const pair = (i: number, G: Expression, H: Expression): Pair => ({ name: `pair[${i + 1}]`, ...NONNEGATIVE, G, H });

/** As n products of a variable and a sum, which is far smaller than n^2 products. */
const form = (M: Matrix, x: Expression[]): Expression => sum(M.map((row, i) => product(x[i], sum(x, row))));

function lcpModel({ M, q }: Lcp): Problem {
  const z = unknowns(q.length);
  const pairs = M.map((row, i) => pair(i, z[i], sum(z, row, q[i])));
  return { variables: declare('z', filled(q.length, 0)), constraints: [], pairs };
}

function simplexModel(Q: Matrix): Problem {
  const x = unknowns(Q.length);
  return {
    variables: declare('x', barycentre(Q.length)),
    objective: { name: 'value', sense: 'min', body: form(Q, x) },
    constraints: [equation('simplex', sum(x), 1)],
    pairs: [],
  };
}

function boxModel({ H, f }: BoxQp): Problem {
  const x = unknowns(f.length);
  return {
    variables: declare('x', filled(f.length, 0.5), { lower: 0, upper: 1 }),
    objective: { name: 'value', sense: 'min', body: sum([form(H, x), sum(x, f)], [0.5, 1]) },
    constraints: [],
    pairs: [],
  };
}

function eigenModel(question: EigenQuestion): Problem {
  const { A, B } = question;
  const cones = conesOf(question);
  const axes = axesOf(cones);
  const start = axes.map((entry) => entry / cones.length);
  const x = unknowns(A.length);
  const lambda = variable(A.length);
  const size = largestEntry(A);
  const sign = question.class === 'EiCP' ? 1 : -1;
  const w = A.map((row, i) => scaled(sign, difference(sum(x, row), product(lambda, sum(x, B[i])))));
  // Squared, the rounding errors of a large w would pass for a violation.
  const shrunk = w.map((entry) => scaled(Math.min(1, 1e3 / size), entry));
  const constraints = [equation('scale', sum(x, axes), 1)];
  const pairs: Pair[] = [];
  blocksOf(cones).forEach(({ from, to }, k) => {
    if (to === from + 1) return void pairs.push(pair(from, x[from], w[from]));
    const depth = (v: Expression[]) => difference(square(v[from]), sum(v.slice(from + 1, to).map(square)));
    constraints.push(
      { name: `x_cone[${k + 1}]`, body: depth(x), ...NONNEGATIVE },
      { name: `w_axis[${k + 1}]`, body: w[from], ...NONNEGATIVE },
      { name: `w_cone[${k + 1}]`, body: depth(shrunk), ...NONNEGATIVE },
      equation(`orthogonal[${k + 1}]`, sum(x.slice(from, to).map((entry, j) => product(entry, w[from + j]))), 0),
    );
  });
  const variables = [
    ...declare('x', start).map((declared, j) => (axes[j] ? declared : { ...declared, ...FREE })),
    { name: 'lambda', ...FREE, start: rayleigh(question, start), integer: false },
  ];
  return { variables, constraints, pairs };
}

function diagonalRelaxation({ C, A, b }: CopositiveProgram): Problem {
  const y = unknowns(b.length);
  const diagonal = (i: number) =>
    sum(
      y,
      vectorFrom(A.length, (k) => -A[k][i][i]),
      C[i][i],
    );
  return {
    variables: declare('y', filled(b.length, 0), FREE),
    objective: { name: 'value', sense: 'max', body: sum(y, b) },
    constraints: C.map((_, i) => ({ name: `diagonal[${i + 1}]`, body: diagonal(i), ...NONNEGATIVE })),
    pairs: [],
  };
}

/** C - sum y_i A_i. */
export const slackMatrix = ({ C, A }: Pick<CopositiveProgram, 'C' | 'A'>, y: Vector): Matrix =>
  C.map((row, i) => row.map((entry, j) => A.reduce((rest, Ak, k) => rest - y[k] * Ak[i][j], entry)));
