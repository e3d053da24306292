import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';

/** Sums over the vector v[1..n]. */
const OBJECTIVES = {
  rosenbrock: 'sum {i in 1..n-1} (100*(v[i+1] - v[i]^2)^2 + (1 - v[i])^2)',
  fletcher: 'sum {i in 1..n-1} 100*(v[i+1] - v[i] + 1 - v[i]^2)^2',
  mccormick: 'sum {i in 1..n-1} (-1.5*v[i] + 2.5*v[i+1] + 1 + (v[i] - v[i+1])^2 + sin(v[i] + v[i+1]))',
  powell:
    'sum {i in 1..n-3 by 4} ((v[i] + 10*v[i+1])^2 + 5*(v[i+2] - v[i+3])^2 + (v[i+1] - 2*v[i+2])^4 + 10*(v[i] - v[i+3])^4)',
};

interface Term {
  readonly weight: number;
  readonly name: string;
  readonly start: number;
}

const short = (value: number) => Number(value.toFixed(4));

const sumText = (terms: readonly Term[], offset: number) =>
  [...terms.map(({ weight, name }) => `${short(weight)}*${name}`), short(offset)].join(' + ').replaceAll('+ -', '- ');

const warped = (t: string) => `(${t}) + (${t})^2 + (${t})^4`;

/** Nonlinear MPCCs with a monotone follower and repeated rows, so that MPCC-LICQ fails: Appendix D of the paper. */
export const mpecoptGenerator = defineGenerator({
  id: 'degenerate-mpcc',
  title: 'Nonlinear MPCC with repeated rows',
  source: 'Nurkanović and Leyffer 2025',
  options: {
    pairs: {
      type: 'integer',
      default: 10,
      min: 2,
      max: 2100,
      label: 'Pairs',
      help: 'As many leader variables as pairs.',
    },
    objective: {
      type: 'choice',
      default: 'rosenbrock',
      choices: ['rosenbrock', 'fletcher', 'mccormick', 'powell'],
      label: 'Objective',
      help: 'The test function that is added to a linear cost.',
    },
  },
  generate({ pairs: m, objective }, random) {
    const vector = (name: string, start: () => number) =>
      Array.from({ length: m }, (_, i) => ({ name: `${name}[${i + 1}]`, start: short(start()) }));
    const x = vector('x', () => Math.abs(random.normal()));
    const y = vector('y', () => Math.max(0, random.normal()));
    // At least two entries a row on average, or small instances would fall apart into single pairs.
    const density = Math.max(random.uniform(0.05, 0.1), Math.min(1, 2 / m));
    const sparse = (over: typeof x, lower: number, upper: number): Term[] =>
      over.filter(() => random.uniform() < density).map((v) => ({ ...v, weight: random.uniform(lower, upper) }));

    const equations = followerRows(y, random, density).map((row, i) => {
      const t = `${sumText([...row, ...sparse(x, -1, 1)], random.uniform(-20, -10))} - w[${i + 1}]`;
      return `follower${i + 1}: ${random.uniform() < 0.01 ? warped(t) : t} = 0;`;
    });
    const inequalities = Array.from({ length: Math.round(random.uniform(0.5 * m, 2 * m)) }, () => {
      const terms = sparse([...x, ...y], 0, 1);
      const t = sumText(terms, Math.abs(random.normal()) - terms.reduce((total, v) => total + v.weight * v.start, 0));
      const row = `${random.uniform() < 0.25 ? warped(t) : t} >= 0;`;
      return terms.length === 0 ? [] : random.uniform() < 0.25 ? [row, row] : [row];
    }).flat();
    const cost = [
      ...x.map((v) => ({ ...v, weight: 10 * random.uniform() })),
      ...y.map((v) => ({ ...v, weight: 10 * random.uniform(1, 3) })),
    ];
    const lines = [
      `param m := ${m};`,
      'param n := 2*m;',
      'param top {1..n};',
      'var x {i in 1..m} >= 0, <= top[i];',
      'var y {i in 1..m} >= 0, <= top[m+i];',
      'var w {1..m} >= 0;',
      'var v {i in 1..n} = if i <= m then x[i] else y[i-m];',
      `minimize f: ${OBJECTIVES[objective]}\n  + ${sumText(cost, 0)};`,
      ...equations,
      ...inequalities.map((row, i) => `leader${i + 1}: ${row}`),
      'pair {i in 1..m}: 0 <= y[i] complements w[i] >= 0;',
      'data;',
      `param top := ${cost.map((_, i) => `${i + 1} ${short(random.uniform(100, 1000))}`).join('  ')};`,
      ...[x, y].map((part, k) => `var ${'xy'[k]} := ${part.map((v, i) => `${i + 1} ${v.start}`).join('  ')};`),
    ];
    return { name: 'degenerate-mpcc.mod', text: lines.join('\n') + '\n' };
  },
});

/** The rows of M y, where M = [D1 E; -E' D2] is positive definite. */
function followerRows(y: readonly Omit<Term, 'weight'>[], random: Random, density: number): Term[][] {
  const rows = y.map((own) => [{ ...own, weight: random.uniform(0, 2) }]);
  const split = random.integer(1, y.length);
  for (let i = 0; i < split; i++) {
    for (let j = split; j < y.length; j++) {
      if (random.uniform() >= density) continue;
      const weight = random.uniform(2, 3);
      rows[i].push({ ...y[j], weight });
      rows[j].push({ ...y[i], weight: -weight });
    }
  }
  return rows;
}
