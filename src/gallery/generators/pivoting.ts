import { wholeOption } from '../../methods/options.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator, type InstanceGenerator } from '../generator.ts';
import { columnData, inner, listOf, matrixData, mirrored, rounded } from './ampl-data.ts';

const SOURCE = 'Zhang, Han and Pang 2025';

const drawn = (length: number, random: Random, lower = 0, upper = 1) =>
  listOf(length, () => rounded(random.uniform(lower, upper)));
const file = (name: string, ...parts: string[]) => ({ name: `${name}.mod`, text: `${parts.join('\n')}\n` });

export const edgeStandardQp = defineGenerator({
  id: 'nowak-stqp',
  title: 'Standard QP with a given share of convex edges',
  source: `${SOURCE}, after Nowak 1999`,
  options: {
    variables: wholeOption(25, 2, 500, 'Variables', 'The vertices of the simplex.'),
    density: {
      type: 'number',
      default: 0.5,
      min: 0,
      max: 1,
      label: 'Density',
      help: 'The share of edges along which the objective is convex.',
    },
  },
  generate({ variables: n, density }, random) {
    const diagonal = drawn(n, random, 0, 2);
    const bend = () => (random.uniform() < density ? 1 : -1) * random.uniform(0, 10);
    const Q = mirrored(
      listOf(n, (i) => listOf(n, (j) => (i === j ? diagonal[i] : rounded((diagonal[i] + diagonal[j]) / 2 - bend())))),
    );
    const text = `set I := 1..${n};
param Q {I, I} default 0;
var x {I} >= 0, := 1 / ${n};
minimize q: 0.5 * sum {i in I, j in I} Q[i,j]*x[i]*x[j];
simplex: sum {i in I} x[i] = 1;`;
    return file('nowak-stqp', text, 'data;', matrixData('Q', Q));
  },
});

export const quadraticAssignment = defineGenerator({
  id: 'quadratic-assignment',
  title: 'Quadratic assignment as a concave QP',
  source: SOURCE,
  options: { places: wholeOption(4, 2, 15, 'Places', 'As many facilities go to as many places on a grid.') },
  generate({ places: n }, random) {
    const width = Math.ceil(Math.sqrt(n));
    const D = listOf(n, (k) =>
      listOf(n, (l) => Math.abs((k % width) - (l % width)) + Math.abs(Math.floor(k / width) - Math.floor(l / width))),
    );
    const F = mirrored(listOf(n, (i) => listOf(n, (j) => (i === j ? 0 : random.integer(1, 9)))));
    const largestSum = (rows: number[][]) => Math.max(...rows.map((row) => row.reduce((a, b) => a + b)));
    const text = `# The term in a is 0 at every assignment. It makes the objective concave, so that only assignments are local minimisers.
set I := 1..${n};
param F {I, I} default 0;  param D {I, I} default 0;  param a := ${largestSum(F) * largestSum(D) + 1};
var x {I, I} >= 0, <= 1;
minimize cost: sum {i in I, j in I, k in I, l in I} F[i,j]*D[k,l]*x[i,k]*x[j,l] + a * (${n} - sum {i in I, k in I} x[i,k]^2);
facility {i in I}: sum {k in I} x[i,k] = 1;
place {k in I}: sum {i in I} x[i,k] = 1;`;
    return file('quadratic-assignment', text, 'data;', matrixData('F', F), matrixData('D', D));
  },
});

export const inverseAvi = defineGenerator({
  id: 'inverse-avi',
  title: 'Inverse affine variational inequality',
  source: SOURCE,
  options: { pairs: wholeOption(20, 4, 400, 'Pairs', 'There are a quarter as many parameters.') },
  generate({ pairs: m }, random) {
    const n = Math.round(m / 4);
    const Q = listOf(m, () => drawn(m, random));
    const [a, c, e, x] = [drawn(n, random), drawn(n, random, -1, 1), drawn(m, random, -1, 1), drawn(n, random, 0.1, 1)];
    const half = Math.floor(m / 2);
    const y = listOf(m, (i) => (i < half ? (1 + inner(a, x)) / half : 0));
    const q = Q.map((row, i) => (i < half ? 0 : rounded(random.uniform())) - inner(row, y));
    const text = `# y solves the variational inequality of Qy + q on a simplex whose size x sets.
set I := 1..${m};  set J := 1..${n};
param a {J};  param c {J};  param e {I};  param q {I};  param Q {I, I} default 0;
var x {J} >= 0.1, <= 1;
var y {I};
var mu;
minimize f: sum {j in J} c[j]*x[j] + sum {i in I} e[i]*y[i];
size: sum {i in I} y[i] = 1 + sum {j in J} a[j]*x[j];
pair {i in I}: 0 <= y[i] complements sum {k in I} Q[i,k]*y[k] + mu + q[i] >= 0;`;
    return file('inverse-avi', text, 'data;', columnData({ a, c }), columnData({ e, q }), matrixData('Q', Q));
  },
});

export const PIVOTING_GENERATORS: readonly InstanceGenerator[] = [edgeStandardQp, quadraticAssignment, inverseAvi];
