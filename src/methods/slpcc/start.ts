import { OBJECTIVE_ROW, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { lowerBounds, upperBounds, type Problem } from '../../model/problem.ts';
import { rowOf } from '../../numerics/sparse.ts';
import { clamp, clamped, normInf, type Vector } from '../../numerics/vector.ts';
import { boxOf, nearestSegments, project } from './domain.ts';
import { boundForm } from './form.ts';
import { Iterate } from './iterate.ts';
import { Merit } from './merit.ts';

/** Rows are scaled down until neither their violation nor an entry of their gradient at the start exceeds this. */
const STEEPEST = 10;
/** How far the start is moved off its bounds if it has no gradient there. */
const NUDGES = [0, 1e-6, 1e-3, 1e-1];

/** The projected start, with the slacks that suit it. None if the model is undefined there and close by. */
export function firstIterate(problem: Problem, given: Vector, penalty: number): Iterate | undefined {
  const functions = problemFunctions(problem);
  const inBounds = clamped(given, lowerBounds(problem.variables), upperBounds(problem.variables));
  const scales = rowScales(problem, inBounds);
  const form = boundForm(problem, scales);
  const { domain, equations } = form;

  const lifted = new Float64Array(domain.size);
  const rows = functions.values(inBounds);
  lifted.set(inBounds);
  for (const { row, scale, slack } of equations) if (slack !== undefined) lifted[slack] = scale * rows[row] || 0;
  const x = project(domain, lifted);

  const merit = new Merit(functions, form);
  const weight = equations.length > 0 ? scales[OBJECTIVE_ROW] : 1;
  const parameters = { weight, y: new Float64Array(equations.length), penalty };
  const { lower, upper } = boxOf(domain, nearestSegments(domain, x));
  for (const nudge of NUDGES) {
    const inside = x.map((value, j) => {
      const margin = Math.min(nudge, (upper[j] - lower[j]) / 2);
      return clamp(value, lower[j] + margin, upper[j] - margin);
    });
    const iterate = new Iterate(merit, parameters, inside);
    if (iterate.defined) return iterate;
  }
  return undefined;
}

/** Powers of two, which scale without rounding. A row that starts far off would otherwise be met at all others' cost. */
function rowScales(problem: Problem, x: Vector): Vector {
  const functions = problemFunctions(problem);
  const [values, jacobian] = [functions.values(x), functions.jacobian(x)];
  const violations = new Float64Array(jacobian.rows);
  problem.constraints.forEach(({ lower, upper }, i) => {
    const row = rowLayout(problem).constraints + i;
    violations[row] = Math.abs(values[row] - clamp(values[row], lower, upper));
  });
  return Float64Array.from({ length: jacobian.rows }, (_, i) => {
    const steepest = Math.max(normInf(rowOf(jacobian, i).values), violations[i]);
    return Number.isFinite(steepest) ? 2 ** clamp(Math.floor(Math.log2(STEEPEST / steepest)), -30, 0) : 1;
  });
}
