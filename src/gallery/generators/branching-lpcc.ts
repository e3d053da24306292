import { wholeOption } from '../../methods/options.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';
import { columnData, inner, listOf, matrixData, matrixOf, mirrored, rounded } from './ampl-data.ts';

const SOURCE = 'Yu, Mitchell and Pang 2019';

type Rows = readonly (readonly number[])[];

const gram = (L: Rows) => L.map((row) => L.map((other) => inner(row, other)));
const matrices = (named: Readonly<Record<string, Rows>>) =>
  Object.entries(named).flatMap(([name, rows]) =>
    rows.some((row) => row.some((entry) => entry !== 0)) ? [matrixData(name, rows)] : [],
  );
const model = (name: string, text: string, data: readonly string[]) => ({
  name: `${name}.mod`,
  text: `${text}\ndata;\n${data.join('\n')}\n`,
});

export const randomLpcc = defineGenerator({
  id: 'random-lpcc',
  title: 'Random LPCC with a planted point',
  source: SOURCE,
  options: {
    pairs: wholeOption(20, 2, 600, 'Pairs', 'A third of them are biactive at the planted point.'),
    leaders: wholeOption(2, 1, 200, 'Leader variables', 'Variables that stand in no pair.'),
    rows: wholeOption(20, 1, 600, 'Rows', 'Ordinary inequalities.'),
    rank: wholeOption(6, 1, 600, 'Rank', 'The rank of the symmetric part of M.'),
    density: {
      type: 'number',
      default: 0.7,
      min: 0.01,
      max: 1,
      label: 'Density',
      help: 'The share of entries that are drawn.',
    },
  },
  generate({ pairs: m, leaders: n, rows: k, rank, density }, random) {
    const sparse = (rows: number, columns: number) =>
      matrixOf(rows, columns, () => (random.uniform() < density ? random.integer(-5, 6) : 0));
    const [x, c, d] = [n, n, m].map((length) => listOf(length, () => random.integer(0, 10)));
    const y = listOf(m, (i) => (i < m / 3 ? random.integer(0, 10) : 0));
    const [A, B, N, L] = [sparse(k, n), sparse(k, m), sparse(m, n), sparse(m, rank)];
    const U = matrixOf(m, m, (i, j) => (j > i ? random.integer(-2, 2) : 0));
    const M = gram(L).map((row, i) => row.map((entry, j) => entry + U[i][j] - U[j][i]));
    const b = listOf(k, (i) => inner(A[i], x) + inner(B[i], y) - random.integer(1, 11));
    const q = listOf(m, (i) => (i < (2 * m) / 3 ? 0 : random.integer(1, 11)) - inner(N[i], x) - inner(M[i], y));
    const text = `set X := 1..${n};  set Y := 1..${m};  set R := 1..${k};
param c {X};  param d {Y};  param b {R};  param q {Y};
param A {R, X} default 0;  param B {R, Y} default 0;  param N {Y, X} default 0;  param M {Y, Y} default 0;
var x {X} >= 0;
var y {Y};
minimize f: sum {j in X} c[j]*x[j] + sum {j in Y} d[j]*y[j];
row {i in R}: sum {j in X} A[i,j]*x[j] + sum {j in Y} B[i,j]*y[j] >= b[i];
pair {i in Y}: 0 <= y[i] complements q[i] + sum {j in X} N[i,j]*x[j] + sum {j in Y} M[i,j]*y[j] >= 0;`;
    return model('random-lpcc', text, [
      columnData({ c }),
      columnData({ d, q }),
      columnData({ b }),
      ...matrices({ A, B, N, M }),
    ]);
  },
});

export const bilevelLpcc = defineGenerator({
  id: 'bilevel-lpcc',
  title: 'Bilevel program with a convex quadratic follower',
  source: SOURCE,
  options: {
    variables: wholeOption(10, 1, 300, 'Variables', 'The leader and the follower each have this many.'),
    leaderRows: wholeOption(5, 1, 300, 'Leader rows', "Inequalities that bind both players' variables."),
    followerRows: wholeOption(10, 1, 300, 'Follower rows', "Inequalities in the follower's problem."),
    rank: wholeOption(5, 1, 300, 'Rank', "The rank of the follower's Hessian."),
  },
  generate({ variables: n, leaderRows: k, followerRows: p, rank }, random) {
    const unit = () => rounded(random.uniform());
    const [c, d, b, g] = [n, n, k, p].map((length) => listOf(length, unit));
    const [A, B, H] = [k, k, p].map((rows) => matrixOf(rows, n, unit));
    const Q = gram(matrixOf(n, rank, () => rounded(random.uniform(-1, 1))));
    const text = `# The follower chooses x >= 0 to minimise x'Qx/2 + v'x subject to Hx >= g.
set J := 1..${n};  set R := 1..${k};  set F := 1..${p};
param c {J};  param d {J};  param b {R};  param g {F};
param A {R, J} default 0;  param B {R, J} default 0;  param H {F, J} default 0;  param Q {J, J} default 0;
var v {J} >= 0, <= 1;
var x {J};
var y {F};
minimize f: sum {j in J} (c[j]*x[j] + d[j]*v[j]);
leader {i in R}: sum {j in J} (A[i,j]*x[j] + B[i,j]*v[j]) >= b[i];
gradient {j in J}: 0 <= x[j] complements sum {k in J} Q[j,k]*x[k] + v[j] - sum {i in F} H[i,j]*y[i] >= 0;
follower {i in F}: 0 <= y[i] complements sum {j in J} H[i,j]*x[j] >= g[i];`;
    return model('bilevel-lpcc', text, [
      columnData({ c, d }),
      columnData({ b }),
      columnData({ g }),
      ...matrices({ A, B, H, Q }),
    ]);
  },
});

