import { sum, variable } from '../../../model/expression.ts';
import type { Problem, Sense } from '../../../model/problem.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { filled, normInf, type Vector } from '../../../numerics/vector.ts';
import { solveGlobally } from '../../branching/global/global.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { retold } from '../../shared/quietly.ts';
import { equalTo, termsFrom, type Row, type Term } from '../../shared/rows.ts';
import type { Step } from '../../steps.ts';
import type { OpenQp } from './bounded-qp.ts';

/** Blocks of nonnegative variables, each with one for every variable of the QP, and then a free one for every row. */
interface Lpcc {
  readonly blocks: readonly string[];
  readonly qp: OpenQp;
  readonly cost: readonly Term[];
  readonly offset: number;
  readonly sense: Sense;
  readonly rows: readonly Row[];
}

/** H v + f + A'mu = the last block, where v begins at `first`. */
function gradientRows({ H, A, size }: OpenQp, first: number, f: Vector, unit: number): Row[] {
  const [slack, mu] = [first + size, first + 2 * size];
  return H.map((row, j) =>
    equalTo(
      [...termsFrom(first, row, 1 / unit), ...A.map((a, i): Term => [mu + i, a[j]]), [slack + j, -1]],
      -f[j] / unit,
    ),
  );
}

const primalRows = ({ A, b }: OpenQp) => A.map((a, i) => equalTo(termsFrom(0, a), b[i]));

/** (2.5) of Xia 2019, with the multipliers in units of the data. */
export function kktLpcc(qp: OpenQp, sense: number): Lpcc {
  const { H, f, b, size, constant } = qp;
  const unit = 2 ** Math.round(Math.log2(Math.max(dense.largestEntry(H), normInf(f)) || 1));
  const cost = [...termsFrom(0, f, sense / 2), ...termsFrom(2 * size, b, (-sense * unit) / 2)];
  const rows = [...primalRows(qp), ...gradientRows(qp, 0, f, unit)];
  return { blocks: ['s', 'λ'], qp, cost, offset: sense * constant, sense: sense > 0 ? 'min' : 'max', rows };
}

/** The least slope (Hs + f)'d from a point s along a ray d with d'Hd = 0. There it is linear: f'd - b'mu. */
export function slopeLpcc(qp: OpenQp): Lpcc {
  const { A, H, f, b, U, size } = qp;
  const moving = U.map((most) => Number(most === Infinity));
  const unit = dense.largestEntry(H) || 1;
  const weights = [f.map((entry, j) => moving[j] * entry), b.map((entry) => -unit * entry)];
  const scale = 1 / (Math.max(...weights.map(normInf)) || 1);
  const rows = [
    ...primalRows(qp),
    ...A.map((a) => equalTo(termsFrom(size, a), 0)),
    equalTo(termsFrom(size, moving), 1),
    ...gradientRows(qp, size, filled(size, 0), unit),
  ];
  const cost = [...termsFrom(size, weights[0], scale), ...termsFrom(3 * size, weights[1], scale)];
  return { blocks: ['s', 'd', 'σ'], qp, cost, offset: 0, sense: 'min', rows };
}

/** The last block is complementary to the sum of the others. `view` turns a step into one of the model. */
export function* solveLpcc(lpcc: Lpcc, context: Context, view: (step: Step) => Step | undefined): Steps<Outcome> {
  const { blocks, qp, cost, offset, sense, rows } = lpcc;
  const { size } = qp;
  const declared = (name: string, lower: number) => ({ name, lower, upper: Infinity, start: 0, integer: false });
  const linear = (columns: ArrayLike<number>, weights?: ArrayLike<number>, constant = 0) =>
    sum(Array.from(columns, variable), weights, constant);
  const last = blocks.length - 1;
  const problem: Problem = {
    variables: [
      ...blocks.flatMap((block) => dense.range(size).map((j) => declared(`${block}${j + 1}`, 0))),
      ...qp.A.map((_, i) => declared(`μ${i + 1}`, -Infinity)),
    ],
    objective: {
      name: 'value',
      sense,
      body: linear(
        cost.map(([j]) => j),
        cost.map(([, weight]) => weight),
        offset,
      ),
    },
    constraints: rows.map(({ indices, values, lower, upper }, i) => ({
      name: `row${i + 1}`,
      body: linear(indices, values),
      lower,
      upper,
    })),
    pairs: dense.range(size).map((j) => ({
      name: `pair${j + 1}`,
      lower: 0,
      upper: Infinity,
      G: linear(dense.range(last).map((k) => k * size + j)),
      H: variable(last * size + j),
    })),
  };
  const run = solveGlobally(problem, { ...context, start: filled(problem.variables.length, 0), certify: false });
  return yield* retold(run, view);
}
