import { model, onTheL, type Example } from './example.ts';

const ONES = { x1: 1, x2: 1 };
const LEYFFER = 'Leyffer, López-Calva and Nocedal 2005';

/** Methods that come to the pieces from outside. */
export const RELAXED_RUNS: readonly Example[] = [
  {
    id: 'shrinking-hyperbola',
    title: 'The shrinking hyperbola',
    notice: 'Each relaxed problem allows x1·x2 ≤ τ. As τ falls, its solutions close in on the minimum at (2, 0).',
    source: 'Biactive, after Scholtes 2001',
    class: 'QPCC',
    phenomena: ['relaxation and penalty'],
    files: onTheL('(x1 - 2)^2 + (x2 - 1)^2'),
    method: 'scholtes',
    options: { factor: 0.25, solves: 25 },
    start: { x1: 0.5, x2: 1.5 },
  },
  {
    id: 'exact-penalty',
    title: 'An exact penalty',
    notice:
      'A small weight on x1·x2 leaves the point off the L. A finite weight already puts it on the minimum, (2, 0).',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['relaxation and penalty'],
    files: onTheL('(x1 - 2)^2 + (x2 - 1)^2'),
    method: 'penalty',
    options: { tau: 8, factor: 0.5 },
    start: ONES,
  },
  {
    id: 'bad-scaling',
    title: 'Almost complementary',
    notice: 'Under too small a penalty the run lingers near (0.01, 1), just off the L. It lands once π has passed 200.',
    source: LEYFFER,
    class: 'QPCC',
    phenomena: ['relaxation and penalty'],
    files: onTheL('(100*x1 - 1)^2 + (x2 - 1)^2'),
    method: 'interior-penalty',
    options: { update: 'classic' },
    start: ONES,
  },
  {
    id: 'unbounded-penalty',
    title: 'A penalty problem with no bottom',
    notice:
      'For π < 2 the penalised f is unbounded, and the iterates fly off. Raising π on the way brings them to the origin.',
    source: LEYFFER,
    class: 'QPCC',
    phenomena: ['relaxation and penalty'],
    files: onTheL('x1^2 + x2^2 - 4*x1*x2'),
    method: 'interior-penalty',
    start: ONES,
  },
  {
    id: 'down-the-diagonal',
    title: 'Down the diagonal',
    notice:
      'Nothing breaks the symmetry, so the run ends at the origin. It is only C, with f = 2 where the arms reach 1.',
    source: LEYFFER,
    class: 'QPCC',
    phenomena: ['spurious limit', 'relaxation and penalty'],
    files: onTheL('(100*x1 - 1)^2 + (100*x2 - 1)^2'),
    method: 'prox-dc',
    start: ONES,
  },
  {
    id: 'stuck-penalty',
    title: 'Stuck off the pieces',
    notice:
      'On the segment, x1·x2 has a local minimum at (1, 1). The penalty grows there in vain, though (0, 4) is feasible.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['spurious limit', 'relaxation and penalty'],
    files: onTheL('x2', 'line: 3*x1 + x2 = 4', 'cap: x1 <= 1'),
    method: 'prox-dc',
  },
  {
    id: 'through-the-interior',
    title: 'Through the interior',
    notice: 'The barrier and the relaxation shrink together, and the run reaches the minimum at x = −1.',
    source: 'Liu and Sun 2004',
    class: 'LPCC',
    phenomena: ['relaxation and penalty'],
    files: model(`
var x >= -1, <= 1;
var y := 0.02;
var lam := 1;

minimize f: x + y;

subject to
  e: x + lam = 1;
  c: 0 <= y complements lam >= 0;
`),
    method: 'interior-relaxed',
  },
  {
    id: 'three-branches',
    title: 'Three branches',
    notice:
      'The relaxed pair has three KKT points. As θ falls, two keep the multiplier ½; that of the middle one, bound for the corner, grows.',
    source: 'Liu and Sun 2004',
    class: 'NLP',
    phenomena: ['relaxation and penalty', 'spurious limit'],
    files: model(`
param theta >= 0.02, <= 0.6, := 0.2;

var x >= 0, := 1;
var y >= 0, := 1;

minimize f: ((x - 1)^2 + (y - 1)^2) / 2;

# In place of 0 <= 2*x complements y >= 0.
subject to
  relaxed: 2*x*y <= theta;
`),
    method: 'interior-relaxed',
  },
  {
    id: 'pair-as-a-product',
    title: 'The pair as a product',
    notice:
      'Written as x1·x2 ≤ 0, the pair breaks MFCQ at every feasible point. An NLP solver still finds (2, 0) here.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['degeneracy'],
    files: onTheL('(x1 - 2)^2 + (x2 - 1)^2'),
    method: 'direct-nlp',
    start: ONES,
  },
  {
    id: 'difference-of-convex',
    title: 'A penalty on the smaller side',
    notice:
      'With min(y, w) as the penalty, the run halts at the origin. The multipliers pick another subgradient, which leads to f = −10.',
    source: 'Jara-Moroni, Pang and Wächter 2016',
    class: 'LPCC',
    phenomena: ['relaxation and penalty'],
    files: model(`
var x <= 10, := 5;
var y <= 10, := 10;
var w := 5;

minimize f: -x + 2*y;

subject to
  e: x = w;
  c: 0 <= y complements w >= 0;
`),
    method: 'dca',
    options: { start: 'given', penalty: 3 },
  },
];
