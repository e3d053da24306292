import { formatNumber } from '../../numerics/format.ts';

const SPELLED: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

const GREEK = new Set(
  (
    'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi chi psi omega ' +
    'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'
  ).split(' '),
);

const escaped = (text: string) =>
  text.replace(/[\s\p{C}]+/gu, ' ').replace(/[\\^~{}$&#%_]/g, (special) => SPELLED[special] ?? `\\${special}`);

/** Any text as upright words in a formula, for KaTeX and for LaTeX. */
export const texText = (text: string): string => `\\text{${escaped(text)}}`;

function texWord(word: string): string {
  if (GREEK.has(word)) return `\\${word}`;
  return /^[a-z]$/i.test(word) ? word : `\\textit{${escaped(word)}}`;
}

const texIndex = (index: string) =>
  /^-?[\d.]+$/.test(index) ? index : texText(index.replace(/^(['"])(.*)\1$/s, '$2'));

/** A model's name as a symbol: `x1` and `x[1]` are x with a subscript, `lambda` is Greek, and the rest stays text. */
export function texName(name: string): string {
  const [, word, digits, indices] =
    /^([a-z]+)(\d*)(?:\[(.+)\])?$/is.exec(name) ?? /^([^[]+)()\[(.+)\]$/s.exec(name) ?? [];
  if (word === undefined) return `{${texWord(name)}}`;
  const subscripts = (indices?.match(/'[^']*'|"[^"]*"|[^,]+/g) ?? []).map(texIndex);
  // x1[2] must not look like x[1,2].
  if (subscripts.length > 0) return `{${texWord(word + digits)}_{${subscripts.join(',')}}}`;
  return digits ? `{${texWord(word)}_{${digits}}}` : `{${texWord(word)}}`;
}

export const texNumber = (value: number, digits?: number): string =>
  formatNumber(value, digits)
    .replace('Infinity', '\\infty')
    .replace(/e(-?\d+)$/, '\\cdot 10^{$1}')
    .replace(/^(-?)1\\cdot /, '$1');
