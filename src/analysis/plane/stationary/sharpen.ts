import { problemFunctions, rowLayout } from '../../../model/evaluate.ts';
import { pieceBounds, undecidedPiece } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { tidy } from '../geometry.ts';

const DIGITS = [13, 12, 11];

/**
 * Far from the origin an LP's rounding can exceed the activity tolerance, and the verdict then sees the wrong active
 * set. This gives the point, or a rounding of it, at which every row is clearly active or clearly not, if there is one.
 */
export function sharpened(problem: Problem, x: Vector): Vector | undefined {
  const roundings = DIGITS.map((digits) => x.map((value) => Number(value.toPrecision(digits))));
  return [x, ...roundings].map((own) => own.map(tidy)).find((own) => isSharp(problem, own));
}

function isSharp(problem: Problem, x: Vector): boolean {
  const functions = problemFunctions(problem);
  const jacobian = functions.jacobian(x);
  const { lower, upper, rowLower, rowUpper } = pieceBounds(problem, undecidedPiece(problem));
  const isClear = (value: number, size: number, bounds: readonly number[]) =>
    !bounds.some(
      (bound) => Math.abs(value - bound) > TOLERANCE.activity && Math.abs(value - bound) <= TOLERANCE.lp * size,
    );
  function sizeOfTerms(row: number): number {
    const { indices, values } = rowOf(jacobian, row);
    return values.reduce((total, slope, k) => total + Math.abs(slope * x[indices[k]]), 0);
  }
  const boundsOf = (row: number) => (row >= rowLayout(problem).H ? [0] : [rowLower[row], rowUpper[row]]);
  return (
    x.every((value, j) => isClear(value, Math.abs(value), [lower[j], upper[j]])) &&
    functions.values(x).every((value, row) => isClear(value, sizeOfTerms(row), boundsOf(row)))
  );
}
