import { listed, tabled } from '../../../formats/questions/ampl.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { BoundedQp } from './bounded-qp.ts';

/** Declarations and data of one model in AMPL. */
export interface ModelText {
  readonly model: string;
  readonly data: string;
}

/** The QP in standard form, its KKT conditions as an LPCC (2.5), and those as a MILP (2.6). All have the same optimum. */
export function kktModels(
  { H, f, A, b, U, constant }: BoundedQp,
  V: Vector,
): Record<'qp' | 'lpcc' | 'milp', ModelText> {
  const head = [
    `set I := 1..${f.length};`,
    `set R := 1..${b.length};`,
    'param H {I, I};',
    'param f {I};',
    'param A {R, I};',
    'param b {R};',
  ];
  const data = [tabled('H', H), listed('f', f), ...(b.length > 0 ? [tabled('A', A), listed('b', b)] : [])];
  const offset = constant === 0 ? '' : ` ${constant < 0 ? '-' : '+'} ${Math.abs(constant)}`;
  const rows = 'subject to row {r in R}:\n  sum {j in I} A[r,j] * x[j] = b[r];';
  const kkt = [
    'var x {I} >= 0;\nvar lam {I} >= 0;\nvar mu {R};',
    `minimize value:\n  0.5 * sum {j in I} f[j] * x[j]\n  - 0.5 * sum {r in R} b[r] * mu[r]${offset};`,
    rows,
    'subject to stationary {i in I}:\n  sum {j in I} H[i,j] * x[j] + f[i]\n  + sum {r in R} A[r,i] * mu[r] = lam[i];',
  ];
  const text = (statements: string[], more: string[] = []) => ({
    model: [head.join('\n'), ...statements].join('\n\n'),
    data: [...data, ...more].join('\n\n'),
  });
  const quadratic = `minimize value:\n  sum {i in I, j in I}\n    0.5 * H[i,j] * x[i] * x[j]\n  + sum {j in I} f[j] * x[j]${offset};`;
  const switches = [
    'param U {I};\nparam V {I};\nvar z {I} binary;',
    'subject to on {i in I}:\n  x[i] <= U[i] * z[i];',
    'subject to off {i in I}:\n  lam[i] <= V[i] * (1 - z[i]);',
  ];
  return {
    qp: text(['var x {I} >= 0;', quadratic, rows]),
    lpcc: text([...kkt, 'subject to pair {i in I}:\n  0 <= x[i] complements lam[i] >= 0;']),
    milp: text([...kkt, ...switches], [listed('U', U), listed('V', V)]),
  };
}

export const wholeText = ({ model, data }: ModelText): string => `${model}\n\ndata;\n\n${data}\n`;
