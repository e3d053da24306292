// Floating multipliers miss their equations by a rounding error. These move them until they hit.
import { exactly, leastExponent, mantissaAt, plus, times, ZERO, type Dyadic } from './dyadic.ts';

/** A largest square part of a system that is not singular. */
export interface Core {
  readonly equations: readonly number[];
  readonly unknowns: readonly number[];
  /** The change in each of `unknowns` that moves each equation by its entry of `shifts`. */
  readonly changes: readonly number[];
}

/** Elimination that prefers to change the unknowns with large `sizes`, so that none changes its sign. */
export function coreOf(matrix: readonly Float64Array[], sizes: readonly number[], shifts: readonly number[]): Core {
  const done: { row: Float64Array; equation: number; unknown: number }[] = [];
  const last = sizes.length;
  matrix.forEach((coefficients, equation) => {
    const row = new Float64Array(last + 1);
    let scale = 0;
    for (let k = 0; k < last; k++) scale = Math.max(scale, Math.abs((row[k] = coefficients[k] * sizes[k])));
    row[last] = shifts[equation];
    for (const { row: earlier, unknown } of done) {
      const factor = row[unknown] / earlier[unknown];
      if (factor !== 0) for (let k = 0; k <= last; k++) row[k] -= factor * earlier[k];
      row[unknown] = 0;
    }
    let unknown = 0;
    for (let k = 1; k < last; k++) if (Math.abs(row[k]) > Math.abs(row[unknown])) unknown = k;
    if (last > 0 && Math.abs(row[unknown]) > 1e-12 * scale) done.push({ row, equation, unknown });
  });
  const steps = new Float64Array(last);
  for (const { row, unknown } of done.toReversed()) {
    steps[unknown] = steps.reduce((rest, step, k) => rest - row[k] * step, row[last]) / row[unknown];
  }
  return {
    equations: done.map(({ equation }) => equation),
    unknowns: done.map(({ unknown }) => unknown),
    changes: done.map(({ unknown }) => steps[unknown] * sizes[unknown]),
  };
}

/** The values after the core's changes, if those are numbers. One that all but vanishes was meant to. */
export function changed(given: readonly number[], { unknowns, changes }: Core): readonly number[] {
  const values = [...given];
  unknowns.forEach((k, position) => {
    const value = given[k] + changes[position];
    values[k] = Math.abs(value) <= 1e-9 * Math.abs(given[k]) ? 0 : value;
  });
  return values.every(Number.isFinite) ? values : given;
}

/**
 * Values for which coefficients'values + scale * constant = 0 holds exactly in the equations of the core, with
 * scale > 0. The other unknowns keep their `given` values, times the scale. By Bareiss's elimination.
 */
export function solveCore(
  { equations, unknowns }: Core,
  equationAt: (index: number) => { coefficients: readonly Dyadic[]; constant: Dyadic },
  given: readonly number[],
): { scale: Dyadic; values: Dyadic[] } | undefined {
  const kept = given.map(exactly);
  for (const k of unknowns) kept[k] = ZERO;
  const rests = equations.map(equationAt).map(({ coefficients, constant }) => ({
    row: unknowns.map((k) => coefficients[k]),
    rest: coefficients.reduce((total, a, k) => plus(total, times(a, kept[k])), constant),
  }));
  const shift = leastExponent(rests.map(({ rest }) => rest));
  const rows = rests.map(({ row, rest }) => {
    const exponent = leastExponent(row);
    return [...row.map((entry) => mantissaAt(entry, exponent)), -mantissaAt(rest, shift + exponent)];
  });
  const order = rows.length;
  let determinant = 1n;
  for (let p = 0; p < order; p++) {
    const pivot = rows[p][p];
    if (pivot === 0n) return undefined;
    for (const row of rows.slice(p + 1)) {
      for (let k = p + 1; k <= order; k++) row[k] = (pivot * row[k] - row[p] * rows[p][k]) / determinant;
    }
    determinant = pivot;
  }
  const scale = { mantissa: determinant < 0n ? -determinant : determinant, exponent: 0 };
  const values = kept.map((value) => times(value, scale));
  for (let p = order - 1; p >= 0; p--) {
    let rest = scale.mantissa * rows[p][order];
    for (let k = p + 1; k < order; k++) rest -= rows[p][k] * values[unknowns[k]].mantissa;
    values[unknowns[p]] = { mantissa: rest / rows[p][p], exponent: shift };
  }
  return { scale, values };
}

/** How much exact arithmetic is left, in products of small integers: some seconds' worth. */
export class Budget {
  /** Once one step holds only in floating point, the others need not be exact. */
  forfeited = false;
  private left = 2e8;

  spend(products: number): boolean {
    if (products > this.left) return false;
    this.left -= products;
    return true;
  }

  /** The integers of an elimination grow with its order. */
  spendOnElimination(order: number): boolean {
    return order <= 120 && this.spend(order ** 3 * (1 + (order / 6) ** 1.5));
  }
}
