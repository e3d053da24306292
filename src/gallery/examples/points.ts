import { model, onTheL, type Example } from './example.ts';

const ORIGIN = { x1: 0, x2: 0 };

/** Each opens with the probe on the point that it is about. */
export const POINTS: readonly Example[] = [
  {
    id: 'm-not-b',
    title: 'M, with a way down',
    notice: 'The origin is M-stationary, and still f falls along x2. So it is not B-stationary.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['stationarity'],
    files: onTheL('x1^2 + (x2 - 1)^2'),
    probe: ORIGIN,
  },
  {
    id: 'c-not-a',
    title: 'C, at a local maximum',
    notice: 'The origin is C-stationary, though f falls along both arms. Each arm has a local minimum of its own.',
    source: 'Nurkanović and Leyffer 2025',
    class: 'QPCC',
    phenomena: ['stationarity', 'local against global'],
    files: onTheL('4*(x1 - 1)^2 + (x2 - 1)^2'),
    probe: ORIGIN,
  },
  {
    id: 'a-not-c',
    title: 'A without C',
    notice:
      'At the origin the multipliers are −2 and 2. One is nonnegative, which is A. Their signs differ, so C fails.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['stationarity'],
    files: onTheL('(x1 - 1)^2 + (x2 + 1)^2'),
    probe: ORIGIN,
  },
  {
    id: 'hidden-s',
    title: 'S, for the right multipliers',
    notice: 'A redundant constraint makes the multipliers a whole ray. The origin is S, but only some of them show it.',
    source: 'Biactive',
    class: 'LPCC',
    phenomena: ['stationarity', 'degeneracy'],
    files: onTheL('x1 + 2*x2', 'spare: x1 + x2 >= 0'),
    probe: ORIGIN,
  },
  {
    id: 'b-not-s',
    title: 'B without S',
    notice: 'The origin is the global minimum and is B-stationary. It is not S: each branch needs its own multipliers.',
    source: 'Scheel and Scholtes 2000',
    class: 'LPCC',
    phenomena: ['stationarity', 'degeneracy'],
    files: model(`
var x1;
var x2;
var x3;

minimize f: x1 + x2 - x3;

subject to
  r1: x3 <= 4*x1;
  r2: x3 <= 4*x2;
  c: 0 <= x1 complements x2 >= 0;
`),
    method: 'pivot',
    probe: { ...ORIGIN, x3: 0 },
  },
  {
    id: 'minimum-not-b',
    title: 'A minimum that is not B',
    notice: 'The parabola leaves only the x2 arm. Its tangent opens the other, so the minimum at the origin is only M.',
    source: 'Nurkanović and Leyffer 2025',
    class: 'MPCC',
    phenomena: ['stationarity', 'degeneracy'],
    files: onTheL('-2*x1 + x2', 'parabola: x2 >= x1^2'),
    probe: ORIGIN,
  },
  {
    id: 'a-and-c',
    title: 'A and C, but not M',
    notice: 'One set of multipliers shows that the origin is A, and another that it is C. None shows both.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['stationarity', 'degeneracy'],
    files: model(`
var x1; var x2;
var x3; var x4;

minimize f: 0.5*x1^2 - x1 + x2
  + 0.5*x3^2 - x3 + 2*x4;

subject to
  spare: x2 + x4 >= 0;
  c1: 0 <= x1 complements x2 >= 0;
  c2: 0 <= x3 complements x4 >= 0;
`),
    probe: { ...ORIGIN, x3: 0, x4: 0 },
  },
  {
    id: 'only-w',
    title: 'W and nothing more',
    notice: 'At the origin the first pair fails C and the second fails A. Only weak stationarity is left.',
    source: 'Biactive',
    class: 'QPCC',
    phenomena: ['stationarity'],
    files: model(`
var x1; var x2;
var x3; var x4;

minimize f: (x1 - 1)^2 + (x2 + 1)^2
  + (x3 - 1)^2 + (x4 - 2)^2;

subject to
  c1: 0 <= x1 complements x2 >= 0;
  c2: 0 <= x3 complements x4 >= 0;
`),
    probe: { ...ORIGIN, x3: 0, x4: 0 },
  },
];
