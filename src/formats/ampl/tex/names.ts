const GREEK = new Set(
  (
    'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega ' +
    'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'
  ).split(' '),
);

/** Any text as TeX that only shows it: whatever is not a plain letter or digit goes by its code. */
export const escaped = (text: string): string =>
  text.replace(/[^A-Za-z0-9]/gu, (mark) =>
    mark === ' ' ? '\\ ' : `{\\char"${(mark.codePointAt(0) ?? 0).toString(16).toUpperCase()}}`,
  );

function stemTex(stem: string): string {
  if (GREEK.has(stem)) return `{\\${stem}}`;
  return /^[A-Za-zα-ω]$/.test(stem) ? stem : `\\mathit{${escaped(stem)}}`;
}

/** `x1` is set as x with the subscript 1, unless it has subscripts of its own. */
export function nameTex(name: string, subscripts: readonly string[] = []): string {
  const [, stem, digits] = (subscripts.length === 0 && /^(\p{L}+)(\d+)$/u.exec(name)) || [name, name, ''];
  const below = digits || subscripts.join(',');
  return below ? `${stemTex(stem)}_{${below}}` : stemTex(stem);
}

export function numberTex(value: number): string {
  if (value === Infinity) return '\\infty ';
  const [mantissa, exponent] = `${value}`.split('e');
  return exponent ? `${mantissa === '1' ? '' : `${mantissa}\\cdot `}10^{${Number(exponent)}}` : mantissa;
}
