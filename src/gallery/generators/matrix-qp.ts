import { simplexMinimum } from '../../analysis/questions/simplex-minimum.ts';
import { questionAsAmpl } from '../../formats/questions/ampl.ts';
import { wholeOption } from '../../methods/options.ts';
import { finish } from '../../numerics/clock.ts';
import { mapEntries, vectorFrom } from '../../numerics/dense/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';
import { orderOption, questionFile, rounded, symmetricFrom } from './matrix-data.ts';

const density = (initial: number) =>
  ({
    type: 'number',
    default: initial,
    min: 0,
    max: 1,
    label: 'Density',
    help: 'The chance that an entry is kept.',
  }) as const;

const blockOption = (k: number, initial: number) =>
  wholeOption(initial, k > 2 ? 0 : 1, 250, `Block ${k}`, `The size of block ${k}${k > 2 ? '; 0 leaves it out' : ''}.`);

export const bomze = defineGenerator({
  id: 'bomze',
  title: 'Block standard QP',
  source: 'Bomze, as in Júdice, Sessa and Fukushima 2024',
  options: {
    first: blockOption(1, 20),
    second: blockOption(2, 30),
    third: blockOption(3, 0),
    fourth: blockOption(4, 0),
    spread: wholeOption(1, 1, 100, 'Spread', 'The small matrix is uniform between minus and plus this.'),
  },
  generate({ first, second, third, fourth, spread }, random) {
    const sizes = [first, second, third, fourth].filter((size) => size > 0);
    const small = symmetricFrom(sizes.length, () => random.uniform(-spread, spread));
    const blocks = sizes.flatMap((size, k) => Array<number>(size).fill(k));
    const Q = symmetricFrom(blocks.length, (i, j) => rounded(10 * small[blocks[i]][blocks[j]] + (i === j ? 1 : 0)));
    return questionFile(`bomze${sizes.join('-')}`, { class: 'standard QP', Q });
  },
});

function triangular(random: Random, least: number, most: number, mode: number): number {
  const [u, width] = [random.uniform(), most - least];
  return u * width < mode - least
    ? least + Math.sqrt(u * width * (mode - least))
    : most - Math.sqrt((1 - u) * width * (most - mode));
}

export const blst = defineGenerator({
  id: 'blst',
  title: 'Standard QP with triangular entries',
  source: 'Bomze, Locatelli, Scozzari and Tardella, as in Júdice, Sessa and Fukushima 2024',
  options: {
    order: orderOption(50, 1000),
    density: density(0.5),
    mode: {
      type: 'choice',
      default: '0',
      choices: ['-5', '-3', '0', '3'],
      label: 'Mode',
      help: 'The likeliest entry. The range is −10 to 10, or −10 to 0 for the mode −5.',
    },
  },
  generate({ order, density: kept, mode }, random) {
    const draw = () => rounded(triangular(random, -10, mode === '-5' ? 0 : 10, Number(mode)));
    const Q = symmetricFrom(order, (i, j) => (i === j ? Math.abs(draw()) : random.uniform() < kept ? draw() : 0));
    return questionFile(`blst${order}`, { class: 'standard QP', Q });
  },
});

function sparData(order: number, kept: number, random: Random) {
  const H = symmetricFrom(order, () => (random.uniform() < kept ? random.integer(-50, 50) : 0));
  const f = vectorFrom(order, () => random.integer(-50, 50));
  return { H, f, Q: mapEntries(H, (entry, i, j) => (entry + f[i] + f[j]) / 2) };
}

export const sparQp = defineGenerator({
  id: 'spar-qp',
  title: 'Random QP on a box or the simplex',
  source: 'Xia 2019',
  options: {
    order: orderOption(20, 1000),
    density: density(0.6),
    set: {
      type: 'choice',
      default: 'box',
      choices: ['box', 'simplex'],
      label: 'Feasible set',
      help: 'The unit box or the simplex.',
    },
  },
  generate({ order, density: kept, set }, random) {
    const { H, f, Q } = sparData(order, kept, random);
    return questionFile(`${set}-qp-${order}`, set === 'box' ? { class: 'box QP', H, f } : { class: 'standard QP', Q });
  },
});

export const unboundedDuals = defineGenerator({
  id: 'unbounded-duals',
  title: 'QP with unbounded multipliers',
  source: 'Xia 2019',
  options: { order: orderOption(10, 30), density: density(0.6) },
  generate({ order, density: kept }, random) {
    const { Q } = sparData(order, kept, random);
    const { x } = finish(simplexMinimum(Q));
    const row = `# The optimum is unchanged by this row. If it holds x[1] at a bound, the multipliers are unbounded.\nsubject to held: x[1] = ${x[0]};`;
    return {
      name: `unbounded-duals-${order}.mod`,
      text: questionAsAmpl({ class: 'standard QP', Q }).replace('\ndata;', `\n${row}\n\ndata;`),
    };
  },
});
