import type { Clock } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';

/** gradient = Jacobian' rowDuals + boundDuals: each is >= 0 at a lower bound and <= 0 at an upper bound. */
export interface PrimalDual {
  readonly x: Vector;
  readonly rowDuals: Vector;
  readonly boundDuals: Vector;
}

/** With duals the start is warm: it is trusted, and barely moved off its bounds. */
export type NlpStart = Pick<PrimalDual, 'x'> & Partial<PrimalDual>;

export interface NlpOptions {
  readonly clock?: Clock;
  /** On the scaled optimality error. Default 1e-9. */
  readonly tolerance?: number;
  /** A tighter tolerance for each product of a gap and its multiplier, for a point whose active set must be clear. */
  readonly complementarity?: number;
  readonly iterationLimit?: number;
  /** For a start that should be nearly right: so many iterations without halving the error end as the limit does. */
  readonly patience?: number;
  /** The first barrier parameter; by default chosen to suit a cold or a warm start. */
  readonly barrier?: number;
}

export type NlpStatus =
  | 'optimal'
  /** Progress ended at a feasible point that meets a looser tolerance. */
  | 'acceptable'
  | 'locally-infeasible'
  /** Feasible iterates ran off to infinity. No proof. */
  | 'diverged'
  | 'iteration-limit'
  | 'time-limit'
  | 'failed';

/** The last iterate, whatever the status. It lies within the variables' bounds. */
export interface NlpResult extends PrimalDual {
  readonly status: NlpStatus;
  readonly objective: number;
  /** The largest violation of a row, unscaled. */
  readonly violation: number;
  /** How much of the objective's value may be owed to that violation, judging by the multipliers. */
  readonly doubt: number;
  readonly iterations: number;
}

export const isSolved = ({ status }: NlpResult): boolean => status === 'optimal' || status === 'acceptable';
