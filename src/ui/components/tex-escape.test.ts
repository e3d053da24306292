import fc from 'fast-check';
import katex from 'katex';
import { expect, it } from 'vitest';
import { texName, texNumber, texText } from './tex-escape.ts';

/** The characters that a formula shows. It throws if the formula is not sound. */
function shown(tex) {
  const markup = katex.renderToString(tex, { output: 'html', strict: 'ignore', trust: true });
  return markup.replace(/<[^>]*>|[\s\u200b]/g, '').replaceAll('&amp;', '&');
}

const pieces = fc.constantFrom(...'ab1\\{}$&#%_^~[], ', '\\href{a}{b}', '\\def', '\\input');
const hostile = fc.array(pieces, { minLength: 1 }).map((parts) => parts.join(''));

it('shows any text letter for letter', () => {
  const property = fc.property(hostile, (text) => void expect(shown(texText(text))).toBe(text.replaceAll(' ', '')));
  fc.assert(property, { seed: 1 });
});

it('shows any name without running a command in it', () => {
  const letters = (text) => text.replace(/[[\], ]/g, '');
  const property = fc.property(hostile, (name) => void expect(letters(shown(texName(name)))).toBe(letters(name)));
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('writes subscripts, Greek letters and powers of ten as in print', () => {
  expect(['x1', 'y[1,2]', "z['a,b']", 'lambda'].map(texName)).toEqual([
    '{x_{1}}',
    '{y_{1,2}}',
    '{z_{\\text{a,b}}}',
    '{\\lambda}',
  ]);
  expect([1e-8, -2.5e9, -Infinity].map((value) => texNumber(value))).toEqual([
    '10^{-8}',
    '-2.5\\cdot 10^{9}',
    '-\\infty',
  ]);
});
