import { expect, test } from 'vitest';
import { fractionText } from './fractions.ts';

test('a short fraction is recognised through rounding', () => {
  const values = [0.1 + 0.2, -172 / 13, 1 - 2 / 3, 49 * (1 / 49), -0];
  expect(values.map((value) => fractionText(value))).toEqual(['3/10', '−172/13', '1/3', '1', '0']);
});

test('a number that is only near a fraction is not written as one', () => {
  const values = [0.333333333, Math.PI, 1 + 1e-10, 1e9 + 1 / 3, 0.12345, 1e-20];
  expect(values.map((value) => fractionText(value))).toEqual(['≈0.3333', '≈3.142', '≈1', '≈1e9', '0.12345', '1e−20']);
  for (let n = 2; n < 5000; n++) expect(fractionText(Math.log(n))).not.toContain('/');
});

test('what rounding leaves of a zero is one, but a small entry is not', () => {
  expect([fractionText(0.1 + 0.2 - 0.3, 1), fractionText(1e-12, 1)]).toEqual(['0', '1e−12']);
});
