/** mantissa * 2^exponent. Every double is one, and sums and products stay exact without a gcd. */
export interface Dyadic {
  readonly mantissa: bigint;
  readonly exponent: number;
}

export const ZERO: Dyadic = { mantissa: 0n, exponent: 0 };
export const ONE: Dyadic = { mantissa: 1n, exponent: 0 };

export function exactly(value: number): Dyadic {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a rational number.`);
  let exponent = 0;
  for (; !Number.isInteger(value); exponent -= 8) value *= 256;
  return { mantissa: BigInt(value), exponent };
}

/** The mantissa that `a` has under an exponent that is not above its own. */
export const mantissaAt = (a: Dyadic, exponent: number): bigint => a.mantissa << BigInt(a.exponent - exponent);

export const leastExponent = (all: readonly Dyadic[]): number =>
  all.reduce((least, a) => Math.min(least, a.exponent), 0);

export function plus(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  return { mantissa: mantissaAt(a, exponent) + mantissaAt(b, exponent), exponent };
}

export const negated = ({ mantissa, exponent }: Dyadic): Dyadic => ({ mantissa: -mantissa, exponent });

export const minus = (a: Dyadic, b: Dyadic): Dyadic => plus(a, negated(b));

export const times = (a: Dyadic, b: Dyadic): Dyadic => ({
  mantissa: a.mantissa * b.mantissa,
  exponent: a.exponent + b.exponent,
});

export const halved = ({ mantissa, exponent }: Dyadic): Dyadic => ({ mantissa, exponent: exponent - 1 });

export const signOf = ({ mantissa }: Dyadic): number => (mantissa > 0n ? 1 : mantissa < 0n ? -1 : 0);

export const compare = (a: Dyadic, b: Dyadic): number => signOf(minus(a, b));

export function rounded({ mantissa, exponent }: Dyadic): number {
  const excess = Number.isFinite(Number(mantissa)) ? 0 : 4 * mantissa.toString(16).length - 80;
  const half = (exponent + excess) >> 1;
  return mantissa === 0n ? 0 : Number(mantissa >> BigInt(excess)) * 2 ** half * 2 ** (exponent + excess - half);
}

/** The same text for the same number. */
export function keyOf({ mantissa, exponent }: Dyadic): string {
  if (mantissa === 0n) return '0';
  const zeros = (mantissa & -mantissa).toString(2).length - 1;
  return `${mantissa >> BigInt(zeros)}p${exponent + zeros}`;
}
