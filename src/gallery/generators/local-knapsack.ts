import { total } from '../../numerics/dense/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';
import { columnData, listOf, matrixData, sparseNormal } from './ampl-data.ts';

export const knapsackMpec = defineGenerator({
  id: 'knapsack-mpec',
  title: 'Subset sum as an LPCC with optimal value 0',
  source: 'Júdice, Sherali, Ribeiro and Faustino 2007',
  options: {
    items: { type: 'integer', default: 20, min: 2, max: 5000, label: 'Items', help: 'n items give 2n + 4 pairs.' },
    share: {
      type: 'number',
      default: 0.5,
      min: 0.01,
      max: 1,
      label: 'Share packed',
      help: 'The share of the items in the planted solution; the paper takes 0.75, 0.5 and 0.25.',
    },
  },
  generate({ items, share }, random) {
    const a = listOf(items, () => random.integer(1, 50));
    const b = total(random.shuffled(a).slice(0, Math.ceil(share * items)));
    const text = `# Which items weigh exactly b together? The answer solves the LCP 0 <= z perp w >= 0. The two sets of pairs
# force z - u = min(z, w), so the objective is 0 exactly at a solution, and there is one.
param n := ${items};
set N := 1..n+2;
param a {1..n};
param b := ${b};
param alpha := sum {i in 1..n} a[i]^2 / 2;
param beta := 4 * alpha;

var z {N} >= 0;
var w {N} >= 0;
var u {N};
var x {N};
minimize gap: sum {i in N} (z[i] - u[i]);
subject to unpacked {i in 1..n}: w[i] = 1 - z[i];
subject to over: w[n+1] = sum {i in 1..n} a[i] * z[i] - b - alpha * z[n+1];
subject to under: w[n+2] = b - sum {i in 1..n} a[i] * z[i] - beta * z[n+2];
subject to smaller {i in N}: 0 <= x[i] complements w[i] - z[i] + u[i] >= 0;
subject to excess {i in N}: 0 <= u[i] complements 1 - x[i] >= 0;

data;
${columnData({ a })}
`;
    return { name: `knapsack-mpec-${items}.mod`, text };
  },
});

/** R'R if convex, else the symmetric part of R, for a sparse normal R. */
function randomHessian(order: number, kind: 'convex' | 'indefinite', random: Random): number[][] {
  const R = sparseNormal(order, Math.min(1, 3 / order), random);
  if (kind === 'indefinite') return R.map((row, i) => row.map((value, j) => (value + R[j][i]) / 2));
  const gram = listOf(order, () => listOf(order, () => 0));
  for (const row of R) {
    const used = row.flatMap((value, j) => (value === 0 ? [] : [j]));
    for (const i of used) for (const j of used) gram[i][j] += row[i] * row[j];
  }
  return gram;
}

export const knapsackInterdiction = defineGenerator({
  id: 'knapsack-interdiction',
  title: "Continuous knapsack interdiction, by the follower's KKT conditions",
  source: 'Shaped like class KP of Flocco, Gabriel, Boomsma, Schmidt and Lejeune 2026',
  options: {
    items: { type: 'integer', default: 15, min: 1, max: 500, label: 'Items', help: 'n items give 3n + 1 pairs.' },
    leader: {
      type: 'choice',
      default: 'linear',
      choices: ['linear', 'convex', 'indefinite'],
      label: "Leader's objective",
      help: 'Whether it gets random quadratic terms, and of which kind.',
    },
    follower: {
      type: 'choice',
      default: 'linear',
      choices: ['linear', 'convex'],
      label: "Follower's objective",
      help: 'Whether it gets a random convex quadratic cost.',
    },
  },
  generate({ items, leader, follower }, random) {
    const [profit, cost, weight] = listOf(3, () => listOf(items, () => random.integer(1, 100)));
    const hessians = {
      ...(leader !== 'linear' && {
        Qx: randomHessian(items, leader, random),
        Qy: randomHessian(items, leader, random),
      }),
      ...(follower !== 'linear' && { Qf: randomHessian(items, follower, random) }),
    };
    const names = Object.keys(hessians);
    const above =
      leader === 'linear' ? '' : '\n  + sum {i in N, j in N} (Qx[i,j] * x[i] * x[j] + Qy[i,j] * y[i] * y[j]) / 2';
    const below = follower === 'linear' ? '' : ' - sum {j in N} Qf[i,j] * y[j]';
    const text = `# A leader blocks the share x of each item, within a budget. A follower then packs the share y for most profit.
# The follower's problem is replaced by its KKT conditions.
set N := 1..${items};
${['param profit {N};', 'param cost {N};', 'param weight {N};', ...names.map((name) => `param ${name} {N, N} default 0;`)].join('\n')}

var x {N} >= 0, <= 1;
var y {N};
var price;        # the multipliers of the follower's four kinds of constraint
var blocked {N};
var whole {N};
var none {N};

minimize packed: sum {i in N} profit[i] * y[i]${above};
subject to budget: sum {i in N} cost[i] * x[i] <= sum {i in N} cost[i] / 2;
subject to stationary {i in N}:
  profit[i]${below} = weight[i] * price + blocked[i] + whole[i] - none[i];
subject to capacity: 0 <= price complements sum {i in N} weight[i] * (1/2 - y[i]) >= 0;
subject to available {i in N}: 0 <= blocked[i] complements 1 - x[i] - y[i] >= 0;
subject to atMostOne {i in N}: 0 <= whole[i] complements 1 - y[i] >= 0;
subject to atLeastZero {i in N}: 0 <= none[i] complements y[i] >= 0;

data;
${[columnData({ profit, cost, weight }), ...Object.entries(hessians).map(([name, Q]) => matrixData(name, Q))].join('\n')}
`;
    return { name: `knapsack-interdiction-${items}.mod`, text };
  },
});
