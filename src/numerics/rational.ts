import Fraction from 'fraction.js';

export type Rational = Fraction;

export const rational = (numerator: bigint | number, denominator: bigint | number = 1n): Rational =>
  new Fraction(BigInt(numerator), BigInt(denominator));

export const ZERO = rational(0);
export const ONE = rational(1);

export const signOf = ({ s, n }: Rational): number => (n === 0n ? 0 : Number(s));

/** The shortest decimal that reads as this finite number, which is what its author typed: 0.1 gives 1/10. */
export function fromDecimal(value: number): Rational {
  if (Number.isSafeInteger(value)) return rational(value);
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const shift = BigInt(Number(exponent) - decimals.length);
  const digits = BigInt(whole + decimals);
  return shift >= 0n ? rational(digits * 10n ** shift) : rational(digits, 10n ** -shift);
}

/** The first convergent of the continued fraction that is within `tolerance`, unless its denominator is too large. */
export function nearbyFraction(value: number, tolerance: number, largestDenominator = 1e6): Rational | undefined {
  const size = Math.abs(value);
  let [p, q, lastP, lastQ] = [1, 0, 0, 1];
  for (let rest = size; rest < Infinity; rest = 1 / (rest - Math.floor(rest))) {
    const term = Math.floor(rest);
    [p, q, lastP, lastQ] = [term * p + lastP, term * q + lastQ, p, q];
    if (q > largestDenominator) break;
    if (Math.abs(p / q - size) <= tolerance) return rational(value < 0 ? -p : p, q);
  }
  return undefined;
}

/** What a finite number stands for: a small fraction such as 1/3 that differs only by rounding, or else its decimal. */
export const intended = (value: number): Rational =>
  nearbyFraction(value, 4 * Number.EPSILON * Math.abs(value), 1e5) ?? fromDecimal(value);

export const dotExactly = (a: readonly Rational[], b: readonly Rational[]): Rational =>
  a.reduce((total, value, i) => (value.n === 0n ? total : total.add(value.mul(b[i]))), ZERO);

/** A solution of A x = b that keeps the values of `preferred` where it has the choice. Undefined if there is none. */
export function solveExactly(
  A: readonly (readonly Rational[])[],
  b: readonly Rational[],
  preferred: readonly Rational[],
): Rational[] | undefined {
  const n = preferred.length;
  const reduced: { row: Rational[]; pivot: number }[] = [];
  for (const [i, given] of A.entries()) {
    let row = [...given, b[i].sub(dotExactly(given, preferred))];
    for (const { row: above, pivot } of reduced) {
      const factor = row[pivot];
      if (factor.n !== 0n) row = row.map((value, j) => (above[j].n === 0n ? value : value.sub(factor.mul(above[j]))));
    }
    const pivot = row.findIndex((value) => value.n !== 0n);
    if (pivot === n) return undefined;
    if (pivot >= 0) reduced.push({ row: row.map((value) => value.div(row[pivot])), pivot });
  }
  const change = preferred.map(() => ZERO);
  for (const { row, pivot } of reduced.toReversed()) change[pivot] = row[n].sub(dotExactly(change, row));
  return preferred.map((value, j) => value.add(change[j]));
}
