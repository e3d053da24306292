import type { Vector } from '../../numerics/vector.ts';
import type { Dictionary } from './dictionary.ts';
import { valueOf, type Member } from './linear-form.ts';

/** coefficients'x >= lower. */
export interface Cut {
  readonly coefficients: Vector;
  readonly lower: number;
}

export interface DisjunctiveCut extends Cut {
  /** For each term, by variable: with the weight -1 on the cut's own row, a Farkas vector for "it is 0 and the cut fails". */
  readonly multipliers: readonly Vector[];
}

/** Added to every weight, so that a certificate's multipliers stay positive when they are repaired. */
const MARGIN_PER_COLUMN = 2e-11;

/**
 * The intersection cut for "at least one of these terms is 0", read from the tableau's rows. A term is a sum of
 * nonnegative members, and must be positive at the vertex. Undefined if a free column has a part in one.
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
  const weights = new Float64Array(tableau.variables);
  const largest = nonbasic.reduce(
    (most, v, j) => Math.max(most, ...falls.map((fall) => Math.abs(fall[j]) * tableau.unit(v))),
    0,
  );
  const margin = MARGIN_PER_COLUMN * Math.min(nonbasic.length, 200);
  let lower = 1;
  for (const [j, variable] of nonbasic.entries()) {
    const way = tableau.freedom(variable);
    if (way === 0 || falls.every((fall) => fall[j] === 0)) continue;
    if (way === 'both') return undefined;
    const steepest = Math.max(zeroFloor ? 0 : -Infinity, ...falls.map((fall) => way * fall[j]));
    weights[variable] = way * (steepest + (margin * largest) / tableau.unit(variable));
    lower += weights[variable] * tableau.value(variable);
  }
  const multipliers = terms.map((term, k) => {
    const own = weights.slice();
    nonbasic.forEach((variable, j) => (own[variable] -= falls[k][j]));
    for (const { variable, sign } of term) own[variable] -= sign / sizes[k];
    return own;
  });
  return { coefficients: tableau.expand(weights), lower: lower - margin * (1 + Math.abs(lower)), multipliers };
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
