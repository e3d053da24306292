import type { Vector } from '../numerics/vector.ts';
import type { Certificate } from './certificate/format.ts';

/** What a method believes about a model, for the judge to check. */
export interface Claim {
  /** The point it ends at, in the model's own variables, feasible or not. */
  readonly x?: Vector;
  /** No feasible point is better than this, in the model's own sense. Only from a complete argument. */
  readonly bound?: number;
  /** `proved`: a complete argument shows that no point is feasible. `locally`: the method could get no closer. */
  readonly infeasible?: 'proved' | 'locally';
  /** A direction from x along which the model stays feasible and the objective improves without end. */
  readonly ray?: Vector;
  /** A complete argument shows that the question's matrix is copositive, or strictly so. */
  readonly copositive?: 'strictly' | 'weakly';
  /** The complete argument, if one was asked for and the method can give it. */
  readonly certificate?: Certificate;
}
