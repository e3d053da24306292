import type { Matrix } from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { ResourceFlow } from './air-taxi/network.ts';
import type { Location } from './location/location.ts';

/** Find z with 0 <= z perp Mz + q >= 0. */
export interface Lcp {
  readonly class: 'LCP';
  readonly M: Matrix;
  readonly q: Vector;
}

/** Is x'Mx >= 0 for every x >= 0? M is symmetric. */
export interface Copositivity {
  readonly class: 'copositivity';
  readonly M: Matrix;
}

/** min x'Qx over the simplex. Q is symmetric. */
export interface StandardQp {
  readonly class: 'standard QP';
  readonly Q: Matrix;
}

/** min x'Hx / 2 + f'x over 0 <= x <= 1. H is symmetric. */
export interface BoxQp {
  readonly class: 'box QP';
  readonly H: Matrix;
  readonly f: Vector;
}

/** Find lambda and x in the simplex with x perp Ax - lambda Bx >= 0. B is positive definite. */
export interface Eicp {
  readonly class: 'EiCP';
  readonly A: Matrix;
  readonly B: Matrix;
}

/**
 * Find lambda and x in K with x perp lambda Bx - Ax in K, the sign opposite to `Eicp`. K is a product of Lorentz
 * cones of the given sizes, each with its axis first, and the axis entries of x sum to 1. B is positive definite.
 */
export interface SocEicp {
  readonly class: 'SOCEiCP';
  readonly A: Matrix;
  readonly B: Matrix;
  readonly cones: readonly number[];
}

/** max b'y such that C - sum y_i A_i is copositive. The matrices are symmetric. */
export interface CopositiveProgram {
  readonly class: 'copositive program';
  readonly C: Matrix;
  readonly A: readonly Matrix[];
  readonly b: Vector;
}

export type MatrixQuestion = Lcp | Copositivity | StandardQp | BoxQp | Eicp | SocEicp | CopositiveProgram;

export type ApplicationQuestion = Location | ResourceFlow;

/** The data that a Problem was made from. Each class has a reader in formats/questions and may have its own judge. */
export type Question = MatrixQuestion | ApplicationQuestion;

export type QuestionOf<Class extends Question['class']> = Extract<Question, { class: Class }>;
