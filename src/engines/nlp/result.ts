import type { NonlinearProgram } from '../../model/programs.ts';
import { multiplyTransposed } from '../../numerics/sparse.ts';
import { clamped, type Vector } from '../../numerics/vector.ts';
import type { Iterate } from './iterate.ts';
import type { NlpResult, NlpStatus, PrimalDual } from './nlp.ts';
import { weightedSum, type StandardForm } from './standard-form.ts';

/** A point in the program's own terms. A fixed variable's dual is whatever makes its equation hold. */
export function primalDualOf(form: StandardForm, { v, y, z }: Iterate): PrimalDual {
  const { program, layout, bounds, objectiveScale, rowScales } = form;
  const x = clamped(form.expanded(v), program.lower, program.upper);
  const rowDuals = new Float64Array(program.weights.length);
  layout.rows.forEach((row, i) => (rowDuals[row] = (-y[i] * rowScales[i]) / objectiveScale));
  const multipliers = program.weights.map((weight, i) => weight - rowDuals[i]);
  const boundDuals = multiplyTransposed(program.functions.jacobian(x), multipliers);
  for (const j of layout.variables) boundDuals[j] = 0;
  bounds.variables.forEach((j, b) => {
    if (j < layout.variables.length) boundDuals[layout.variables[j]] += (bounds.signs[b] * z[b]) / objectiveScale;
  });
  return { x, rowDuals, boundDuals };
}

export const withoutDuals = ({ weights }: NonlinearProgram, x: Vector): PrimalDual => ({
  x,
  rowDuals: new Float64Array(weights.length),
  boundDuals: new Float64Array(x.length),
});

export function resultAt(program: NonlinearProgram, at: PrimalDual, status: NlpStatus, iterations: number): NlpResult {
  const values = program.functions.values(at.x);
  let [violation, doubt] = [0, 0];
  values.forEach((value, i) => {
    const excess = rowViolation(program, i, value);
    violation = Math.max(violation, excess);
    // Where the gradients degenerate, the gain is a root of the violation and several times the first-order estimate.
    if (at.rowDuals[i] !== 0) doubt += 10 * excess * Math.abs(at.rowDuals[i]);
  });
  return { ...at, status, objective: weightedSum(program.weights, values), violation, doubt, iterations };
}

/** An undefined row is infinitely violated, unless it has no bounds. */
export function rowViolation({ rowLower, rowUpper }: NonlinearProgram, i: number, value: number): number {
  if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) return 0;
  return Number.isFinite(value) ? Math.max(0, rowLower[i] - value, value - rowUpper[i]) : Infinity;
}
