import { BiactiveError } from '../../model/errors.ts';
import { axesOf, blocksOf } from '../../model/questions/cones.ts';
import { rayleigh } from '../../model/questions/pencil.ts';
import type { Eicp, Question, SocEicp } from '../../model/questions/question.ts';
import { range, type Matrix } from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';

/** The question as a model that a person might have written, with the same variables. */
export function questionAsAmpl(question: Question): string {
  switch (question.class) {
    case 'LCP':
      return modelWith('A linear complementarity problem.', { M: question.M }, { q: question.q }, [
        'var z {I};',
        'subject to pair {i in I}:\n  0 <= z[i] complements sum {j in I} M[i,j] * z[j] + q[i] >= 0;',
      ]);
    case 'copositivity':
      return simplexModel(
        'M is copositive if this minimum is at least 0, and strictly so if it is positive.',
        'M',
        question.M,
      );
    case 'standard QP':
      return simplexModel('A standard quadratic program.', 'Q', question.Q);
    case 'box QP':
      return modelWith('A quadratic program on the unit box.', { H: question.H }, { f: question.f }, [
        'var x {I} >= 0, <= 1, := 0.5;',
        'minimize value:\n  0.5 * sum {i in I, j in I} H[i,j] * x[i] * x[j] + sum {i in I} f[i] * x[i];',
      ]);
    case 'EiCP':
      return orthantModel(question);
    case 'SOCEiCP':
      return lorentzModel(question);
    default:
      throw new BiactiveError('unsupported', `A ${question.class} cannot be written as a finite model.`);
  }
}

const simplexModel = (title: string, name: string, Q: Matrix): string =>
  modelWith(title, { [name]: Q }, {}, [
    'var x {I} >= 0, := 1 / n;',
    `minimize value: sum {i in I, j in I} ${name}[i,j] * x[i] * x[j];`,
    'subject to simplex: sum {i in I} x[i] = 1;',
  ]);

const lambdaAt = (question: Eicp | SocEicp, x: Vector) =>
  `var lambda := ${Number(rayleigh(question, x).toPrecision(6))};`;

const orthantModel = (question: Eicp): string =>
  modelWith('An eigenvalue complementarity problem.', { A: question.A, B: question.B }, {}, [
    `var x {I} >= 0, := 1 / n;\n${lambdaAt(question, new Float64Array(question.A.length).fill(1))}`,
    'subject to scale: sum {i in I} x[i] = 1;',
    'subject to pair {i in I}:\n  0 <= x[i] complements sum {j in I} (A[i,j] - lambda * B[i,j]) * x[j] >= 0;',
  ]);

function lorentzModel(question: SocEicp): string {
  const blocks = blocksOf(question.cones);
  const [first, last] = [Float64Array.from(blocks, ({ from }) => from + 1), Float64Array.from(blocks, ({ to }) => to)];
  const inside = (v: string) => `\n  sum {i in axis[k] + 1 .. top[k]} ${v}[i]^2 <= ${v}[axis[k]]^2;`;
  const statements = [
    `# Cone k holds the entries axis[k] .. top[k].\nset K := 1..${blocks.length};\nparam axis {K};\nparam top {K};`,
    [
      `var x {i in I} := sum {k in K: axis[k] = i} 1 / card(K);`,
      lambdaAt(question, axesOf(question.cones)),
      'var w {i in I} = sum {j in I} (lambda * B[i,j] - A[i,j]) * x[j];',
    ].join('\n'),
    [
      'subject to scale: sum {k in K} x[axis[k]] = 1;',
      'subject to x_axis {k in K}: x[axis[k]] >= 0;',
      'subject to w_axis {k in K}: w[axis[k]] >= 0;',
      `subject to x_cone {k in K: top[k] > axis[k]}:${inside('x')}`,
      `subject to w_cone {k in K: top[k] > axis[k]}:${inside('w')}`,
      'subject to orthogonal {k in K}:\n  sum {i in axis[k] .. top[k]} x[i] * w[i] = 0;',
    ].join('\n'),
  ];
  const title = 'An eigenvalue complementarity problem on second-order cones.';
  const text = modelWith(title, { A: question.A, B: question.B }, {}, statements);
  return `${text}\n${listed('axis', first)}\n${listed('top', last)}\n`;
}

function modelWith(
  title: string,
  matrices: Record<string, Matrix>,
  vectors: Record<string, Vector>,
  statements: string[],
): string {
  const declarations = [
    `# ${title}`,
    `param n := ${Object.values(matrices)[0].length};`,
    'set I := 1..n;',
    ...Object.keys(matrices).map((name) => `param ${name} {I, I};`),
    ...Object.keys(vectors).map((name) => `param ${name} {I};`),
  ];
  const data = [
    ...Object.entries(matrices).map(([name, A]) => tabled(name, A)),
    ...Object.entries(vectors).map(([name, v]) => listed(name, v)),
  ];
  return `${[declarations.join('\n'), ...statements, 'data;', ...data].join('\n\n')}\n`;
}

export const listed = (name: string, v: Vector) =>
  `param ${name} := ${Array.from(v, (value, i) => `${i + 1} ${value}`).join(', ')};`;

export function tabled(name: string, A: Matrix): string {
  const cells = [
    ['', ...range(A[0].length).map((j) => `${j + 1}`)],
    ...A.map((row, i) => [`${i + 1}`, ...Array.from(row, String)]),
  ];
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => row[j].length)));
  const [head, ...rows] = cells.map((row) => row.map((cell, j) => cell.padStart(widths[j] + 2)).join(''));
  return `param ${name} :\n${head} :=\n${rows.join('\n')};`;
}
