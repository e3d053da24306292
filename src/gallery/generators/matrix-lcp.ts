import { wholeOption } from '../../methods/options.ts';
import { matrixFrom, range, times, total, vectorFrom } from '../../numerics/dense/matrix.ts';
import { dot, norm1 } from '../../numerics/vector.ts';
import { defineGenerator } from '../generator.ts';
import { orderOption, questionFile } from './matrix-data.ts';

const source = 'Alves and Júdice';
const MARGIN = 1e-3;

export const subsetSum = defineGenerator({
  id: 'subset-sum',
  title: 'Subset sum as an LCP',
  source,
  options: {
    items: wholeOption(20, 1, 1000, 'Items', 'How many weights from 1 to 50.'),
    share: wholeOption(50, 0, 100, 'Share', 'The percentage of the items that make up the target.'),
    form: {
      type: 'choice',
      default: 'nsd',
      choices: ['nsd', 'indefinite', 'weights'],
      label: 'Form',
      help: 'FORM1 with a negative semidefinite or an indefinite matrix, or FORM2, in which z holds the chosen weights.',
    },
  },
  generate({ items: m, share, form }, random) {
    const a = vectorFrom(m, () => random.integer(1, 50));
    const b = total(Float64Array.from(random.shuffled([...a]).slice(0, Math.round((m * share) / 100))));
    const s = dot(a, a);
    const corner = form === 'weights' ? [2 * m, 2 * m] : [s, form === 'nsd' ? s : s / 6];
    const sign = (k: number) => (k === m ? 1 : -1);
    const M = matrixFrom(m + 2, m + 2, (i, j) => {
      if (i === j) return i < m ? -1 : -corner[i - m];
      if (i >= m && j < m) return sign(i) * (form === 'weights' ? 1 : a[j]);
      return i < m && j >= m && form === 'weights' ? sign(j) : 0;
    });
    const q = Float64Array.from(form === 'weights' ? [...a, -b, b] : [...a.map(() => 1), MARGIN - b, MARGIN + b]);
    return questionFile(`subset-sum-${m}`, { class: 'LCP', M, q });
  },
});

export const bimatrix = defineGenerator({
  id: 'bimatrix',
  title: 'Bimatrix game as an LCP',
  source,
  options: {
    strategies: wholeOption(10, 1, 500, 'Strategies', 'For each player.'),
    form: {
      type: 'choice',
      default: 'prob8',
      choices: ['prob8', 'prob9'],
      label: 'Form',
      help: "Lemke's method ends on a ray at once on PROB8, and solves PROB9.",
    },
  },
  generate({ strategies: k, form }, random) {
    const sign = (i: number) => (i >= k && form === 'prob9' ? -1 : 1);
    const M = matrixFrom(2 * k, 2 * k, (i, j) => (i < k === j < k ? 0 : sign(i) * random.integer(1, 50)));
    return questionFile(`bimatrix-${k}`, { class: 'LCP', M, q: vectorFrom(2 * k, (i) => -sign(i)) });
  },
});

export const sherali = defineGenerator({
  id: 'sherali-lcp',
  title: 'LCP with a planted solution',
  source: 'Sherali, as in Alves and Júdice',
  options: {
    order: orderOption(25, 1000),
    form: {
      type: 'choice',
      default: 'definite',
      choices: ['definite', 'indefinite'],
      label: 'Form',
      help: 'A negative definite matrix, or the same with one row negated.',
    },
  },
  generate({ order: n, form }, random) {
    const M = matrixFrom(n, n, (i, j) => (i === j ? 0 : random.integer(-15, 15)));
    const reach = range(n).map((i) => Math.max(norm1(M[i]), norm1(vectorFrom(n, (k) => M[k][i]))));
    M.forEach((row, i) => (row[i] = -1 - reach[i]));
    const turned = random.integer(0, n - 1);
    if (form === 'indefinite') M[turned] = M[turned].map((entry) => 0 - entry);
    const members = range(n).map(() => random.shuffled([0, random.integer(0, 2)]));
    const q = times(
      M,
      vectorFrom(n, (i) => members[i][0]),
    ).map((entry, i) => members[i][1] - entry);
    return questionFile(`sherali-${n}`, { class: 'LCP', M, q });
  },
});
