import { BiactiveError } from '../model/errors.ts';
import { ownerOfRow, problemFunctions } from '../model/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { formatNumber } from '../numerics/format.ts';
import { rowOf } from '../numerics/sparse.ts';
import type { Vector } from '../numerics/vector.ts';

const NAMED_VARIABLES = 4;

/** Throws, naming the row and its variables, if a row has no value at x. */
export function requireDefined(problem: Problem, x: Vector, where: string, advice = ''): void {
  const functions = problemFunctions(problem);
  const row = functions.values(x).findIndex((value) => !Number.isFinite(value));
  if (row < 0) return;
  const owner = ownerOfRow(problem, row);
  const { indices } = rowOf(functions.jacobian(x), row);
  const values = [...indices.slice(0, NAMED_VARIABLES)].map(
    (j) => `${problem.variables[j].name} = ${formatNumber(x[j])}`,
  );
  if (indices.length > NAMED_VARIABLES) values.push('…');
  const cause = 'It takes a logarithm or a root outside its domain, divides by zero, or overflows.';
  const message = `${owner?.name} has no value ${where} (${values.join(', ')}). ${cause} ${advice}`;
  throw new BiactiveError('input', message.trim(), owner?.place);
}