/** Q of Yu, Mitchell and Pang: the Gram matrix of a few entries in each row. */
function sparseGram(n: number, random: Random): number[][] {
  return gram(
    listOf(n, (i) => {
      const others = random.shuffled(listOf(n, (j) => j).filter((j) => j !== i)).slice(0, 2);
      return listOf(n, (j) => rounded(j === i ? random.uniform(0.5, 1) : others.includes(j) ? random.uniform() : 0));
    }),
  );
}

/** Q of Jara-Moroni, Pang and Wächter: eigenvalues from 1/2 to 1, and plane rotations until it is this dense. */
function rotatedDiagonal(n: number, density: number, random: Random): number[][] {
  const Q = matrixOf(n, n, (i, j) => (i === j ? 1 - i / (2 * Math.max(1, n - 1)) : 0));
  const filled = () => Q.reduce((count, row) => count + row.filter((entry) => entry !== 0).length, 0);
  while (n > 1 && filled() < Math.min(1, density) * n ** 2) {
    const [i, j] = random.shuffled(listOf(n, (k) => k));
    const angle = random.uniform(0, 2 * Math.PI);
    const turned = (a: number, b: number) => [
      Math.cos(angle) * a + Math.sin(angle) * b,
      Math.cos(angle) * b - Math.sin(angle) * a,
    ];
    for (let k = 0; k < n; k++) [Q[i][k], Q[j][k]] = turned(Q[i][k], Q[j][k]);
    for (const row of Q) [row[i], row[j]] = turned(row[i], row[j]);
  }
  return mirrored(Q.map((row) => row.map((entry) => rounded(entry))));
}

export const inverseQp = defineGenerator({
  id: 'inverse-qp',
  title: 'Inverse quadratic program',
  source: SOURCE,
  options: {
    pairs: wholeOption(15, 1, 1000, 'Pairs', 'The constraints of the quadratic program.'),
    variables: wholeOption(5, 1, 750, 'Variables', 'The variables of the quadratic program.'),
    hessian: {
      type: 'choice',
      default: 'product',
      choices: ['product', 'rotated'],
      label: 'Hessian',
      help: 'A product of sparse matrices, or a rotated diagonal of condition 2, after Jara-Moroni, Pang and Wächter 2016.',
    },
    density: {
      type: 'number',
      default: 0,
      min: 0,
      max: 1,
      label: 'Density',
      help: 'Of the constraints and of a rotated Hessian. 0 means ten entries in a row.',
    },
  },
  generate({ pairs: m, variables: n, hessian, density: given }, random) {
    const density = given || 10 / n;
    const Q = hessian === 'product' ? sparseGram(n, random) : rotatedDiagonal(n, density, random);
    const A = matrixOf(m, n, () => (random.uniform() < density ? rounded(random.uniform()) : 0));
    const x = listOf(n, () => random.normal());
    const sides = listOf(m, () => (random.uniform() < 0.5 ? [random.uniform(0, 10), 0] : [0, random.uniform(0, 10)]));
    const lambda = sides.map(([multiplier]) => multiplier);
    const b = A.map((row, i) => inner(row, x) - sides[i][1]);
    const c = Q.map(
      (row, j) =>
        inner(
          A.map((own) => own[j]),
          lambda,
        ) - inner(row, x),
    );
    const [xo, bo, co] = [x, b, c].map((planted) => planted.map((value) => rounded(value + random.normal())));
    const [X, B, C, L] = [x, b, c, lambda].map((planted) => Math.ceil(10 * Math.max(...planted.map(Math.abs))));
    const text = `# The x, b and c nearest to the observed ones for which x minimises x'Qx/2 + c'x subject to Ax >= b.
set I := 1..${m};  set J := 1..${n};
param xo {J};  param co {J};  param bo {I};  param A {I, J} default 0;  param Q {J, J} default 0;
var x {J} >= ${-X}, <= ${X};  var ex {J} >= 0;
var c {J} >= ${-C}, <= ${C};  var ec {J} >= 0;
var b {I} >= ${-B}, <= ${B};  var eb {I} >= 0;
var lambda {I} <= ${L};
minimize distance: sum {j in J} (ex[j] + ec[j]) + sum {i in I} eb[i];
xAbove {j in J}: x[j] - xo[j] <= ex[j];  xBelow {j in J}: xo[j] - x[j] <= ex[j];
cAbove {j in J}: c[j] - co[j] <= ec[j];  cBelow {j in J}: co[j] - c[j] <= ec[j];
bAbove {i in I}: b[i] - bo[i] <= eb[i];  bBelow {i in I}: bo[i] - b[i] <= eb[i];
stationary {j in J}: sum {k in J} Q[j,k]*x[k] + c[j] = sum {i in I} A[i,j]*lambda[i];
pair {i in I}: 0 <= lambda[i] complements sum {j in J} A[i,j]*x[j] - b[i] >= 0;`;
    return model('inverse-qp', text, [columnData({ xo, co }), columnData({ bo }), ...matrices({ A, Q })]);
  },
});
