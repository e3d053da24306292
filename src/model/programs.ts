import type { SparseMatrix } from '../numerics/sparse.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Functions } from './functions.ts';

/** Bounds on the variables and on the rows. An absent bound is an infinity. */
export interface Bounds {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly rowLower: Vector;
  readonly rowUpper: Vector;
}

/** min cost'x  s.t.  rowLower <= matrix x <= rowUpper,  lower <= x <= upper. */
export interface LinearProgram extends Bounds {
  readonly cost: Vector;
  readonly matrix: SparseMatrix;
}

export interface MixedIntegerProgram extends LinearProgram {
  /** The indices of the integer variables. */
  readonly integers: readonly number[];
}

/** Adds x'Qx / 2 to the objective. `hessian` is the lower triangle of Q. */
export interface QuadraticProgram extends LinearProgram {
  readonly hessian: SparseMatrix;
}

/**
 * min weights'F(x)  s.t.  rowLower <= F(x) <= rowUpper,  lower <= x <= upper.
 * The objective is a row like any other, with a weight and no bounds. So the pieces, relaxations and penalties of a
 * model differ in numbers only, and share one compiled `functions`.
 */
export interface NonlinearProgram extends Bounds {
  readonly functions: Functions;
  readonly weights: Vector;
  /** Variables that must keep to their bounds exactly: a penalty would reward the slightest negative product. */
  readonly firm?: readonly number[];
  /** A typical change of the objective, by default 1. Tolerances and the barrier are then in proportion to it. */
  readonly objectiveUnit?: number;
}
