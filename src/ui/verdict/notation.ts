import type { ActiveRow } from '../../analysis/verdict/active-set.ts';
import type { Multipliers, Verdict } from '../../analysis/verdict/verdict.ts';
import type { NamedPoint } from '../../formats/document.ts';
import { formatNumber } from '../../numerics/format.ts';
import { nearbyFraction } from '../../numerics/rational.ts';
import { texName, texNumber } from '../components/tex-escape.ts';

/** Words and formulas. Whatever a user wrote is either a word or has passed through `texName`. */
export type Line = readonly (string | { readonly tex: string; readonly block?: boolean })[];

export const math = (tex: string) => ({ tex });
export const display = (tex: string): Line => [{ tex, block: true }];

/** Longer lists end in a count. */
const MOST_LISTED = 12;
const NOISE = 1e-12;

const smallFraction = (value: number) => nearbyFraction(value, NOISE * Math.max(1, Math.abs(value)), 99);

/** A short decimal as it is, and otherwise a small fraction where there is one. */
export function plainNumber(value: number): string {
  const fraction = smallFraction(value);
  const text = !fraction
    ? formatNumber(value, 4)
    : 100n % fraction.d === 0n
      ? formatNumber(Number(fraction), 7)
      : fraction.toFraction();
  return text.replace(/^-/, '−');
}

export function number(value: number): string {
  const fraction = smallFraction(value);
  if (!fraction) return texNumber(value, 4);
  if (100n % fraction.d === 0n) return texNumber(Number(fraction), 7);
  return `${value < 0 ? '-' : ''}\\tfrac{${fraction.n}}{${fraction.d}}`;
}

export const tuple = (values: readonly number[]): string => `(${values.map(number).join(',\\, ')})`;

export const column = (values: readonly number[]): string =>
  `\\begin{pmatrix}${values.map(number).join(' \\\\ ')}\\end{pmatrix}`;

/** Formulas between commas, so that a long list can break across lines. */
export function listed(formulas: readonly string[], count = formulas.length): Line {
  const shown = formulas.slice(0, MOST_LISTED).flatMap((tex, k) => (k > 0 ? [', ', math(tex)] : [math(tex)]));
  return count > MOST_LISTED ? [...shown, ` and ${count - MOST_LISTED} more`] : shown;
}

export const wordList = (words: readonly string[]): string =>
  words.slice(0, MOST_LISTED).join(', ') +
  (words.length > MOST_LISTED ? ` and ${words.length - MOST_LISTED} more` : '');

export function linearForm(coefficients: readonly number[], symbols: readonly string[]): string {
  const terms = coefficients.flatMap((value, j) => {
    const size = number(Math.abs(value));
    return size === '0' ? [] : [`${value < 0 ? '-' : '+'} ${size === '1' ? '' : `${size}\\,`}${symbols[j]}`];
  });
  return terms.join(' ').replace(/^\+ /, '') || '0';
}

/** The symbols of one verdict. A model's only pair needs no subscript. */
export function notationOf({ sets }: Verdict, variables: readonly string[]) {
  const single = !!sets && sets.onlyG.length + sets.onlyH.length + sets.biactive.length === 1;
  const ofPair = (symbol: string, pair: string) => (single ? symbol : `${symbol}_{${texName(pair)}}`);
  function multiplier({ kind, name }: Pick<ActiveRow, 'kind' | 'name'>): string {
    if (kind === 'G' || kind === 'H') return ofPair(kind === 'G' ? '\\nu' : '\\xi', name);
    return `${sets?.[kind][name] === 'equal' ? '\\lambda' : '\\mu'}_{${texName(name)}}`;
  }
  const step = (name: string) => `d_{${texName(name)}}`;
  return {
    ofPair,
    multiplier,
    step,
    /** Those of the biactive pairs first, zeros included while they are few. */
    multipliers(values: Multipliers): Line {
      const corners = (sets?.biactive ?? []).slice(0, 4);
      const [G, H] = [values.G, values.H].map((own) => [
        ...corners,
        ...Object.keys(own).filter((name) => !corners.includes(name)),
      ]);
      const [constraints, bounds] = [values.constraints, values.bounds].map((own) => Object.keys(own));
      // A large model has thousands, and only the first few are worth setting.
      const first = (names: readonly string[]) => names.slice(0, MOST_LISTED);
      function equation(kind: keyof Multipliers, name: string): string[] {
        const isGiven = Object.hasOwn(values[kind], name);
        if (!isGiven && !corners.includes(name)) return [];
        return [`${multiplier({ kind, name })} = ${number(isGiven ? values[kind][name] : 0)}`];
      }
      const equations = [
        ...[...new Set([...first(G), ...first(H)])].flatMap((name) => [...equation('G', name), ...equation('H', name)]),
        ...first(constraints).flatMap((name) => equation('constraints', name)),
        ...first(bounds).flatMap((name) => equation('bounds', name)),
      ];
      const count = G.length + H.length + constraints.length + bounds.length;
      return count > 0 ? listed(equations, count) : ['every multiplier zero'];
    },
    direction(moves: NamedPoint): Line {
      const own = new Map(Object.entries(moves));
      if (variables.length <= 6) return [math(`d = ${tuple(variables.map((name) => own.get(name) ?? 0))}`)];
      const first = [...own].slice(0, MOST_LISTED);
      return listed(
        first.map(([name, value]) => `${step(name)} = ${number(value)}`),
        own.size,
      );
    },
  };
}

export type Notation = ReturnType<typeof notationOf>;
