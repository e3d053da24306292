import katex from 'katex';
import { expect, it } from 'vitest';
import { allCases } from '../../../testing/cases.ts';
import { parseAmpl } from '../syntax/parse.ts';
import { typesetProgram } from './lines.ts';

const linesOf = (text) => typesetProgram(parseAmpl([{ name: 'm.mod', text }])).lines;
const firstOf = (text) => linesOf(`var x; var y; ${text}`)[0].tex.replace(/\\[;,]|\s|\\big+[lr]|\\nobreak/g, '');
const render = (tex) =>
  katex.renderToString(tex, { strict: 'ignore', output: 'mathml' }).replace(/<annotation.*<\/annotation>/s, '');

it.each([
  ['x >= 0 complements 0 <= y', '0\\lex\\perpy\\ge0'],
  ['x <= 0 complements x + y <= 1', '0\\le-x\\perp1-(x+y)\\ge0'],
  ['x >= -1 complements y >= -x - 2', '0\\lex+1\\perpy-(-x-2)\\ge0'],
  ['x >= -2*y complements -y <= 0', '0\\lex-(-2y)\\perp-(-y)\\ge0'],
  ['y complements 5 >= x >= 1', '1\\lex\\le5\\perpy'],
])('sets %s in normal form', (pair, tex) => expect(firstOf(`p: ${pair};`)).toBe(tex));

it.each([
  ['2*3*x', '2\\cdot3x'],
  ['(x + 1)/(y - 1)*x', '\\frac{x+1}{y-1}x'],
  ['2*(1/2)*-x', '2(\\frac{1}{2})(-x)'],
  ['(-x)^2 - x^(y + 1)', '(-x)^{2}-x^{y+1}'],
  ['1e-9^x', '(10^{-9})^{x}'],
  ['sum {i in 1..3} (x + i)', '\\sum_{i=1}^{3}(x+i)'],
])('keeps the meaning of %s', (body, tex) => expect(firstOf(`minimize f: ${body};`)).toBe(tex));

it('shows names and symbols as text, never as TeX', () => {
  const [{ tex }] = linesOf(String.raw`var frac_href {{'}\href{a}{b}%$^'}}; minimize f: frac_href['}\href{a}{b}%$^'];`);
  expect(render(tex).replace(/<[^>]*>/g, '')).toBe(String.raw`frac_href}\href{a}{b}%$^`);
});

it('writes only TeX that KaTeX takes', () => {
  const rich = `set I := 1..9 by 2; set E := setof {i in I, j in I diff {1}: i <> j && not i > 3} (i, j); param λ := 1e21;
    var alpha1 {I} binary; var größe {(i,j) in E} >= -Infinity <= λ;
    minimize f: max {i in I} abs(alpha1[i])^2^3 + sqrt(λ) * (if exists {i in I} i mod 2 = 0 then 1 else if I within I then 2) + atan2(λ less 1, 2);`;
  const models = [
    rich,
    ...allCases()
      .filter(({ name }) => !name.startsWith('random'))
      .map(({ model }) => model),
  ];
  const formulas = new Set(models.flatMap(linesOf).flatMap(({ tex, over }) => [tex ?? '', over ?? '']));
  expect(linesOf(rich)).toHaveLength(6);
  for (const tex of formulas) expect(() => render(tex), tex).not.toThrow();
});
