import { clamp, type Vector } from '../numerics/vector.ts';
import { compile } from './derivatives/compile.ts';
import { constant, scaled } from './expression.ts';
import { oncePerProblem, senseFactor, type Bounded, type Problem } from './problem.ts';

export const OBJECTIVE_ROW = 0;

/** Where the first constraint, the first G and the first H stand among `problemFunctions`. */
export function rowLayout({ constraints, pairs }: Problem): { constraints: number; G: number; H: number } {
  return { constraints: 1, G: 1 + constraints.length, H: 1 + constraints.length + pairs.length };
}

/** The objective, turned to be minimised (0 if there is none); the constraints; every G; every H. */
export const problemFunctions = oncePerProblem((problem) => {
  const { objective, constraints, pairs, variables } = problem;
  const minimised = scaled(senseFactor(problem), objective?.body ?? constant(0));
  const rows = [
    minimised,
    ...constraints.map(({ body }) => body),
    ...pairs.map(({ G }) => G),
    ...pairs.map(({ H }) => H),
  ];
  return compile(rows, variables.length);
});

/** The part of the model that a row of `problemFunctions` comes from. */
export function ownerOfRow(problem: Problem, row: number) {
  const { G } = rowLayout(problem);
  if (row === OBJECTIVE_ROW) return problem.objective;
  return row < G ? problem.constraints[row - 1] : problem.pairs[(row - G) % problem.pairs.length];
}

export interface Measurement {
  /** In the model's own sense; 0 if it has none. */
  readonly objective: number;
  /** The largest violation of a bound, a row, integrality or a pair. Infinity where the model is undefined. */
  readonly violation: number;
  /** The name of what is violated most. */
  readonly worst: string | undefined;
  /** The largest violation of a pair. */
  readonly complementarity: number;
  /** The values of `problemFunctions`. */
  readonly values: Vector;
}

export const excess = (value: number, { lower, upper }: Bounded): number =>
  Number.isFinite(value) ? Math.max(0, lower - value, value - upper) : Infinity;

/** |min(G, H)| for the usual pair, and its counterpart for one with two bounds. */
export function pairViolation(G: number, H: number, { lower, upper }: Bounded): number {
  return Number.isFinite(G) && Number.isFinite(H) ? Math.abs(clamp(H, G - upper, G - lower)) : Infinity;
}

/** How a point fares in the model as it was written. */
export function measure(problem: Problem, x: Vector): Measurement {
  const values = problemFunctions(problem).values(x);
  const at = rowLayout(problem);
  let violation = 0;
  let complementarity = 0;
  let worst: string | undefined;
  function note(amount: number, name: string): void {
    if (amount <= violation) return;
    violation = amount;
    worst = name;
  }
  problem.variables.forEach((v, j) => {
    note(excess(x[j], v), v.name);
    if (v.integer && Number.isFinite(x[j])) note(Math.abs(x[j] - Math.round(x[j])), v.name);
  });
  problem.constraints.forEach((row, i) => note(excess(values[at.constraints + i], row), row.name));
  problem.pairs.forEach((pair, i) => {
    const amount = pairViolation(values[at.G + i], values[at.H + i], pair);
    complementarity = Math.max(complementarity, amount);
    note(amount, pair.name);
  });
  if (problem.objective && !Number.isFinite(values[OBJECTIVE_ROW])) note(Infinity, problem.objective.name);
  // Adding 0 turns -0 into 0.
  return { objective: senseFactor(problem) * values[OBJECTIVE_ROW] + 0, violation, worst, complementarity, values };
}
