import { question, type Example } from './example.ts';

const square = (order: number, entry: (i: number, j: number) => number) =>
  Array.from({ length: order }, (_, i) => Array.from({ length: order }, (_, j) => entry(i, j)));

/** A matrix from its rows, as in '2 1; 1 3'. */
const rows = (text: string) => text.split(';').map((row) => row.trim().split(' ').map(Number));

const HORN = square(5, (i, j) => ([1, 4].includes(Math.abs(i - j)) ? -1 : 1));

/** The vertices of the Johnson graph: pairs out of six, joined when disjoint. */
const DUOS = [0, 1, 2, 3, 4].flatMap((a) => [1, 2, 3, 4, 5].filter((b) => b > a).map((b) => [a, b]));
const JOHNSON = square(DUOS.length, (i, j) => (DUOS[i].some((a) => DUOS[j].includes(a)) ? 1 : -1));

const asking = (kind: Example['class'], data: object) => ({ class: kind, files: question({ class: kind, ...data }) });

export const QUESTIONS: readonly Example[] = [
  {
    id: 'p-matrix',
    title: 'Cones that tile the plane',
    notice: 'M is a P-matrix, so its four cones cover the plane once. Every q has one solution: here z = (1.4, 1.2).',
    source: 'Biactive',
    phenomena: ['cones', 'pivoting'],
    ...asking('LCP', { M: rows('2 1; 1 3'), q: [-4, -5] }),
    method: 'lemke',
    view: { tab: 'cones' },
  },
  {
    id: 'three-solutions',
    title: 'Cones that overlap',
    notice: 'Three cones hold q, so there are three solutions: (3, 0), (0, 3) and (1, 1).',
    source: 'Biactive',
    phenomena: ['cones'],
    ...asking('LCP', { M: rows('1 2; 2 1'), q: [-3, -3] }),
    view: { tab: 'cones' },
  },
  {
    id: 'subset-sum',
    title: 'Subset sum as an LCP',
    notice:
      'No subset of 3, 5 and 7 adds up to 9. The inequalities can be met, so it takes a tree to prove that the pairs cannot.',
    source: 'Biactive, after Alves and Júdice',
    phenomena: ['no solution', 'pivoting', 'cuts and trees'],
    ...asking('LCP', {
      M: rows('-1 0 0 0 0; 0 -1 0 0 0; 0 0 -1 0 0; 3 5 7 -83 0; -3 -5 -7 0 -83'),
      q: [1, 1, 1, -9, 9],
    }),
    method: 'lcp-tabu',
    view: { tab: 'inside' },
  },
  {
    id: 'horn',
    title: 'Horn’s matrix',
    notice:
      'It has negative entries and is not semidefinite, yet it is copositive. Its least value on the simplex is exactly 0.',
    source: 'Horn, in Brás, Eichfelder and Júdice 2016',
    phenomena: ['cones'],
    ...asking('copositivity', { M: HORN }),
    method: 'copositivity',
  },
  {
    id: 'clique',
    title: 'A clique as a witness',
    notice:
      'This matrix is copositive only if its graph has no triangle. The witness that it is not copositive is one.',
    source: 'Brás, Eichfelder and Júdice 2016',
    phenomena: ['cones'],
    ...asking('copositivity', { M: JOHNSON }),
    method: 'copositivity',
    view: { tab: 'graph' },
  },
  {
    id: 'staircase',
    title: 'Down the simplex',
    notice: 'The centre of the simplex is a KKT point of value 0.2. The method steps down from it to the minimum, 0.',
    source: 'Júdice, Sessa and Fukushima 2024',
    phenomena: ['local against global'],
    ...asking('standard QP', { Q: HORN }),
    method: 'stqp',
    options: { starts: 'given' },
    view: { tab: 'inside' },
  },
  {
    id: 'box',
    title: 'A saddle in a box',
    notice: 'The box has local minima at (1, 0) and (0, 1). The second is the global one, with the value −2.',
    source: 'Biactive',
    phenomena: ['local against global'],
    ...asking('box QP', { H: rows('-4 5; 5 -6'), f: [1, 1] }),
    method: 'box-qp',
  },
  {
    id: 'copositive-arc',
    title: 'A polygon closes on an arc',
    notice:
      'For y ≥ 0 the matrix is copositive just within the unit circle. Cuts close in on the arc, and the value tends to √5.',
    source: 'Biactive, after Xia 2019',
    phenomena: ['cones', 'cuts and trees'],
    ...asking('copositive program', {
      C: rows('1 0 0; 0 1 0; 0 0 1'),
      A: [rows('0 1 0; 1 0 0; 0 0 0'), rows('0 0 0; 0 0 1; 0 1 0')],
      b: [1, 2],
    }),
    method: 'copositive-sip',
    options: { cuts: 'basic' },
    view: { tab: 'inside' },
  },
  {
    id: 'nine-eigenvalues',
    title: 'Nine eigenvalues',
    notice: 'A matrix of order 3 has nine complementary eigenvalues. From the centre of the simplex, ADMM finds 10.',
    source: 'A known matrix, for the method of Júdice and others 2021',
    phenomena: ['cones'],
    ...asking('EiCP', { A: rows('8 -1 4; 3 4 0.5; 2 -0.5 6') }),
    method: 'eicp-admm',
    options: { preprocess: false, mode: 'admm' },
    view: { tab: 'eigenvectors' },
  },
  {
    id: 'lorentz',
    title: 'On the Lorentz cone',
    notice:
      'Newton’s method ends with x and w on opposite sides of the cone, at λ = 2.966. There are five solutions in all.',
    source: 'Biactive, after Fernandes, Fukushima, Júdice and Sherali',
    phenomena: ['cones'],
    ...asking('SOCEiCP', { A: rows('0 3 -1; 0 -2 -1; -2 -3 2') }),
    method: 'soc-eicp',
    options: { mode: 'newton' },
    view: { tab: 'lorentz' },
  },
];
