import { expect, test } from 'vitest';
import { seededRandom } from '../random.ts';
import { MatrixBuilder, fromDense, multiplySymmetric } from '../sparse.ts';
import { distanceInf, normInf } from '../vector.ts';
import { Ldl, analyse, inertiaOf } from './ldl.ts';

const random = seededRandom(1);
const randomVector = (size) => Float64Array.from({ length: size }, () => random.normal());

/** [H J'; J 0], shuffled, with H positive definite and J of full rank but for `repeats` rows: the inertia is known. */
function saddlePoint(n, m, density, repeats = 0) {
  const places = random.shuffled([...Array(n + m + repeats).keys()]);
  const builder = new MatrixBuilder();
  const add = (i, j, value) => builder.add(Math.max(places[i], places[j]), Math.min(places[i], places[j]), value);
  for (let i = 0; i < n; i++) {
    add(i, i, 10 ** random.uniform(-3, 1));
    for (let j = 0; j < i; j++) {
      if (random.uniform() > density) continue;
      add(i, j, -1);
      add(i, i, 1);
      add(j, j, 1);
    }
  }
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      if (j !== i && random.uniform() > density) continue;
      const value = j === i ? 3 : random.uniform(-1, 1);
      add(n + i, j, value);
      if (i < repeats) add(n + m + i, j, 2 * value);
    }
  }
  return builder.build(places.length, places.length);
}

function expectSolves(ldl, matrix) {
  const b = multiplySymmetric(matrix, randomVector(matrix.rows));
  expect(distanceInf(multiplySymmetric(matrix, ldl.solve(b)), b)).toBeLessThanOrEqual(1e-10 * normInf(b));
}

function grid(side) {
  const builder = new MatrixBuilder();
  for (let i = 0; i < side * side; i++) {
    builder.add(i, i, 4);
    if (i % side > 0) builder.add(i, i - 1, -1);
    if (i >= side) builder.add(i, i - side, -1);
  }
  return builder.build(side * side, side * side);
}

test('saddle-point matrices get their inertia and are solved, sparse or dense', () => {
  for (let trial = 0; trial < 200; trial++) {
    const n = random.integer(1, 120);
    const m = random.integer(0, n);
    const matrix = saddlePoint(n, m, 10 ** random.uniform(-2.5, 0));
    const ldl = new Ldl(analyse(matrix));
    const threshold = [0.3, 0.01, 1e-6][trial % 3];
    expect(ldl.factor(matrix.values, { threshold })).toEqual({ positive: n, negative: m, zero: 0 });
    expectSolves(ldl, matrix);
  }
});

test('repeated rows count as zero eigenvalues, and a consistent system is still solved', () => {
  for (let trial = 0; trial < 50; trial++) {
    const repeats = random.integer(1, 5);
    const matrix = saddlePoint(40, 15, 0.08, repeats);
    const ldl = new Ldl(analyse(matrix));
    expect(ldl.factor(matrix.values)).toEqual({ positive: 40, negative: 15, zero: repeats });
    expectSolves(ldl, matrix);
  }
});

test('a shifted grid Laplacian has as many negative eigenvalues as their formula says', () => {
  const side = 40;
  const matrix = grid(side);
  const modes = Array.from({ length: side }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (side + 1)));
  const ldl = new Ldl(analyse(matrix));
  for (const shift of [0, 0.37, 3.99, 7.1]) {
    const shifted = { ...matrix, values: matrix.values.map((value) => (value === 4 ? 4 - shift : value)) };
    const below = modes.flatMap((a) => modes.filter((b) => a + b < shift)).length;
    expect(ldl.factor(shifted.values)?.negative).toBe(below);
    expectSolves(ldl, shifted);
  }
});

test('the order keeps the fill of a grid far below that of its band, even with a dense row', () => {
  const side = 100;
  const { rows, starts, indices } = grid(side);
  const { pivotStarts, borderStarts, permutation } = analyse({
    rows: rows + 1,
    columns: rows + 1,
    starts: Int32Array.from([...starts, indices.length + rows]),
    indices: Int32Array.from([...indices, ...Array(rows).keys()]),
  });
  let fill = 0;
  for (let f = 0; f + 1 < pivotStarts.length; f++) {
    const width = pivotStarts[f + 1] - pivotStarts[f];
    fill += width * (borderStarts[f + 1] - borderStarts[f] + (width + 1) / 2);
  }
  expect(fill).toBeLessThan(0.3 * side ** 3);
  expect(permutation[rows]).toBe(rows);
});

test('factorisations that take turns do not disturb each other', () => {
  const matrices = [saddlePoint(30, 10, 0.1), grid(60), saddlePoint(5, 5, 1)];
  const factors = matrices.map((matrix) => new Ldl(analyse(matrix)));
  factors.forEach((ldl, k) => ldl.factor(matrices[k].values));
  for (const k of [0, 1, 2, 1, 0]) expectSolves(factors[k], matrices[k]);
});

test('empty, zero and undefined matrices are told apart', () => {
  expect(inertiaOf(fromDense([]))).toEqual({ positive: 0, negative: 0, zero: 0 });
  expect(inertiaOf(fromDense([[0]]))).toEqual({ positive: 0, negative: 0, zero: 1 });
  expect(inertiaOf(fromDense([[NaN]]))).toBeUndefined();
  expect(inertiaOf(fromDense([[Infinity]]))).toBeUndefined();
});

test('a system without a solution leaves a large residual', () => {
  const matrix = fromDense([Float64Array.of(1, 0), Float64Array.of(1, 1)]);
  const ldl = new Ldl(analyse(matrix));
  ldl.factor(matrix.values);
  ldl.solve(Float64Array.of(1, 2));
  expect(ldl.residual).toBeGreaterThan(0.1);
});
