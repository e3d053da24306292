import type { Basis } from '../../../engines/tableau/basis.ts';
import type { Limits, LpStatus } from '../../../engines/tableau/tableau.ts';
import type { Vector } from '../../../numerics/vector.ts';

/** What a tree needs of the convex program at its nodes. A `Tableau` is one, and explains each member. */
export interface Relaxation {
  readonly objective: number;
  readonly pivots: number;
  value(variable: number): number;
  lower(variable: number): number;
  upper(variable: number): number;
  steepness(variable: number): number;
  point(): Vector;
  setBounds(variable: number, lower: number, upper: number): void;
  solve(limits?: Limits): LpStatus;
  trial<T>(explore: () => T, thorough?: boolean): T;
  save(): () => void;
  dualBound(): number;
  duals(): Vector;
  farkas(): Vector;
  ray(): Vector;
  basis(): Basis;
  setBasis(basis: Basis): void;
  refactor(): void;
  dispose(): void;
}
