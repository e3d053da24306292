import { wholeOption } from '../../methods/options.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator, type InstanceGenerator } from '../generator.ts';
import { columnData, inner, listOf, matrixData, matrixOf, rounded } from './ampl-data.ts';

type Rows = number[][];

/** min c'x + d'y + |P'(x, y)|^2 / 2  s.t.  Ax + By >= f,  0 <= x <= most,  0 <= y perp q + Nx + My >= 0. */
type Data = Record<'c' | 'd' | 'f' | 'q', number[]> & Record<'A' | 'B' | 'N' | 'M', Rows> & { P?: Rows; most?: number };

const times = (A: Rows, x: readonly number[]) => A.map((row) => inner(row, x));
const flipped = (A: Rows): Rows => matrixOf(A[0].length, A.length, (j, i) => A[i][j]);
const beside = (A: Rows, B: Rows): Rows => A.map((row, i) => [...row, ...B[i]]);

function written(name: string, { c, d, f, q, A, B, N, M, P, most }: Data) {
  const n = c.length;
  const factor = P ? `\nset K := 1..${P[0].length};  param P {1..${n + d.length}, K} default 0;` : '';
  const squares = P ? `\n  + sum {k in K} (sum {j in X} P[j,k]*x[j] + sum {j in Y} P[${n}+j,k]*y[j])^2 / 2` : '';
  const matrices = Object.entries({ A, B, N, M, P: P ?? [] }).filter(([, rows]) => rows.flat().some((a) => a !== 0));
  const data = [columnData({ c }), columnData({ d, q }), columnData({ f })];
  const text = `set X := 1..${n};  set Y := 1..${d.length};  set R := 1..${f.length};
param c {X};  param d {Y};  param f {R};  param q {Y};
param A {R, X} default 0;  param B {R, Y} default 0;  param N {Y, X} default 0;  param M {Y, Y} default 0;${factor}
var x {X} >= 0${most === undefined ? '' : `, <= ${most}`};
var y {Y};
minimize cost: sum {j in X} c[j]*x[j] + sum {j in Y} d[j]*y[j]${squares};
row {i in R}: sum {j in X} A[i,j]*x[j] + sum {j in Y} B[i,j]*y[j] >= f[i];
pair {i in Y}: 0 <= y[i] complements q[i] + sum {j in X} N[i,j]*x[j] + sum {j in Y} M[i,j]*y[j] >= 0;
data;
${[...data, ...matrices.map(([own, rows]) => matrixData(own, rows))].join('\n')}
`;
  return { name: `${name}.mod`, text };
}

const sizes = (pairs: number, leaders: number, rows: number) => ({
  pairs: wholeOption(pairs, 2, 1000, 'Pairs', 'The length of y.'),
  leaders: wholeOption(leaders, 1, 1000, 'Leader variables', 'Variables that stand in no pair.'),
  rows: wholeOption(rows, 1, 1000, 'Rows', 'Ordinary inequalities.'),
});

/** M is a positive diagonal plus a skew matrix, so every x has its y. */
function monotone(n: number, m: number, k: number, density: number, coupled: boolean, random: Random): Data {
  const draw = (lower: number, upper: number, share = 1) =>
    random.uniform() < share ? rounded(random.uniform(lower, upper)) : 0;
  const point = [...listOf(n, () => Math.abs(random.normal())), ...listOf(m, () => Math.max(0, random.normal()))];
  const A = matrixOf(k, n, (i, j) => (j === i % n ? draw(0.01, 1) : draw(0, 1, density)));
  const B = matrixOf(k, m, () => draw(0, 1, coupled ? density : 0));
  const r = random.integer(0, m);
  const E = matrixOf(m, m, (i, j) => (i < r && j >= r ? draw(-1, 1, (2000 - m) / m ** 2) : 0));
  return {
    A,
    B,
    c: listOf(n, () => draw(0, 1)),
    d: listOf(m, () => draw(1, 3)),
    f: times(beside(A, B), point).map((value) => rounded(value - Math.abs(random.normal()))),
    q: listOf(m, () => draw(-20, -10)),
    N: matrixOf(m, n, () => draw(-1, 1)),
    M: matrixOf(m, m, (i, j) => (i === j ? draw(0.001, 2) : E[i][j] - E[j][i])),
  };
}

/** Positive q, N and M force y = 0, which the first row forbids. */
function infeasible(data: Data): Data {
  const positive = (row: number[]) => row.map((entry) => rounded(Math.abs(entry) + 0.01));
  const { A, B, N, M, f, q } = data;
  const first = A[0].map((entry) => -Math.abs(entry));
  const rows = { A: A.with(0, first), B: B.with(0, positive(B[0])), f: f.with(0, 1) };
  return { ...data, ...rows, q: positive(q), N: N.map(positive), M: M.map(positive) };
}

/** Multiples of 1/64, so that a planted point or ray holds without rounding. */
const coarse = (value: number) => Math.round(64 * value) / 64 + 0;

/** Chooses f and q so that a random point is feasible, with y positive just where `held` is false. */
function planted(data: Data, held: readonly boolean[], random: Random) {
  const size = () => coarse(random.uniform(0.1, 2));
  const point = [...data.c.map(size), ...held.map((zero) => (zero ? 0 : size()))];
  const slacks = data.f.map((_, i) => (i % 2 === 0 ? size() : 0));
  const f = times(beside(data.A, data.B), point).map((value, i) => value - slacks[i]);
  const q = times(beside(data.N, data.M), point).map((value, i) => (held[i] ? size() : 0) - value);
  return { data: { ...data, f, q }, point, slacks };
}

