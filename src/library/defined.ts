import { vectorOf } from '../formats/point.ts';
import type { NamedPoint } from '../formats/document.ts';
import { BiactiveError } from '../model/errors.ts';
import { ownerOfRow, problemFunctions } from '../model/evaluate.ts';
import { lowerBounds, upperBounds, type Problem } from '../model/problem.ts';
import { formatNumber } from '../numerics/format.ts';
import { rowOf } from '../numerics/sparse.ts';
import { allFinite, clamp, clamped, type Vector } from '../numerics/vector.ts';

const NAMED_VARIABLES = 4;
const INSIDE = 0.01;

/** The error that names a row without a value at x, and its variables. */
function undefinedRow(problem: Problem, x: Vector, where: string, advice = ''): BiactiveError | undefined {
  const functions = problemFunctions(problem);
  const row = functions.values(x).findIndex((value) => !Number.isFinite(value));
  if (row < 0) return undefined;
  const owner = ownerOfRow(problem, row);
  const { indices } = rowOf(functions.jacobian(x), row);
  const values = [...indices.slice(0, NAMED_VARIABLES)].map(
    (j) => `${problem.variables[j].name} = ${formatNumber(x[j])}`,
  );
  if (indices.length > NAMED_VARIABLES) values.push('…');
  const cause = 'It takes a logarithm or a root outside its domain, divides by zero, or overflows.';
  const message = `${owner?.name} has no value ${where} (${values.join(', ')}). ${cause} ${advice}`;
  return new BiactiveError('input', message.trim(), owner?.place);
}

export function requireDefined(problem: Problem, x: Vector, where: string): void {
  const error = undefinedRow(problem, x, where);
  if (error) throw error;
}

/** A start at which every row has a value. One that fails only for lying on a bound is moved inside, with a note. */
export function definedStart(problem: Problem, given?: NamedPoint): { start: Vector; note?: string } {
  const start = vectorOf(problem, given);
  const [lower, upper] = [lowerBounds(problem.variables), upperBounds(problem.variables)];
  const inside = start.map((value, j) => {
    const margin = INSIDE * Math.min(1, upper[j] - lower[j]);
    return clamp(value, lower[j] + margin, upper[j] - margin);
  });
  const errorWith = (advice: string) => undefinedRow(problem, clamped(start, lower, upper), 'at the start', advice);
  const error = errorWith('Start elsewhere, as in "var x := 1;".');
  if (!error) return { start };
  if (!allFinite(problemFunctions(problem).values(inside))) throw error;
  return { start: inside, note: errorWith('The run began just inside the bounds instead.')?.message };
}
