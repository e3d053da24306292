import { nearbyFraction } from '../../numerics/rational.ts';
import { formatSigned } from '../timeline/wording.ts';

/** The rounding that a few pivots leave, as a share of a number. */
const ROUNDING = 64 * Number.EPSILON;
/** So few fractions are this short that a number is all but never within rounding of one by chance. */
const LARGEST = { numerator: 99_999n, denominator: 999 };

/**
 * A short fraction if the number is one but for rounding, and otherwise a decimal, with ≈ if digits are lost.
 * `among` is the size of the numbers that it was computed from, which says what is left of a zero.
 */
export function fractionText(value: number, among = 0): string {
  if (Math.abs(value) <= 4 * Number.EPSILON * among) return '0';
  const fraction = nearbyFraction(value, ROUNDING * Math.abs(value), LARGEST.denominator);
  if (fraction && fraction.n <= LARGEST.numerator) return fraction.toFraction().replace('-', '−');
  const isWhole = Number(value.toPrecision(6)) === value;
  return isWhole ? formatSigned(value, 6) : `≈${formatSigned(value, 4)}`;
}
