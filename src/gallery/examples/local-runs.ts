import { model, onTheL, type Example } from './example.ts';

const CUBIC = {
  source: 'Kirches, Larson, Leyffer and Manns 2021',
  class: 'MPCC',
  files: onTheL('x1^3 - x2 + 0.5*x2^2'),
  method: 'slpcc',
  start: { x1: 2, x2: 0 },
} as const;

/** Methods that keep to the pieces. */
export const LOCAL_RUNS: readonly Example[] = [
  {
    ...CUBIC,
    id: 'turning-the-corner',
    title: 'Turning the corner',
    notice: 'Once the trust region reaches the corner, one step changes piece. The run ends at the minimum, (0, 1).',
    phenomena: ['turning the corner'],
    options: { reset: 0.5, bqp: false },
  },
  {
    ...CUBIC,
    id: 'halving',
    title: 'Halving for ever',
    notice: 'With SQP steps x1 only halves, so the run never turns. Its limit, the origin, is M but not B.',
    phenomena: ['spurious limit', 'turning the corner'],
    options: { steps: 'sqp' },
  },
  {
    id: 'one-subproblem',
    title: 'Round the corner in one subproblem',
    notice: 'The first subproblem walks down x1 to the origin, changes piece there, and climbs to (0, 2).',
    source: 'Biactive, after Benko and Gfrerer 2016',
    class: 'QPCC',
    phenomena: ['turning the corner'],
    files: onTheL('0.5*((x1 + 3)^2 + (x2 - 2)^2)'),
    method: 'sqp',
    start: { x1: 1, x2: 0 },
  },
  {
    id: 'creeping',
    title: 'Creeping up on the corner',
    notice: 'The iterates creep along x1 and never try the other arm. They stop at f = 1, though (0, 1) has f = 0.',
    source: 'Biactive, after Benko and Gfrerer 2016',
    class: 'MPCC',
    phenomena: ['spurious limit'],
    files: onTheL('x1^4 + (x2 - 1)^2'),
    method: 'sqp',
    start: { x1: 0.3, x2: 0 },
  },
  {
    id: 'empty-branch',
    title: 'An empty branch',
    notice: 'The parabola misses the x1 arm. Relaxed problems lead to the other, and an LPEC certifies (0, 0.1) as B.',
    source: 'Nurkanović and Leyffer 2025',
    class: 'MPCC',
    phenomena: ['relaxation and penalty', 'stationarity'],
    files: onTheL('-2*x1 + x2', 'parabola: x1 + (x2 - 1.1)^2 <= 1'),
    method: 'mpecopt',
  },
  {
    id: 'locked-variable',
    title: 'Locked by a zero',
    notice:
      'The basic w1 is zero and locks z1. A degenerate pivot frees it, and f falls to −2. Without it, f stays at −1.',
    source: 'Júdice, Sherali, Ribeiro and Faustino 2007',
    class: 'LPCC',
    phenomena: ['degeneracy', 'pivoting'],
    files: model(`
var w1; var w2;
var z1; var z2;
var y >= 0, <= 2, := 1;

minimize f: w2 - y;

subject to
  e1: w1 = -z2 + y - 1;
  e2: w2 = -z1 + y - 1;
  c1: 0 <= z1 complements w1 >= 0;
  c2: 0 <= z2 complements w2 >= 0;
`),
    method: 'caset',
  },
  {
    id: 'newton-at-the-corner',
    title: 'Newton at the corner',
    notice: 'Each Newton step on x·w = 0 halves both variables. The limit is biactive, so the rate is only linear.',
    source: 'Andreani, Júdice, Martínez and Martini 2015',
    class: 'LCP',
    phenomena: ['degeneracy'],
    files: model(`
var x := 1;
var w := 1;

subject to
  c: 0 <= x complements w >= 0;
`),
    method: 'pgun',
  },
  {
    id: 'many-starts',
    title: 'Many starts',
    notice:
      'Each arm has a local minimum, and random starts find both. Nothing in the run proves that there is no third.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['local against global'],
    files: onTheL('(x1 - 2)^2 + (x2 - 1.5)^2'),
    method: 'multistart',
    options: { starts: 12 },
  },
];
