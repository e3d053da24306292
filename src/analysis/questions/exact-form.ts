import { ontoSimplex } from '../../model/questions/simplex.ts';
import { principal, quadraticForm, range, supportOf, type Matrix } from '../../numerics/dense/matrix.ts';
import type { Work } from '../../numerics/clock.ts';
import { fromDecimal, rational } from '../../numerics/rational.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';

/** Each entry is the decimal that it is written as: entries / 10^places. */
function asIntegers(M: Matrix): { entries: bigint[][]; places: number } {
  const fractions = M.map((row) => Array.from(row, fromDecimal));
  let [places, unit] = [0, 1n];
  for (const { d } of fractions.flat()) while (unit % d !== 0n) [places, unit] = [places + 1, 10n * unit];
  return { entries: fractions.map((row) => row.map(({ s, n, d }) => s * n * (unit / d))), places };
}

const magnitude = (a: bigint) => (a < 0n ? -a : a);

const gcd = (a: bigint, b: bigint): bigint => {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
};

/** x'Mx, as a decimal. */
export function exactForm(M: Matrix, x: readonly bigint[]): string {
  const support = range(x.length).filter((i) => x[i] !== 0n);
  const { entries, places } = asIntegers(principal(M, support));
  let value = 0n;
  entries.forEach((row, i) => row.forEach((entry, j) => (value += entry * x[support[i]] * x[support[j]])));
  const digits = String(magnitude(value)).padStart(places + 1, '0');
  const point = digits.length - places;
  return `${value < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
}

const SIZES = [...range(20).map((k) => k + 1), 50, ...range(14).map((k) => 10 ** (k + 2))];

/** The smallest whole numbers, nearly in the proportions of x >= 0, at which the form is exactly negative. */
export function wholeWitness(M: Matrix, x: Vector): bigint[] | undefined {
  const largest = normInf(x);
  if (!(largest < Infinity) || supportOf(x).length === 0) return undefined;
  for (const size of SIZES) {
    const rounded = x.map((entry) => Math.round((size * Math.max(entry, 0)) / largest));
    const whole = quadraticForm(M, rounded) < 0 ? Array.from(rounded, BigInt) : undefined;
    if (whole && exactForm(M, whole).startsWith('-')) return whole;
  }
  return undefined;
}

/** The point of the simplex in these proportions. */
export function inProportion(whole: readonly bigint[]): Vector {
  const sum = whole.reduce((a, b) => a + b);
  return ontoSimplex(Float64Array.from(whole, (entry) => Number((entry << 200n) / sum)));
}

export const LARGEST_EXACT_ORDER = 10;

export interface ExactMinimum {
  readonly sign: number;
  readonly fraction: string;
  /** The same, rounded. */
  readonly value: number;
  /** A multiple of a minimiser. */
  readonly x: bigint[];
}

/** The least x'Mx on the simplex. A minimiser of least support is the only stationary point in the plane of its face. */
export function* exactMinimum(M: Matrix): Work<ExactMinimum> {
  const { entries, places } = asIntegers(M);
  let best = { top: entries[0][0], bottom: 1n, x: M.map((_, i) => (i === 0 ? 1n : 0n)) as bigint[] };
  for (let face = 1; face < 2 ** M.length; face++) {
    const support = range(M.length).filter((i) => (face >> i) & 1);
    const system = [
      ...support.map((i) => [...support.map((j) => entries[i][j]), -1n, 0n]),
      [...support.map(() => 1n), 0n, 1n],
    ];
    const solution = solveWhole(system);
    if (face % 32 === 0) yield;
    if (!solution || support.some((_, k) => solution.tops[k] <= 0n)) continue;
    const { tops, bottom } = solution;
    const top = tops[support.length];
    if (top * best.bottom < best.top * bottom)
      best = { top, bottom, x: M.map((_, i) => tops[support.indexOf(i)] ?? 0n) };
  }
  const least = rational(best.top, best.bottom * 10n ** BigInt(places));
  const value = Number(((least.s * least.n) << 128n) / least.d) / 2 ** 128;
  const size = best.x.reduce(gcd);
  return {
    sign: Math.sign(Number(best.top)),
    fraction: least.toFraction(),
    value,
    x: best.x.map((entry) => entry / size),
  };
}

/** Bareiss's elimination on [A b], in place. The solution is tops / bottom, with a positive bottom. */
function solveWhole(rows: bigint[][]): { tops: bigint[]; bottom: bigint } | undefined {
  const n = rows.length;
  let previous = 1n;
  for (let k = 0; k < n; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (found < 0) return undefined;
    [rows[k], rows[found]] = [rows[found], rows[k]];
    const pivot = rows[k];
    for (const row of rows) {
      if (row !== pivot) for (let j = k + 1; j <= n; j++) row[j] = (pivot[k] * row[j] - row[k] * pivot[j]) / previous;
    }
    previous = pivot[k];
  }
  return { tops: rows.map((row) => (previous < 0n ? -row[n] : row[n])), bottom: magnitude(previous) };
}
