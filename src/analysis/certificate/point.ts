import { total } from '../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { CANCELLED } from './combination.ts';
import { compare, exactly, halved, minus, plus, rounded, signOf, times, ZERO, type Dyadic } from './dyadic.ts';
import { coefficientOf, valueAt, type ExactModel, type Form } from './exact-model.ts';
import type { Finding } from './leaf.ts';
import type { Region } from './region.ts';
import { demand } from './rejection.ts';
import { changed, coreOf, solveCore, type Budget } from './repair.ts';

/** Demands that x is feasible. Returns the sides that it is on, for each pair. */
export function checkPoint(region: Region, point: readonly number[], tolerance: number): string[][] {
  const slack = exactly(tolerance);
  const within = (value: Dyadic, lower: number, upper: number): boolean =>
    (lower === -Infinity || (lower < Infinity && compare(plus(value, slack), exactly(lower)) >= 0)) &&
    (upper === Infinity || (upper > -Infinity && compare(minus(value, slack), exactly(upper)) <= 0));
  const { model } = region;
  const { variables, constraints, pairs } = model.problem;
  const x = point.map(exactly);
  [...variables, ...constraints].forEach(({ name, lower, upper }, row) => {
    demand(within(model.rowValue(row, x), lower, upper), `The point violates ${name}.`);
  });
  variables.forEach(({ name, integer }, j) => {
    demand(!integer || within(x[j], Math.round(point[j]), Math.round(point[j])), `${name} is not whole at the point.`);
  });
  return pairs.map(({ name, lower, upper }, pair) => {
    const [G, H] = [model.rowOfG(pair), model.rowOfH(pair)].map((row) => model.rowValue(row, x));
    const sides = region.sidesOf(pair).filter((side) => {
      if (side === 'H') return within(G, lower, upper) && within(H, 0, 0);
      if (side === 'U') return within(G, upper, upper) && within(H, -Infinity, 0);
      return within(G, lower, lower) && (lower === upper || within(H, 0, Infinity));
    });
    demand(sides.length > 0, `The point violates ${name}.`);
    return sides;
  });
}

/** The minimised objective. */
export function objectiveAt(model: ExactModel, point: readonly number[]): Dyadic {
  const x = point.map(exactly);
  return plus(plus(model.constant, valueAt(model.cost, x)), halved(model.curvature(x)));
}

/** Whether, from a point on these sides, a piece goes on along `ray` and the objective falls without end. */
export function checkRay(
  region: Region,
  sides: string[][],
  point: readonly number[],
  ray: readonly number[],
  budget: Budget,
): Finding {
  const { model } = region;
  const slopeOf = (form: Form) => slopeAlong(form, ray, TOLERANCE.lp);
  const slopes = model.forms.map(slopeOf);
  const recedes = (form: number, sign: number) => sign === 0 || !region.limit(form, -sign);
  for (const [pair, options] of sides.entries()) {
    const own = [model.rowOfG(pair), model.rowOfH(pair)].map((row) => model.rows[row].form);
    const kept = options.some((side) => {
      const undo = region.mark();
      region.takeSide(pair, side);
      const fits = own.every((form) => recedes(form, Math.sign(slopes[form])));
      if (!fits) undo();
      return fits;
    });
    if (!kept) return 'false';
  }

  const x = point.map(exactly);
  const gradient = (d: readonly Dyadic[]) =>
    [...model.hessian].reduce((total, [i, row]) => plus(total, times(x[i], valueAt(row, d))), valueAt(model.cost, d));
  const holdsExactly = (d: readonly Dyadic[]) =>
    model.forms.every((form, f) => recedes(f, signOf(valueAt(form, d)))) &&
    (signOf(model.curvature(d)) || signOf(gradient(d))) < 0;
  const given = ray.map(exactly);
  if (holdsExactly(given)) return 'exact';

  const curved = [...model.hessian.values()];
  const straight = curved.every((row) => slopeOf(row) === 0);
  const falls = straight ? slopeOf(model.cost) < 0 : signOf(model.curvature(given)) < 0;
  if (!falls || !slopes.every((slope, form) => recedes(form, Math.sign(slope)))) return 'false';

  const level = [
    ...model.forms.filter((_, f) => slopes[f] === 0 && !(recedes(f, 1) && recedes(f, -1))),
    ...(straight ? curved : []),
  ];
  const moving = [...ray.keys()].filter((j) => ray[j] !== 0);
  const equations = level.map((form) => ({ coefficients: moving.map((j) => coefficientOf(form, j)), constant: ZERO }));
  const entries = moving.map((j) => ray[j]);
  const coreFor = () =>
    coreOf(
      equations.map(({ coefficients }) => Float64Array.from(coefficients, rounded)),
      entries.map(Math.abs),
      level.map((form) => -slopeAlong(form, ray, 0)),
    );
  const core = budget.spend(level.length * moving.length ** 2) ? coreFor() : undefined;
  const solved =
    core && budget.spendOnElimination(core.unknowns.length) && solveCore(core, (e) => equations[e], entries);
  if (solved) moving.forEach((j, k) => (given[j] = solved.values[k]));
  if (solved && holdsExactly(given)) return 'exact';

  const repaired = [...ray];
  if (core) changed(entries, core).forEach((entry, k) => (repaired[moving[k]] = entry));
  const holdsNearly = (d: readonly number[]) =>
    model.forms.every((form, f) => recedes(f, Math.sign(slopeAlong(form, d, CANCELLED)))) &&
    (straight
      ? curved.every((row) => slopeAlong(row, d, CANCELLED) === 0) && slopeAlong(model.cost, d, CANCELLED) < 0
      : signOf(model.curvature(d.map(exactly))) < 0);
  return holdsNearly(ray) || holdsNearly(repaired) ? 'rounded' : 'false';
}

/** 0 if its terms cancel to this share of their size. */
function slopeAlong({ indices, values }: Form, ray: readonly number[], share: number): number {
  const terms = indices.map((j, k) => values[k] * ray[j]);
  const slope = total(terms);
  return Math.abs(slope) <= share * terms.reduce((total, term) => total + Math.abs(term), 0) ? 0 : slope;
}
