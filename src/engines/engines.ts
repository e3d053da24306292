import type { Bounds, LinearProgram, MixedIntegerProgram, QuadraticProgram } from '../model/programs.ts';
import type { Clock } from '../numerics/clock.ts';
import type { Vector } from '../numerics/vector.ts';

export interface Optimum {
  readonly status: 'optimal';
  readonly x: Vector;
  readonly objective: number;
  /** gradient = matrix' rowDuals + reducedCosts: each is >= 0 at a lower bound and <= 0 at an upper bound. */
  readonly rowDuals: Vector;
  readonly reducedCosts: Vector;
}

/** `limit` and `failed` establish nothing. */
export type ProgramResult = Optimum | { readonly status: 'infeasible' | 'unbounded' | 'limit' | 'failed' };

/** One matrix under changing bounds and costs. Each solve starts from the last basis where the engine can. */
export interface LpSession {
  /** `changes` replace parts of the program that the session was opened with, for this solve only. */
  solve(changes?: Partial<Bounds & { cost: Vector }>, clock?: Clock): ProgramResult;
  dispose(): void;
}

export interface MilpOptions {
  readonly clock?: Clock;
  readonly nodeLimit?: number;
  /** A feasible point to start from. */
  readonly incumbent?: Vector;
  /** Stop at the first point with an objective at most this. */
  readonly target?: number;
  /** Called during a long search, with the library's own unchecked figures. It must not use the engines. */
  onProgress?(progress: { readonly incumbent: number; readonly bound: number; readonly nodes: number }): void;
}

export type MilpResult = {
  /** No point has a lower objective. Given for a search that stopped early, where it is known. */
  readonly bound?: number;
} &
  /** `feasible`: stopped early, at the target or a limit. */
  (
    | {
        readonly status: 'optimal' | 'feasible';
        readonly x: Vector;
        readonly objective: number;
        readonly nodes: number;
      }
    | { readonly status: 'infeasible' | 'unbounded' | 'limit' | 'failed'; readonly nodes: number }
  );

/** The linear and convex solvers. Callers never see which library answers. */
export interface Engines {
  solveLp(program: LinearProgram, clock?: Clock): ProgramResult;
  openLp(program: LinearProgram): LpSession;
  solveMilp(program: MixedIntegerProgram, options?: MilpOptions): MilpResult;
  /** The Hessian must be positive semidefinite. */
  solveQp(program: QuadraticProgram, clock?: Clock): ProgramResult;
}
