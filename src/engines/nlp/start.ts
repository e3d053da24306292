import { seededRandom } from '../../numerics/random.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import { InteriorPoint } from './interior-point.ts';
import { Iterate } from './iterate.ts';
import type { NlpStart } from './nlp.ts';
import { StandardForm } from './standard-form.ts';

const COLD_PUSH = 1e-2;
const COLD_BARRIER = 0.1;
const WARM_BARRIER = 1e-4;
const ATTEMPTS = 12;

export interface Started {
  readonly form: StandardForm;
  readonly method: InteriorPoint;
}

/** The first interior point. Undefined if the functions are defined neither at the start nor anywhere tried near it. */
export function startIteration(
  program: NonlinearProgram,
  start: NlpStart,
  barrier?: number,
  widening?: number,
): Started | undefined {
  const random = seededRandom(1);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const warm = attempt === 0 && (start.rowDuals !== undefined || start.boundDuals !== undefined);
    const mu = barrier ?? (warm ? WARM_BARRIER : COLD_BARRIER);
    const push = warm ? Math.min(COLD_PUSH, mu) : COLD_PUSH;
    const reach = attempt === 0 ? 0 : 1e-3 * 3 ** attempt;
    const x = program.lower.map((lower, j) => {
      const given = Number.isFinite(start.x[j]) ? start.x[j] : 0;
      const shift = reach * random.uniform(attempt % 2 === 1 ? 0 : -1, 1);
      return pushedInside(given + shift, lower, program.upper[j], push);
    });
    const form = new StandardForm(program, x, widening);
    const point = interiorPoint(form, x, push);
    if (warm) takeDuals(point, form, start, mu);
    else point.z.fill(1);
    if (!point.evaluate() || !point.differentiate()) continue;
    const method = new InteriorPoint(point, mu);
    if (!warm) method.newton.estimateMultipliers(point, method.step);
    return { form, method };
  }
  return undefined;
}

/** Section 3.6 of Wächter and Biegler. */
function pushedInside(value: number, lower: number, upper: number, push: number): number {
  const margin = (bound: number) => push * Math.min(Math.max(1, Math.abs(bound)), Math.max(0, upper - lower));
  return clamp(
    value,
    lower > -Infinity ? lower + margin(lower) : lower,
    upper < Infinity ? upper - margin(upper) : upper,
  );
}

function interiorPoint(form: StandardForm, x: Vector, push: number): Iterate {
  const point = new Iterate(form);
  const { v, gaps, residuals } = point;
  const { variables, signs, values } = form.bounds;
  v.set(form.restricted(x));
  form.evaluate(v, residuals);
  form.slackRows.forEach((i, k) => {
    const j = form.layout.variables.length + k;
    v[j] = pushedInside(residuals[i], form.lower[j], form.upper[j], push);
  });
  for (let b = 0; b < gaps.length; b++) gaps[b] = Math.max(signs[b] * (v[variables[b]] - values[b]), 1e-20);
  return point;
}

function takeDuals({ y, z, gaps }: Iterate, form: StandardForm, start: NlpStart, mu: number): void {
  const { layout, bounds, slackRows, objectiveScale, rowScales } = form;
  const n = layout.variables.length;
  const scaled = (dual = 0) => (Number.isFinite(dual) ? objectiveScale * dual : 0);
  layout.rows.forEach((row, i) => (y[i] = -scaled(start.rowDuals?.[row]) / rowScales[i]));
  bounds.variables.forEach((j, b) => {
    const dual = j < n ? scaled(start.boundDuals?.[layout.variables[j]]) : -y[slackRows[j - n]];
    z[b] = Math.max(bounds.signs[b] * dual, Math.min(mu / gaps[b], 1));
  });
}
