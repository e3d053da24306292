import type { Functions } from '../../model/functions.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { finish, type Clock } from '../../numerics/clock.ts';
import { forEachEntry, MatrixBuilder, multiply, type SparseMatrix } from '../../numerics/sparse.ts';
import { filled, normInf, type Vector } from '../../numerics/vector.ts';
import { isSolved } from './nlp.ts';
import { solveNlp } from './solve.ts';

/**
 * An LP by the interior-point method, whose few sparse factorisations beat the simplex method on thousands of coupled
 * rows. The solution lies inside its optimal face, and nothing has checked it. Undefined if there is none, or on failure.
 */
export function solveLpFromWithin(program: LinearProgram, clock: Clock): { x: Vector; rowDuals: Vector } | undefined {
  const { cost, matrix, lower, upper, rowLower, rowUpper } = program;
  const builder = new MatrixBuilder();
  forEachEntry(matrix, (i, j, value) => builder.add(i, j, value));
  cost.forEach((value, j) => value !== 0 && builder.add(matrix.rows, j, value));
  const nonlinear = {
    functions: linearFunctions(builder.build(matrix.rows + 1, matrix.columns)),
    weights: filled(matrix.rows + 1, 0).with(-1, 1),
    objectiveUnit: normInf(cost) || 1,
    lower,
    upper,
    rowLower: Float64Array.from([...rowLower, -Infinity]),
    rowUpper: Float64Array.from([...rowUpper, Infinity]),
  };
  const settings = { clock, tolerance: 1e-11, iterationLimit: 100 };
  const result = finish(solveNlp(nonlinear, { x: filled(cost.length, 0) }, settings));
  return isSolved(result) ? { x: result.x, rowDuals: result.rowDuals.slice(0, -1) } : undefined;
}

function linearFunctions(matrix: SparseMatrix): Functions {
  const flat = new MatrixBuilder().build(matrix.columns, matrix.columns);
  return {
    count: matrix.rows,
    variableCount: matrix.columns,
    degrees: Array.from({ length: matrix.rows }, () => 1),
    jacobianPattern: matrix,
    hessianPattern: flat,
    values: (x, out) => multiply(matrix, x, out),
    jacobian(_, values = new Float64Array(matrix.values.length)) {
      values.set(matrix.values);
      return { ...matrix, values };
    },
    hessian: () => flat,
    kinked: () => [],
  };
}
