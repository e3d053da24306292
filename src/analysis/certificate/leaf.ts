import { estimate, holdsExactly, type Combination, type Estimate } from './combination.ts';
import { exactly, negated, ONE, ZERO, type Dyadic } from './dyadic.ts';
import type { Form } from './exact-model.ts';
import type { Leaf } from './format.ts';
import type { Region } from './region.ts';
import { demand } from './rejection.ts';
import { coreOf, solveCore, type Budget } from './repair.ts';

/** `rounded`: it holds in floating point, and the exact check failed or was too costly. */
export type Finding = 'exact' | 'rounded' | 'false';

/** A bound up to this size can carry a residual of rounding size at no real loss. */
const MODEST = 1e3;
/** A residual this far on its safe side, against the size of its terms, needs no repair. */
const CLEAR = 1e-10;
/** Nudges of residuals to their safe side, against the size of their terms, in the order tried. */
const NUDGES = [2e-15, 1e-13, 1e-11];

/** Whether a leaf closes a region. `goal` is the minimised bound, if the certificate claims one. */
export function checkLeaf(region: Region, leaf: Leaf, goal: number | undefined, budget: Budget): Finding {
  if (region.empty) return 'exact';
  if (leaf.kind === 'dual' && goal === undefined) return 'false';
  const combination = combinationOf(region, leaf, leaf.kind === 'dual' ? goal : undefined);
  const estimated = estimate(region, combination);
  if (estimated.holds && budget.forfeited) return 'rounded';
  const work = combination.forms.reduce((total, form) => total + form.indices.length, 8 * region.model.size);
  for (const { values, scale } of candidates(region, combination, estimated, budget)) {
    if (!budget.spend(work)) break;
    if (holdsExactly(region, combination, values, scale)) return 'exact';
  }
  budget.forfeited = true;
  return estimated.holds ? 'rounded' : 'false';
}

function combinationOf({ model }: Region, leaf: Leaf, goal: number | undefined): Combination {
  const byForm = new Map<number, number>();
  leaf.indices.forEach((index, k) => {
    demand(index < model.rows.length, `A multiplier is given for row ${index}, which does not exist.`);
    const { form, sign } = model.rows[index];
    if (form >= model.size) byForm.set(form, (byForm.get(form) ?? 0) + sign * leaf.values[k]);
  });
  const rows = [...byForm].filter(([, value]) => value !== 0);
  demand(
    rows.every(([, value]) => Number.isFinite(value)),
    'A multiplier overflows.',
  );
  const curved = leaf.kind === 'dual' ? [...model.hessian] : [];
  const at = leaf.kind === 'dual' ? leaf.at : undefined;
  demand(curved.length === 0 || at?.length === model.size, 'A leaf of a quadratic model lacks its point.');
  return {
    forms: [...rows.map(([form]) => model.forms[form]), ...curved.map(([, form]) => form)],
    values: [...rows.map(([, value]) => value), ...curved.map(([i]) => -(at?.[i] ?? 0))],
    bounded: rows.map(([form]) => form),
    goal,
  };
}

/** The multipliers as given; then nudged so that each residual is on the side of its bound; then solved exactly. */
function* candidates(
  region: Region,
  combination: Combination,
  { residuals, sizes, vanishing }: Estimate,
  budget: Budget,
) {
  const { forms, values, bounded, goal } = combination;
  const reach = (j: number, sign: number) => Math.abs(region.limit(j, sign)?.about ?? Infinity);
  const clearance = (j: number) => (reach(j, residuals[j]) <= MODEST ? Math.abs(residuals[j]) / sizes[j] : 0);
  // If there are more equations than multipliers, those left out are the ones that are furthest on their safe side.
  const open = vanishing
    .filter((j) => Math.max(reach(j, 1), reach(j, -1)) > MODEST && clearance(j) < CLEAR)
    .sort((i, j) => clearance(i) - clearance(j));
  if (open.every((j) => residuals[j] === 0 || reach(j, residuals[j]) <= MODEST))
    yield { values: values.map(exactly), scale: ONE };
  if (open.length === 0 || !budget.spend((open.length ** 2 * forms.length) / 50)) return;

  const place = new Map(open.map((j, equation) => [j, equation]));
  const matrix = open.map(() => new Float64Array(forms.length));
  forms.forEach(({ indices, values: entries }, k) => {
    for (let e = 0; e < indices.length; e++) {
      const equation = place.get(indices[e]);
      if (equation !== undefined) matrix[equation][k] = entries[e];
    }
  });
  const room = values.map((value, k) => Math.abs(value) + (k < bounded.length ? 0 : 1));
  const safeSide = (j: number) => Math.sign(Math.min(reach(j, -1), 1e300) - Math.min(reach(j, 1), 1e300));
  const coreFor = (nudge: number) =>
    coreOf(
      matrix,
      room,
      open.map((j) => residuals[j] - safeSide(j) * nudge * sizes[j]),
    );
  for (const nudge of open.every((j) => Math.min(reach(j, 1), reach(j, -1)) < Infinity) ? NUDGES : []) {
    const { unknowns, changes } = coreFor(nudge);
    const nudged = [...values];
    unknowns.forEach((k, position) => (nudged[k] += changes[position]));
    if (nudged.every(Number.isFinite)) yield { values: nudged.map(exactly), scale: ONE };
  }

  const core = coreFor(0);
  const equationAt = (equation: number) => ({
    coefficients: forms.map((form) => coefficientOf(form, open[equation])),
    constant: goal === undefined ? ZERO : negated(coefficientOf(region.model.cost, open[equation])),
  });
  const solved = budget.spendOnElimination(core.unknowns.length) && solveCore(core, equationAt, values);
  if (solved) yield solved;
}

export function coefficientOf({ indices, mantissas, exponent }: Form, j: number): Dyadic {
  const k = indices.indexOf(j);
  return k < 0 ? ZERO : { mantissa: mantissas[k], exponent };
}
