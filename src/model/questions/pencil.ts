import { quadraticForm, times, type Matrix } from '../../numerics/dense/matrix.ts';
import { addScaled, type Vector } from '../../numerics/vector.ts';
import type { Eicp, SocEicp } from './question.ts';

export type EigenQuestion = Eicp | SocEicp;

export interface Eigenpair {
  readonly lambda: number;
  readonly x: Vector;
}

/** x'Ax / x'Bx, the only lambda that can go with x. */
export const rayleigh = ({ A, B }: { A: Matrix; B: Matrix }, x: Vector): number =>
  quadraticForm(A, x) / quadraticForm(B, x);

/** w, in the sign convention of the question's class. */
export function slackOf(question: EigenQuestion, { lambda, x }: Eigenpair): Vector {
  const w = addScaled(times(question.A, x), -lambda, times(question.B, x));
  return question.class === 'EiCP' ? w : w.map((entry) => 0 - entry);
}

/** The orthant is a product of Lorentz cones of size 1. */
export const conesOf = (question: EigenQuestion): readonly number[] =>
  question.class === 'EiCP' ? question.A.map(() => 1) : question.cones;

/** The model's variables are x and then lambda. */
export const pointOf = ({ lambda, x }: Eigenpair): Vector => Float64Array.from([...x, lambda]);

export const eigenpairAt = (point: Vector): Eigenpair => ({ lambda: point[point.length - 1], x: point.slice(0, -1) });
