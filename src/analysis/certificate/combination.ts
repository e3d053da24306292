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
  /** Whether it holds once rounding errors are forgiven. */
  readonly holds: boolean;
  readonly residuals: Float64Array;
  /** By variable: the size of the terms of its residual. */
  readonly sizes: Float64Array;
  /** The variables whose residual should be 0. */
  readonly vanishing: readonly number[];
}

const ROUNDING = 1e-15;
const NOISE = 1e-7;

export function estimate(region: Region, { forms, values, bounded, goal }: Combination): Estimate {
  const { model } = region;
  const [residuals, sizes, inRows] = [0, 1, 2].map(() => new Float64Array(model.size));
  let [largest, gradient, derived] = [0, 0, 0];
  function add({ indices, values: entries }: Form, weight: number): number {
    const norm = entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    for (let k = 0; k < indices.length; k++) {
      residuals[indices[k]] += weight * entries[k];
      sizes[indices[k]] += Math.abs(weight * entries[k]);
      inRows[indices[k]] = 1;
    }
    return Math.abs(weight) * norm;
  }
  let [margin, marginSize, strictness] = [0, 0, 0];
  function rest(form: number, weight: number): boolean {
    const limit = region.limit(form, weight);
    margin += weight * (limit?.about ?? 0);
    marginSize += Math.abs(weight * (limit?.about ?? 0));
    if (limit?.strict) strictness += Math.abs(weight) * (1 + Math.abs(limit.about));
    return limit !== undefined;
  }

  const pivots = [...model.hessian.keys()];
  const tangent = values.slice(bounded.length);
  tangent.forEach((value, k) => (gradient += add(forms[bounded.length + k], -value)));
  const bend = tangent.reduce((total, value, k) => total - value * residuals[pivots[k]], 0);
  if (goal !== undefined) {
    gradient += add(model.cost, 1);
    margin = rounded(model.constant) - goal - bend / 2;
    // A cost is data, however small beside the others; only a multiplier or a point can be noise.
    inRows.fill(0);
    for (const j of pivots) inRows[j] = 1;
    largest = pivots.length > 0 ? gradient : 0;
  }
  let rests = true;
  bounded.forEach((form, k) => {
    const size = add(forms[k], -values[k]);
    largest = Math.max(largest, size);
    if (region.limit(form, values[k])?.strict) derived += size;
    rests = rest(form, values[k]) && rests;
  });

  const vanishing: number[] = [];
  let forgiven = 0;
  residuals.forEach((residual, j) => {
    if (sizes[j] === 0) return;
    if (Math.abs(residual) > NOISE * sizes[j] + 0.1 * NOISE * inRows[j] * largest) {
      rests = rest(j, residual) && rests;
    } else {
      vanishing.push(j);
      const harmless = residual * (region.limit(j, residual)?.about ?? NaN) >= 0;
      if (!harmless) forgiven = Math.max(forgiven, Math.abs(residual));
    }
    forgiven = Math.max(forgiven, ROUNDING * sizes[j]);
  });
  // Huge multipliers that cancel must not buy any slack, so what is forgiven is held against what is proved.
  const doubt = ROUNDING * (marginSize + Math.abs(bend));
  const enough =
    goal === undefined
      ? margin + 1e-8 * (strictness + 0.01 * derived) > doubt
      : margin + 1e-9 * (1 + Math.abs(goal)) >= doubt;
  const allowed =
    goal === undefined ? 1e-5 * Math.max(margin, 0) + NOISE * (strictness + 0.01 * derived) : 10 * NOISE * gradient;
  return { holds: rests && enough && forgiven <= allowed, residuals, sizes, vanishing };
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
