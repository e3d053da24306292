import type { ProgramResult } from '../../../engines/engines.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Step } from '../../steps.ts';

/** Ties and zeros. */
export const ZERO = 1e-9;

export interface Point {
  readonly x: Vector;
  readonly y: Vector;
  readonly w: Vector;
}

export interface Iterate extends Point {
  /** The subproblem's multipliers of y >= 0 and of w >= 0. */
  readonly ry: Vector;
  readonly rw: Vector;
}

/** Each pair adds G y + H w + own (y^2 + w^2) / 2 + cross y w. `shift` weighs half the squared distance from the last point. */
export interface Model {
  readonly term: Readonly<Record<'G' | 'H' | 'own' | 'cross', Vector>>;
  readonly constant: number;
  readonly shift: number;
}

/** One way to write the penalty as a difference of convex functions. */
export interface Decomposition {
  /** What each pair adds to the penalty phi. */
  readonly phi: 'min' | 'product';
  /** Minimises the convex model that touches the penalised objective at `from`. */
  minimise(from: Point, rho: number): ProgramResult;
  /** What stood for phi in the last subproblem, which began at `from`. */
  model(from: Point): Model;
  /** What a subproblem can do with a pair, and which of these the last one did. */
  readonly roles: readonly string[];
  roleOf(pair: number): number;
  /** Whether a complementary point at which F rests is as stationary as the theory promises. */
  confirms?(at: Point): boolean;
  /** Algorithm 2's bookkeeping after a subproblem. */
  revise?(at: Iterate, rho: number): { readonly step?: Step; readonly released: boolean };
  /** The test at the end of an inner loop. If it `escapes`, the next subproblem has another subgradient. */
  test?(at: Iterate, rho: number): { readonly step: Step; readonly escapes: boolean } | undefined;
}

export function pointAt(form: LpccForm, x: Vector): Point {
  const [y, w] = form.sides(x);
  return { x, y, w };
}

/** V. */
export const violationOf = ({ y, w }: Point): number =>
  y.reduce((most, own, i) => Math.max(most, Math.min(own, w[i])), 0);

/** The model's cost plus these weights on the y and the w of each pair. */
export function costWith(form: LpccForm, weightsOf: (pair: number) => readonly [number, number]): Vector {
  const weights = new Float64Array(form.lower.length);
  weights.set(form.program.cost);
  form.pairs.forEach((pair, i) => weightsOf(i).forEach((weight, k) => (weights[pair[k]] += weight)));
  return form.expand(weights);
}
