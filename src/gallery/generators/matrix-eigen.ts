import { wholeOption } from '../../methods/options.ts';
import { BiactiveError } from '../../model/errors.ts';
import * as dense from '../../numerics/dense/matrix.ts';
import type { Matrix } from '../../numerics/dense/matrix.ts';
import { leastEigenvalue } from '../../numerics/dense/spectral.ts';
import { norm1 } from '../../numerics/vector.ts';
import { defineGenerator } from '../generator.ts';
import { orderOption, questionFile, rounded } from './matrix-data.ts';

const tidy = (A: Matrix) => dense.mapEntries(A, rounded);

export const eicpFamily = defineGenerator({
  id: 'eicp',
  title: 'Eigenvalue complementarity test problems',
  source: 'Júdice, Fukushima, Iusem, Martínez and Sessa 2021',
  options: {
    order: orderOption(50, 1500),
    set: {
      type: 'choice',
      default: '1',
      choices: ['1', '2', '5', '6'],
      label: 'Test problems',
      help: 'A is nonsymmetric in 1 and 2, and symmetric in 5 and 6. B is diagonal in 1 and 5, and banded in 2 and 6.',
    },
  },
  generate({ order: n, set }, random) {
    const C = dense.matrixFrom(n, n, () => Math.round(random.uniform(-2e3, 1e4)) / 1e3);
    const doubled = dense.plus(C, 1, dense.transposed(C));
    const mu = Math.ceil(1e3 * Math.max(0, -leastEigenvalue(doubled))) / 1e3 + 1;
    const band = dense.matrixFrom(n, n, (i, j) => (i === j ? 10 : Math.abs(i - j) <= 4 ? -1 : 0));
    const B = { 1: undefined, 2: band, 5: dense.plusDiagonal(dense.identity(n), mu), 6: dense.plusDiagonal(band, mu) }[
      set
    ];
    const A = dense.plusDiagonal(set === '1' || set === '2' ? C : doubled, mu);
    return questionFile(`eicp${set}-${n}`, { class: 'EiCP', A: tidy(A), B: B && tidy(B) });
  },
});

export const socEicpFamily = defineGenerator({
  id: 'soc-eicp',
  title: 'Second-order cone eigenvalue test problems',
  source: 'Fernandes, Fukushima, Júdice and Sherali',
  options: {
    order: orderOption(5, 200),
    cones: wholeOption(1, 1, 200, 'Cones', 'How many, of sizes as equal as can be.'),
    family: {
      type: 'choice',
      default: 'RNI',
      choices: ['RNI', 'RNB', 'RSI', 'RSB'],
      label: 'Family',
      help: 'N is nonsymmetric and S symmetric; B is the identity in I and random in B.',
    },
    signed: { type: 'switch', default: true, label: 'Signed entries', help: 'Draw from [−1, 1], and not from [0, 1].' },
  },
  generate({ order: n, cones: r, family, signed }, random) {
    if (r > n) throw new BiactiveError('input', `Matrices of order ${n} have room for ${n} cones at most, not ${r}.`);
    // Three decimals make the products below exact at six.
    const [E, F] = [0, 1].map(() => dense.matrixFrom(n, n, () => random.integer(signed ? -1000 : 0, 1000) / 1000));
    const columns = dense.transposed(F);
    const dominant = dense.mapEntries(
      F,
      (entry, i, j) => entry + (i === j ? 1 + Math.max(norm1(F[i]), norm1(columns[i])) : 0),
    );
    const [A, B] = { RNI: [E], RNB: [E, dominant], RSI: [dense.gram(F)], RSB: [dense.gram(E), dense.gram(F)] }[family];
    const cones = dense.range(r).map((k) => Math.floor((n + r - 1 - k) / r));
    return questionFile(`${family}-${n}-${r}`, { class: 'SOCEiCP', cones, A: tidy(A), B: B && tidy(B) });
  },
});