export const bendersLpcc = defineGenerator({
  id: 'benders-lpcc',
  title: 'LPCC that is solvable, unbounded or infeasible by design',
  source: 'Hu, Mitchell, Pang, Bennett and Kunapuli 2008; Jara-Moroni, Mitchell, Pang and Wächter 2020',
  options: {
    kind: {
      type: 'choice',
      default: 'monotone',
      choices: ['monotone', 'uncoupled', 'unstructured', 'unbounded-variable', 'unbounded-cost', 'infeasible'],
      label: 'Kind',
      help: 'Monotone has a positive definite M, uncoupled also B = 0, and unstructured a sparse random M.',
    },
    ...sizes(25, 25, 20),
    density: { type: 'number', default: 0.5, min: 0.01, max: 1, label: 'Density', help: 'The density of A and B.' },
  },
  generate({ kind, pairs: m, leaders: n, rows: k, density }, random) {
    let data = monotone(n, m, k, density, ['monotone', 'unstructured'].includes(kind), random);
    const { c, d, A } = data;
    if (kind === 'infeasible') data = infeasible(data);
    if (kind === 'unbounded-variable') data = { ...data, c: c.map((_, j) => (j === 0 ? -1 : 0)), d: d.map(() => 0) };
    if (kind === 'unbounded-cost') {
      const raised = A.map((row) => row.with(0, rounded(row[0] + 0.005)));
      data = { ...data, c: c.map((a) => -Math.max(a, 0.01)), d: d.map((a) => -a), A: raised };
    }
    if (kind === 'unstructured') {
      const M = matrixOf(m, m, () => (random.uniform() < 0.1 ? rounded(random.uniform(-1, 1)) : 0));
      const held = listOf(m, () => random.uniform() < 0.5);
      ({ data } = planted({ ...data, M }, held, random));
    }
    return written('benders-lpcc', data);
  },
});

/** Costs that make a planted point stationary, with multipliers of both signs on the sides that are 0. */
function stationary(start: Data, P: Rows, held: readonly boolean[], random: Random): Data {
  const { data, point, slacks } = planted(start, held, random);
  const n = data.c.length;
  const [onRows, onPairs] = [slacks.map((s) => (s > 0 ? 0 : random.uniform())), held.map(() => 3 * random.normal())];
  const rows = [...beside(data.A, data.B), ...beside(data.N, data.M)];
  const pull = times(flipped(rows), [...onRows, ...onPairs.map((size, i) => (held[i] ? 0 : size))]);
  const bend = times(P, times(flipped(P), point));
  const cost = pull.map((entry, j) => rounded(entry - bend[j] + (j >= n && held[j - n] ? onPairs[j - n] : 0)));
  return { ...data, P, most: 10, c: cost.slice(0, n), d: cost.slice(n) };
}

/** Sets the first column of the data so that the objective falls along a ray. With `violating`, it leaves the first pair. */
function receding(start: Data, P: Rows, held: readonly boolean[], violating: boolean, random: Random): Data {
  const ray = [...start.c.map(() => 1), ...held.map((zero) => (zero ? 0 : 1))];
  const aimed = (left: Rows, right: Rows, slope: (i: number) => number) =>
    times(beside(left, right), ray).map((value, i) => left[i].with(0, left[i][0] + slope(i) - value));
  const none = (rows: Rows) => rows.map(() => []);
  const A = aimed(start.A, start.B, () => random.integer(0, 1));
  const N = aimed(start.N, start.M, (i) => (held[i] || (violating && i === 0) ? 1 : 0));
  const [c] = aimed([start.c], [start.d], () => -1);
  return planted({ ...start, A, N, c, P: flipped(aimed(flipped(P), none(flipped(P)), () => 0)) }, held, random).data;
}

export const bendersQpcc = defineGenerator({
  id: 'benders-qpcc',
  title: 'Convex QPCC that is solvable, unbounded or infeasible by design',
  source: 'After Bai, Mitchell and Pang 2013',
  options: {
    kind: {
      type: 'choice',
      default: 'feasible',
      choices: ['feasible', 'unbounded-relaxation', 'unbounded', 'infeasible'],
      label: 'Kind',
      help: 'Feasible has a planted stationary point. Unbounded-relaxation has a finite optimum all the same.',
    },
    ...sizes(12, 5, 4),
    nullity: wholeOption(
      0,
      0,
      2000,
      'Nullity',
      'How far the rank of Q is below full. Unbounded-relaxation always has 1.',
    ),
  },
  generate({ kind, pairs: m, leaders: n, rows: k, nullity }, random) {
    const normal = (rows: number, columns: number) => matrixOf(rows, columns, () => coarse(random.normal()));
    const [[c], [d], [f], [q]] = [n, m, k, m].map((length) => normal(1, length));
    const start = { c, d, f, q, A: normal(k, n), B: normal(k, m), N: normal(m, n), M: normal(m, m) };
    const P = normal(n + m, Math.max(1, n + m - (kind === 'unbounded-relaxation' ? 1 : nullity)));
    const held = listOf(m, (i) => i > 0 && random.uniform() < 0.5);
    if (kind === 'feasible') return written('benders-qpcc', stationary(start, P, held, random));
    if (kind === 'infeasible') return written('benders-qpcc', infeasible({ ...start, P, most: 10 }));
    return written('benders-qpcc', receding(start, P, held, kind !== 'unbounded', random));
  },
});

export const BENDERS_GENERATORS: readonly InstanceGenerator[] = [bendersLpcc, bendersQpcc];
