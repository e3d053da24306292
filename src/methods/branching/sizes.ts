import { linearForm } from '../../engines/tableau/linear-form.ts';
import { objectiveDegree } from '../../model/classify.ts';
import type { Problem } from '../../model/problem.ts';

/** Entries of a dense tableau: up to `always` it beats a sparse solver, and beyond `most` it does not fit in memory. */
const ENTRIES = { always: 2e6, most: 3e7 };

function entriesOf(problem: Problem): { dense: number; sparse: number } {
  const { rows, columns, values } = linearForm(problem).program.matrix;
  return { dense: objectiveDegree(problem) === 2 ? (rows + columns) ** 2 : rows * columns, sparse: values.length };
}

export const fitsTableau = (problem: Problem): boolean => entriesOf(problem).dense <= ENTRIES.most;

export function suitsTableau(problem: Problem): boolean {
  const { dense, sparse } = entriesOf(problem);
  return dense <= ENTRIES.always || (dense <= ENTRIES.most && sparse > 0.05 * dense);
}
