import { expect, test } from 'vitest';
import { graphOf } from '../../model/questions/graph.ts';
import { range, symmetricPart } from '../../numerics/dense/matrix.ts';
import { symmetricEigen } from '../../numerics/dense/spectral.ts';
import { generated } from '../../testing/questions.ts';

test.each([
  ['hamming', { bits: 6, distance: 2 }, 64, 1824],
  ['hamming', { bits: 6, distance: 4 }, 64, 704],
  ['johnson', { bits: 6, ones: 4 }, 15, 45],
  ['johnson', { bits: 8, ones: 4 }, 70, 1855],
  ['johnson', { bits: 16, ones: 2 }, 120, 5460],
  ['c-fat', { c: 1 }, 200, 1534],
  ['c-fat', { c: 5 }, 200, 8473],
])('%s %j has the published %i vertices and %i edges', (id, options, vertices, edges) => {
  const { order, joined } = graphOf(generated(id, options).question.M);
  expect([order, range(order).flatMap((i) => range(i).filter((j) => joined(i, j))).length]).toEqual([vertices, edges]);
});

test.each([
  ['subset-sum', 'nsd', false],
  ['subset-sum', 'indefinite', true],
  ['sherali-lcp', 'definite', false],
  ['sherali-lcp', 'indefinite', true],
])('%s in the form %s has the inertia of its name', (id, form, indefinite) => {
  const { values } = symmetricEigen(symmetricPart(generated(id, { form }).question.M));
  expect([values[0] < 0, values.at(-1) > 1e-9]).toEqual([true, indefinite]);
});

test.each([
  ['-5', -5],
  ['3', 1],
])('triangular entries with the mode %s have the mean %i, at half density', (mode, mean) => {
  const { Q } = generated('blst', { mode }).question;
  const kept = Q.flatMap((row, i) => [...row.subarray(0, i)]).filter((entry) => entry !== 0);
  expect(kept.length / 1225).toBeCloseTo(0.5, 1);
  expect(kept.reduce((a, b) => a + b) / kept.length).toBeCloseTo(mean, 0);
  expect(Q.every((row, i) => row[i] >= 0)).toBe(true);
});
