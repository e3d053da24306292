import { normInf, type Vector } from '../../numerics/vector.ts';
import type { Dictionary } from './dictionary.ts';
import { valueOf, type Member } from './linear-form.ts';

/** coefficients'x >= lower. */
export interface Cut {
  readonly coefficients: Vector;
  readonly lower: number;
}

export interface DisjunctiveCut extends Cut {
  /** The cut as a certificate states it: weaker by more than its rounding errors, which would upset an LP. */
  readonly stated: Cut;
  /** For each term, by variable: with the weight -1 on the cut's own row, a Farkas vector for "it is 0 and the cut fails". */
  readonly multipliers: readonly Vector[];
}

/** Keeps a certificate's multipliers positive when they are repaired. */
const MARGIN = 1e-12;
/** A cut that is this much smaller than the terms it is summed from has lost too many digits. */
const CANCELLATION = 100;
/** Against the largest coefficient of a cut: what is rounding error, and what is too small to pivot on safely. */
const [NOISE, FAINT] = [1e-12, 1e-7];

/**
 * The intersection cut for "at least one of these terms is 0", read from the tableau's rows. A term is a sum of
 * nonnegative members, and must be positive at the vertex. Undefined if a free column has a part in one, or
 * if it is numerically unsafe.
 * With `zeroFloor` no weight is negative, as in Hu et al. 2008; without it the cut is deeper.
 */
export function simpleCut(
  tableau: Dictionary,
  terms: readonly (readonly Member[])[],
  zeroFloor = true,
): DisjunctiveCut | undefined {
  const { nonbasic } = tableau;
  const sizes = terms.map((term) => term.reduce((sum, member) => sum + valueOf(member, tableau), 0));
  const falls = terms.map((term, k) => slopesOf(tableau, term).map((slope) => -slope / sizes[k]));
  const [weights, margins] = [0, 1].map(() => new Float64Array(tableau.variables));
  for (const [j, variable] of nonbasic.entries()) {
    const way = tableau.freedom(variable);
    if (way === 0 || falls.every((fall) => fall[j] === 0)) continue;
    if (way === 'both') return undefined;
    weights[variable] = way * Math.max(zeroFloor ? 0 : -Infinity, ...falls.map((fall) => way * fall[j]));
    margins[variable] = way * MARGIN * Math.abs(weights[variable]);
  }
  const cutOf = (own: Vector): Cut => ({
    coefficients: tableau.expand(own),
    lower: nonbasic.reduce((total, variable) => total + own[variable] * tableau.value(variable), 1),
  });
  const padded = weights.map((weight, variable) => weight + margins[variable]);
  const multipliers = terms.map((term, k) => {
    const own = padded.slice();
    nonbasic.forEach((variable, j) => (own[variable] -= falls[k][j]));
    for (const { variable, sign } of term) own[variable] -= sign / sizes[k];
    return own;
  });
  const cut = tidied(tableau, cutOf(weights));
  if (!cut || cancels(tableau, cut, multipliers)) return undefined;
  return { ...cut, stated: weakened(tableau, cutOf(padded)), multipliers };
}

const sizeOf = (tableau: Dictionary, { coefficients }: Cut): number =>
  normInf(coefficients.map((a, j) => a * tableau.unit(j)));

export const cancels = (tableau: Dictionary, cut: Cut, multipliers: readonly Vector[]): boolean =>
  multipliers.some(
    (own) => normInf(own.map((weight, v) => weight * tableau.unit(v))) > CANCELLATION * sizeOf(tableau, cut),
  );

/** The cut without its rounding errors. Undefined if its coefficients differ too much in size to be trusted. */
export function tidied(tableau: Dictionary, cut: Cut): Cut | undefined {
  const size = sizeOf(tableau, cut);
  const share = (a: number, j: number) => (Math.abs(a) * tableau.unit(j)) / size;
  const coefficients = cut.coefficients.map((a, j) => (share(a, j) > NOISE ? a : 0));
  const trusted = size < 1 / FAINT && coefficients.every((a, j) => a === 0 || share(a, j) > FAINT);
  return trusted ? { coefficients, lower: cut.lower } : undefined;
}

/** Weaker by a hair, on the side where each variable has a bound to pay for the rounding of its coefficient. */
export function weakened(tableau: Dictionary, cut: Cut): Cut {
  const size = sizeOf(tableau, cut);
  let lower = cut.lower - MARGIN * (1 + Math.abs(cut.lower));
  const coefficients = cut.coefficients.map((a, j) => {
    const way = tableau.lower(j) > -Infinity ? 1 : tableau.upper(j) < Infinity ? -1 : 0;
    if (Math.abs(a) * tableau.unit(j) <= NOISE * size) return 0;
    if (way === 0) return a;
    const margin = way * 0.1 * MARGIN * Math.abs(a);
    lower += margin * (way > 0 ? tableau.lower(j) : tableau.upper(j));
    return a + margin;
  });
  return { coefficients, lower };
}

/** How a sum of members changes with each nonbasic variable. */
export function slopesOf(tableau: Dictionary, term: readonly Member[]): Vector {
  const slopes = new Float64Array(tableau.columns);
  for (const { variable, sign } of term) {
    if (tableau.isBasic(variable)) tableau.row(variable).forEach((entry, j) => (slopes[j] += sign * entry));
    else slopes[tableau.nonbasic.indexOf(variable)] += sign;
  }
  return slopes;
}
