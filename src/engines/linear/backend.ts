import type { LinearProgram, MixedIntegerProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { MilpOptions, MilpResult } from '../engines.ts';

/** A library's word, not yet checked. */
export type Answer =
  | { readonly status: 'optimal'; readonly x: Vector; readonly rowDuals: Vector }
  | { readonly status: 'infeasible' | 'unbounded' | 'limit' | 'failed' };

/** Solves programs that share one matrix. */
export interface Simplex {
  solve(program: LinearProgram, clock: Clock): Answer;
  dispose(): void;
}

/** One library. It is given only programs that have passed `screen`. */
export interface Backend {
  open(): Simplex;
  /** `unbounded` says only that the relaxation has no optimum. */
  solveMilp(program: MixedIntegerProgram, options: MilpOptions): MilpResult;
}
