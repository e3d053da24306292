import { matrixOf, principal } from '../../numerics/dense/matrix.ts';
import { symmetricEigen } from '../../numerics/dense/spectral.ts';
import { defineGenerator } from '../generator.ts';
import { columnData, listOf, matrixData, mirrored, rounded, sparseNormal } from './ampl-data.ts';

const SOURCE = 'Kirches, Larson, Leyffer and Manns 2021';

export const boundQuadratic = defineGenerator({
  id: 'bound-quadratic',
  title: 'Random quadratic over bounds and pairs',
  source: SOURCE,
  options: {
    pairs: {
      type: 'integer',
      default: 20,
      min: 1,
      max: 100,
      label: 'Pairs',
      help: 'There are as many bounded variables as pairs.',
    },
    curvature: {
      type: 'choice',
      default: 'convex',
      choices: ['convex', 'indefinite'],
      label: 'Curvature',
      help: 'An indefinite objective is still convex in the pairs, which keeps it bounded.',
    },
  },
  generate({ pairs, curvature }, random) {
    const H = mirrored(sparseNormal(3 * pairs, 1 / 4, random));
    const convexIn = curvature === 'convex' ? listOf(3 * pairs, (i) => i) : listOf(2 * pairs, (i) => pairs + i);
    const shift = Math.max(0, -symmetricEigen(principal(matrixOf(H), convexIn)).values[0]) + 0.1;
    for (const i of convexIn) H[i][i] = rounded(H[i][i] + shift);
    const lower = listOf(pairs, () => rounded(random.uniform(-10, 10)));
    const upper = lower.map((bound) => rounded(random.uniform(Math.max(0, bound + 0.01), 20)));
    const text = `# A random ${curvature} quadratic of m bounded variables and m pairs, after ${SOURCE}.
param m := ${pairs};
set N := 1..3*m;
param H {N, N} default 0;
param g {N};
param lower {1..m};
param upper {1..m};

var x {N};
minimize f: sum {i in N} x[i] * (g[i] + sum {j in N: H[i,j] != 0} H[i,j] * x[j] / 2);
subject to box {i in 1..m}: lower[i] <= x[i] <= upper[i];
subject to pair {i in 1..m}: 0 <= x[m + i] complements x[2*m + i] >= 0;

data;
${columnData({ lower, upper })}
${columnData({ g: listOf(3 * pairs, () => rounded(random.uniform(-10, 10))) })}
${matrixData('H', H)}
`;
    return { name: `quadratic-${curvature}-${pairs}.mod`, text };
  },
});

/** As the paper prints them: its Himmelblau function lacks the usual square in the first term. */
const FUNCTIONS = {
  fletcher: 'sum {i in 1..n-1} 100 * (x[i+1] - x[i] + 1 - x[i]^2)^2',
  himmelblau: 'sum {i in 1..floor(n/2)} ((x[2*i-1] + x[2*i] - 11)^2 + (x[2*i-1] + x[2*i]^2 - 7)^2)',
  mccormick: 'sum {i in 1..n-1} (-1.5*x[i] + 2.5*x[i+1] + 1 + (x[i] - x[i+1])^2 + sin(x[i] + x[i+1]))',
  powell: `sum {i in 1..floor(n/4)} ((x[4*i-3] + 10*x[4*i-2])^2 + 5*(x[4*i-1] - x[4*i])^2
  + (x[4*i-2] - 2*x[4*i-1])^4 + 10*(x[4*i-3] - x[4*i])^4)`,
  rosenbrock: 'sum {i in 1..n-1} (100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)',
};

const PAIRINGS = { apart: '0 <= x[i] complements x[m + i] >= 0', adjacent: '0 <= x[2*i-1] complements x[2*i] >= 0' };

export const boundNonlinear = defineGenerator({
  id: 'bound-nonlinear',
  title: 'Classical test function over bounds and pairs',
  source: SOURCE,
  options: {
    objective: {
      type: 'choice',
      default: 'himmelblau',
      choices: ['fletcher', 'himmelblau', 'mccormick', 'powell', 'rosenbrock'],
      label: 'Objective',
      help: 'The function to minimise.',
    },
    pairing: {
      type: 'choice',
      default: 'apart',
      choices: ['apart', 'adjacent'],
      label: 'Pairing',
      help: "Whether a pair's members are far apart in x (the paper's class 0) or neighbours (class 1).",
    },
    pairs: {
      type: 'integer',
      default: 20,
      min: 2,
      max: 100_000,
      label: 'Pairs',
      help: 'There are as many bounded variables as pairs.',
    },
    start: { type: 'number', default: 1, min: 0, max: 1e8, label: 'Start', help: 'The first value of every variable.' },
  },
  generate: ({ objective, pairing, pairs, start }) => ({
    name: `${objective}-${pairing}-${pairs}.mod`,
    text: `# The ${objective} function of m pairs and m bounded variables, after ${SOURCE}.
param m := ${pairs};
param n := 3 * m;

var x {1..n} := ${start};
minimize f: ${FUNCTIONS[objective]};
subject to pair {i in 1..m}: ${PAIRINGS[pairing]};
subject to box {i in 2*m+1..n}: 0 <= x[i] <= 1e8;
`,
  }),
});
