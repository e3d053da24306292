import { model, onTheL, type Example } from './example.ts';

const EIGHT_PIECES = model(`
var x1 >= 0; var x2 >= 0;
var y1; var y2; var y3;

minimize f: x1 + 2*y1 - y3;

subject to
  demand: x1 + x2 >= 5;
  c1: 0 <= y1 complements
    x1 - y3 + 1 >= 0;
  c2: 0 <= y2 complements
    x2 + y1 + y2 >= 0;
  c3: 0 <= y3 complements
    x1 + x2 - y2 + 2 >= 0;
`);

const SEVEN_POINTS = model(`
var x{1..3} <= 4;

minimize f: -2*x[1] - x[2] - x[3];

subject to
  c{i in 1..3}: 0 <= x[i] complements
    sum{j in 1..3} x[j] - 4*x[i] + 6 >= 0;
`);

export const GLOBAL_RUNS: readonly Example[] = [
  {
    id: 'big-m',
    title: 'A big M that is too small',
    notice: 'M = 100 cuts off the minimum at (150, 0), and the search returns (0, 60). The method global needs no M.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['local against global', 'cuts and trees'],
    files: onTheL('x1 + 3*x2', 'demand: 2*x1 + 5*x2 >= 300'),
    method: 'minlp',
    options: { M: 100 },
  },
  {
    id: 'relaxation-gap',
    title: 'The gap to the relaxation',
    notice: 'Without the pair the minimum is 2, at (1, 1). With it the minimum is 3, proved with no bound on x1 or x2.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['cuts and trees'],
    files: onTheL('x1 + x2', 'r1: 2*x1 + x2 >= 3', 'r2: x1 + 2*x2 >= 3'),
    method: 'global',
  },
  {
    id: 'two-of-eight',
    title: 'Two pieces of eight',
    notice: 'Three pairs make eight pieces, and only two of them hold a point. The better has the value 0.',
    source: 'Hu, Mitchell, Pang, Bennett and Kunapuli 2008',
    class: 'LPCC',
    phenomena: ['local against global'],
    files: EIGHT_PIECES,
    method: 'enumerate',
  },
  {
    id: 'seven-points',
    title: 'Seven lone points',
    notice:
      'The feasible set is seven points, so each is a local minimum. Branching from the bound −16 proves that −9 is best.',
    source: 'Jara-Moroni, Mitchell, Pang and Wächter 2020',
    class: 'LPCC',
    phenomena: ['local against global', 'cuts and trees'],
    files: SEVEN_POINTS,
    method: 'branch-cut',
    options: { cuts: false, recovery: false },
    view: { tab: 'tree' },
  },
  {
    id: 'conflicts',
    title: 'A knapsack with conflicts',
    notice:
      'Item 1 excludes both others. Cuts from the conflict graph bring the bound from 1.7 down to the optimum, 1.5.',
    source: 'Fischer and Pfetsch 2017',
    class: 'LPCC',
    phenomena: ['cuts and trees'],
    files: model(`
var x1 <= 1;
var x2 <= 1;
var x3 <= 1;

maximize f: 1.2*x1 + x2 + x3;

subject to
  capacity: x1 + x2 + x3 <= 1.5;
  c12: 0 <= x1 complements x2 >= 0;
  c13: 0 <= x1 complements x3 >= 0;
`),
    method: 'sos1',
    view: { tab: 'plane', step: 1 },
  },
  {
    id: 'between-the-arms',
    title: 'Between the arms',
    notice:
      'The other constraints leave a triangle that touches neither arm. Both pieces are empty, and so is the model.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['no solution'],
    files: onTheL('x1 + x2', 'r1: 2*x1 - x2 >= 1', 'r2: 2*x2 - x1 >= 1', 'r3: x1 + x2 <= 5'),
    method: 'global',
  },
  {
    id: 'endless-arm',
    title: 'An arm without end',
    notice: 'One arm has a local minimum at (0, 1). Along the other, f falls without bound.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['no solution', 'local against global'],
    files: onTheL('(x2 - 1)^2 - x1'),
    method: 'global',
  },
  {
    id: 'concave-qp',
    title: 'A concave QP as a MILP',
    notice: 'The origin is a local minimum. A search over the KKT points finds −5, at the opposite vertex.',
    source: 'GLOBALLib, in Xia 2019',
    class: 'QP',
    phenomena: ['local against global'],
    files: model(`
var x1 >= 0;
var x2 >= 0;

minimize f: 2*x1 - x1^2 + 4*x2 - x2^2;

subject to
  r1: -x1 + 4*x2 <= 8;
  r2: 3*x1 - x2 <= 9;
`),
    method: 'qp-milp',
    view: { tab: 'kkt' },
  },
  {
    id: 'clauses',
    title: 'Learning clauses',
    notice:
      'Each piece that is solved yields a clause that rules out others. The optimum, 0, is proved without trying all eight.',
    source: 'Hu, Mitchell, Pang, Bennett and Kunapuli 2008',
    class: 'LPCC',
    phenomena: ['cuts and trees'],
    files: EIGHT_PIECES,
    method: 'benders',
    view: { tab: 'clauses' },
  },
  {
    id: 'tree-of-clauses',
    title: 'A tree made of clauses',
    notice: 'Minimal clauses guide a tree over the seven feasible points. It proves that none is below −9.',
    source: 'Jara-Moroni, Mitchell, Pang and Wächter 2020',
    class: 'LPCC',
    phenomena: ['cuts and trees'],
    files: SEVEN_POINTS,
    method: 'benders-tree',
    options: { bigMStage: false },
  },
  {
    id: 'two-ends',
    title: 'The ends of a segment',
    notice:
      'Only the two ends of the segment are feasible, with f = 1. Its middle has f = 0.5, so even the convex hull leaves a gap.',
    source: 'Bai, Mitchell and Pang 2013',
    class: 'QPCC',
    phenomena: ['local against global'],
    files: onTheL('x1^2 + x2^2', 'line: x1 + x2 = 1'),
    method: 'benders-qp',
  },
  {
    id: 'freeing-pairs',
    title: 'Freeing a few pairs',
    notice: 'The start is a local minimum, with f = 0.25. A small MILP lets pairs change side, and finds f = 0.',
    source: 'Zhang, Han and Pang 2025',
    class: 'LPCC',
    phenomena: ['local against global'],
    files: model(`
# The KKT points of
# min (x - x^2)/2 on [0, 1].
var x := 0.5;
var lambda;
var mu;

minimize f: 0.5*x - lambda;

subject to
  kkt: 0.5 - x + lambda - mu = 0;
  c1: 0 <= x complements mu >= 0;
  c2: 0 <= 1 - x complements lambda >= 0;
`),
    method: 'pip',
  },
];
