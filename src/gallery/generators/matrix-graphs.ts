import { wholeOption } from '../../methods/options.ts';
import { BiactiveError } from '../../model/errors.ts';
import { cliqueMatrix, type Graph } from '../../model/questions/graph.ts';
import { matrixFrom, range } from '../../numerics/dense/matrix.ts';
import { defineGenerator } from '../generator.ts';
import { questionFile } from './matrix-data.ts';

const source = 'Brás, Eichfelder and Júdice 2016';
const MOST_VERTICES = 1024;

const asked = {
  question: {
    type: 'choice',
    default: 'copositivity',
    choices: ['copositivity', 'minimum', 'eigenvalue'],
    label: 'Question',
    help: 'Whether σ(E − A) − E is copositive, its minimum on the simplex, or a complementary eigenvalue of the adjacency matrix A.',
  },
  sigma: wholeOption(
    2,
    1,
    MOST_VERTICES,
    'σ',
    'The matrix is copositive exactly when no clique has more than σ vertices.',
  ),
} as const;

function graphFile(name: string, graph: Graph, { question, sigma }: { question: string; sigma: number }) {
  if (question === 'copositivity') return questionFile(name, { class: 'copositivity', M: cliqueMatrix(graph, sigma) });
  if (question === 'minimum') return questionFile(name, { class: 'standard QP', Q: cliqueMatrix(graph, sigma) });
  return questionFile(name, {
    class: 'EiCP',
    A: matrixFrom(graph.order, graph.order, (i, j) => (i !== j && graph.joined(i, j) ? 1 : 0)),
  });
}

/** Words are the sets of their ones. */
function byDistance(words: readonly (readonly number[])[], distance: number): Graph {
  const apart = (a: readonly number[], b: readonly number[]) =>
    a.length + b.length - 2 * a.filter((bit) => b.includes(bit)).length;
  return { order: words.length, joined: (i, j) => apart(words[i], words[j]) >= distance };
}

const distanceOption = wholeOption(
  4,
  1,
  64,
  'Distance',
  'Two words are joined if they differ in at least this many bits.',
);

export const hamming = defineGenerator({
  id: 'hamming',
  title: 'Hamming graph',
  source,
  options: {
    bits: wholeOption(6, 1, 10, 'Bits', 'The vertices are all words of this length.'),
    distance: distanceOption,
    ...asked,
  },
  generate({ bits, distance, ...rest }) {
    const words = range(2 ** bits).map((word) => range(bits).filter((bit) => (word >> bit) & 1));
    return graphFile(`hamming${bits}-${distance}`, byDistance(words, distance), rest);
  },
});

export const johnson = defineGenerator({
  id: 'johnson',
  title: 'Johnson graph',
  source,
  options: {
    bits: wholeOption(6, 1, 64, 'Bits', 'The length of the words.'),
    ones: wholeOption(2, 1, 64, 'Ones', 'The vertices are the words with this many ones.'),
    distance: distanceOption,
    ...asked,
  },
  generate({ bits, ones, distance, ...rest }) {
    const count = Math.round(range(ones).reduce((ways, k) => (ways * (bits - k)) / (k + 1), 1));
    if (!(count >= 1 && count <= MOST_VERTICES))
      throw new BiactiveError(
        'input',
        `There are ${Math.abs(count)} words of ${bits} bits with ${ones} ones. A graph needs from 1 to ${MOST_VERTICES}.`,
      );
    const choose = (from: number, left: number): number[][] =>
      left === 0
        ? [[]]
        : range(bits - left + 1)
            .slice(from)
            .flatMap((first) => choose(first + 1, left - 1).map((others) => [first, ...others]));
    return graphFile(`johnson${bits}-${ones}-${distance}`, byDistance(choose(0, ones), distance), rest);
  },
});

export const cFat = defineGenerator({
  id: 'c-fat',
  title: 'c-fat ring graph',
  source,
  options: {
    vertices: wholeOption(200, 2, MOST_VERTICES, 'Vertices', 'How many.'),
    c: wholeOption(1, 1, 100, 'c', 'The larger, the fewer and fatter the groups on the ring.'),
    ...asked,
  },
  generate({ vertices, c, ...rest }) {
    const k = Math.max(1, Math.floor(vertices / (c * Math.log(vertices))));
    const joined = (i: number, j: number) => [0, 1, k - 1].includes(Math.abs(i - j) % k);
    return graphFile(`c-fat${vertices}-${c}`, { order: vertices, joined }, rest);
  },
});

export const stableQp = defineGenerator({
  id: 'stable-qp',
  title: 'Stability number as a standard QP',
  source: 'Xia 2019',
  options: {
    k: wholeOption(3, 1, 300, 'k', 'The graph has 3k + 2 vertices, and the minimum is 1/(k + 1).'),
    conic: {
      type: 'switch',
      default: false,
      label: 'As a copositive program',
      help: 'Ask for the largest y that leaves Q − yE copositive.',
    },
  },
  generate({ k, conic }) {
    // a_0 .. a_k, b_0 .. b_k, and then the vertex that subdivides each a_i b_i with i >= 1.
    const leads = (u: number, v: number) =>
      v <= 2 * k + 1 ? u <= k && v > k && (u === 0 || v !== u + k + 1) : u === v - 2 * k - 1 || u === v - k;
    const Q = matrixFrom(3 * k + 2, 3 * k + 2, (i, j) =>
      i === j || (Math.min(i, j) <= 2 * k + 1 && leads(Math.min(i, j), Math.max(i, j))) ? 1 : 0,
    );
    const E = matrixFrom(Q.length, Q.length, () => 1);
    return questionFile(
      `stable-qp-${k}`,
      conic ? { class: 'copositive program', C: Q, A: [E], b: Float64Array.of(1) } : { class: 'standard QP', Q },
    );
  },
});
