// What a leaf's multipliers prove in a region, once in floating point and once exactly.
import { exactly, halved, mantissaAt, minus, plus, rounded, signOf, times, type Dyadic } from './dyadic.ts';
import type { Form } from './exact-model.ts';
import type { Region } from './region.ts';

/**
 * The function weight * cost - sum of values[k] * forms[k]. First come the rows, whose bounds are in `bounded`; then
 * the rows of Q, with minus the point of the tangent. What is left on each variable rests on that variable's bounds.
 */
export interface Combination {
  readonly forms: readonly Form[];
  readonly values: readonly number[];
  readonly bounded: readonly number[];
  /** The minimised bound to prove. Absent for a Farkas vector, where the objective has no weight. */
  readonly goal?: number;
}

export interface Estimate {
  /** What it lacks to hold in floating point: 0 if nothing, and Infinity if a weight has no bound to rest on. */
  readonly shortfall: number;
  readonly residuals: Float64Array;
  /** By variable: the size of the terms of its residual. */
  readonly sizes: Float64Array;
  /** The variables whose residual was probably meant to be 0. This only guides the repair. */
  readonly vanishing: readonly number[];
}

const ROUNDING = Number.EPSILON;
/** A residual may do without a bound only if its own terms cancel this well. No change of units can fake that. */
export const CANCELLED = 1e-12;
/** Cuts are stated with margins of 1e-12, which add up in one that is derived from others. */
const CANCELLED_FOR_CUT = 1e-10;
const NOISE = 1e-7;

export function estimate(region: Region, { forms, values, bounded, goal }: Combination): Estimate {
  const { model } = region;
  const [residuals, sizes] = [0, 1].map(() => new Float64Array(model.size));
  let largest = 0;
  function add({ indices, values: entries }: Form, weight: number): void {
    for (let k = 0; k < indices.length; k++) {
      residuals[indices[k]] += weight * entries[k];
      sizes[indices[k]] += Math.abs(weight * entries[k]);
      largest = Math.max(largest, sizes[indices[k]]);
    }
  }
  let [margin, marginSize] = [0, 0];
  function gain(term: number): void {
    margin += term;
    marginSize += Math.abs(term);
  }
  const resting = (form: number, weight: number) =>
    weight === 0 ? 0 : weight * (region.limit(form, weight)?.about ?? -weight * Infinity);

  const pivots = [...model.hessian.keys()];
  const tangent = values.slice(bounded.length);
  tangent.forEach((value, k) => add(forms[bounded.length + k], -value));
  if (goal !== undefined) {
    tangent.forEach((value, k) => gain((value * residuals[pivots[k]]) / 2));
    add(model.cost, 1);
    gain(rounded(model.constant) - goal);
    margin += 5e-10 * (1 + Math.abs(goal));
  }
  bounded.forEach((form, k) => {
    add(forms[k], -values[k]);
    gain(resting(form, values[k]));
  });

  const vanishing: number[] = [];
  residuals.forEach((residual, j) => {
    if (sizes[j] === 0) return;
    if (Math.abs(residual) <= NOISE * (sizes[j] + 0.1 * largest)) vanishing.push(j);
    // What is forgiven is still paid for, so that huge multipliers that cancel buy nothing.
    const error = ROUNDING * sizes[j];
    const cancelled = Math.abs(residual) <= (region.derivation ? CANCELLED_FOR_CUT : CANCELLED) * sizes[j];
    const onBounds = Math.min(resting(j, residual - error), resting(j, residual + error));
    gain(Math.max(onBounds, cancelled ? -(Math.abs(residual) + error) * region.reach(j) : -Infinity));
  });
  const lack = 4 * ROUNDING * marginSize - margin;
  return {
    shortfall: lack < 0 ? 0 : lack < Infinity ? lack + Number.MIN_VALUE : Infinity,
    residuals,
    sizes,
    vanishing,
  };
}

/** Whether these multipliers, all `scale` times too large, prove the goal or a contradiction, with no rounding. */
export function holdsExactly(
  region: Region,
  { forms, bounded, goal }: Combination,
  values: readonly Dyadic[],
  scale: Dyadic,
): boolean {
  const { model } = region;
  const terms = forms.map((form, k) => ({ form, weight: times(exactly(-1), values[k]) }));
  if (goal !== undefined) terms.push({ form: model.cost, weight: scale });
  const exponent = terms.reduce((least, { form, weight }) => Math.min(least, form.exponent + weight.exponent), 0);
  const residuals = new Array<bigint>(model.size).fill(0n);
  for (const { form, weight } of terms) {
    const factor = mantissaAt(weight, exponent - form.exponent);
    for (let k = 0; k < form.indices.length; k++) residuals[form.indices[k]] += factor * form.mantissas[k];
  }

  let total = exactly(0);
  let strict = false;
  const resting = [
    ...bounded.map((form, k) => [form, values[k]] as const),
    ...residuals.map((mantissa, j) => [j, { mantissa, exponent }] as const),
  ];
  for (const [form, weight] of resting) {
    if (signOf(weight) === 0) continue;
    const limit = region.limit(form, signOf(weight));
    if (!limit) return false;
    total = plus(total, times(weight, limit.value));
    strict ||= limit.strict;
  }
  if (goal === undefined) return signOf(total) > 0 || (signOf(total) === 0 && strict);

  const tangent = new Array<Dyadic>(model.size).fill(exactly(0));
  [...model.hessian.keys()].forEach((i, k) => (tangent[i] = values[bounded.length + k]));
  const margin = plus(total, times(scale, minus(model.constant, exactly(goal))));
  return signOf(minus(times(scale, margin), halved(model.curvature(tangent)))) >= 0;
}
