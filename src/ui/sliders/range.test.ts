import { expect, test } from 'vitest';
import { withValues } from '../../analysis/plane/parameters.ts';
import { scalarParameters } from '../../formats/ampl/sliders.ts';
import { rangeOf, steadied } from './range.ts';

const filesOf = (text) => [{ name: 'model.mod', text: `${text} var x;` }];
const declared = (text) => scalarParameters(filesOf(text))[0];

test.each([
  ['param a >= 0, <= 3, := 1;', 0, 3],
  ['param a > 0, < 1, := 0.5;', 0.005, 0.995],
  ['param a := 1;', -2, 2],
  ['param a >= 0, := 30;', 0, 100],
  ['param a integer, >= 1, := 3;', 1, 10],
  ['param a binary := 1;', 0, 1],
  ['param a := 1e-14;', -2e-14, 2e-14],
])('the slider of "%s" runs from %f to %f, and the model reads at both ends', (text, from, to) => {
  const parameter = declared(text);
  expect(rangeOf(parameter)).toMatchObject({ from, to });
  for (const end of [from, to])
    expect(scalarParameters(withValues(filesOf(text), [[parameter, end]]))[0].value).toBe(end);
});

test('a range stays while the value is in it', () => {
  const shown = { parameter: declared('param a := 1;'), range: rangeOf(declared('param a := 1;')) };
  expect(steadied(shown, declared('param a := 2;')).to).toBe(2);
  expect(steadied(shown, declared('param a := 3;')).to).toBe(10);
});

test('two parameters are rewritten at once, whatever their lengths', () => {
  const files = filesOf('param a := -1.25; param b := 2;');
  const [a, b] = scalarParameters(files);
  expect(
    withValues(files, [
      [a, 3],
      [b, -0.125],
    ]),
  ).toEqual(filesOf('param a := 3; param b := -0.125;'));
});
