import { model, type Example } from './example.ts';

/** Each opens on one view of a search. */
export const SEARCH_RUNS: readonly Example[] = [
  {
    id: 'cut-by-cut',
    title: 'Cut by cut',
    notice:
      'Only three corners of the box are feasible. Step on: each cut takes off a vertex, until the best, 15, is left.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['cuts and trees'],
    files: model(`
var x;
var y;

maximize f: 3*x + 5*y;

subject to
  cap: x + y <= 6;
  c1: 0 <= x complements 4 - x >= 0;
  c2: 0 <= y complements 3 - y >= 0;
`),
    method: 'branch-cut',
    options: { recovery: false, simpleRounds: 3, boundRounds: 0 },
    view: {
      tab: 'plane',
      range: [
        [-1, 5],
        [-1, 4],
      ],
      step: 1,
    },
  },
  {
    id: 'odd-sum',
    title: 'A tree that grows and grows',
    notice:
      'Twice a sum of zeros and ones is never odd, but no LP can see that. Raise n by 2, and the tree more than triples.',
    source: 'After Jeroslow 1974',
    class: 'LPCC',
    phenomena: ['no solution', 'cuts and trees'],
    files: model(`
param n := 9, integer, >= 1, <= 15;
var x{1..n};

minimize f: x[1];

subject to
  odd: sum{i in 1..n} 2*x[i] = n;
  c{i in 1..n}: 0 <= x[i] complements
    1 - x[i] >= 0;
`),
    method: 'branch-cut',
    options: { cuts: false, recovery: false, rule: 'R1' },
    view: { tab: 'tree' },
  },
  {
    id: 'pivot-by-pivot',
    title: 'Pivot by pivot',
    notice:
      'An artificial z0 enters, and then always the complement of what has just left. The third pivot drives z0 out.',
    source: 'Biactive',
    class: 'LCP',
    phenomena: ['pivoting'],
    files: model(`
var x;
var y;

subject to
  c1: 0 <= x complements
    2*x + y - 4 >= 0;
  c2: 0 <= y complements
    x + 3*y - 5 >= 0;
`),
    method: 'lemke',
    view: { tab: 'step', step: 1 },
  },
];
