import type { Pattern, SparseMatrix } from '../numerics/sparse.ts';
import type { Vector } from '../numerics/vector.ts';

/**
 * Functions F_0 .. F_{count-1} of one vector, with exact sparse derivatives. `compile` makes them from expressions.
 * Outside its domain a function gives NaN or an infinity; nothing throws. Pass `out` to avoid allocation.
 */
export interface Functions {
  readonly count: number;
  readonly variableCount: number;
  /** Each function's degree as a polynomial, or Infinity. */
  readonly degrees: readonly number[];
  readonly jacobianPattern: Pattern;
  /** The lower triangle. Worked out on first use. */
  readonly hessianPattern: Pattern;
  values(x: Vector, out?: Vector): Vector;
  jacobian(x: Vector, out?: Vector): SparseMatrix;
  /** The lower triangle of the Hessian of sum weights[i] F_i. A function with weight 0 is left out, even if undefined. */
  hessian(x: Vector, weights: Vector, out?: Vector): SparseMatrix;
  /** The functions with an abs, min, max, floor, ceil or if whose argument is within `margin` of its kink or jump. */
  kinked(x: Vector, margin: number): number[];
}
