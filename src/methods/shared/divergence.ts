import { provesUnbounded } from '../../analysis/ray.ts';
import { hasAffineRows } from '../../model/classify.ts';
import { measure } from '../../model/evaluate.ts';
import { nearestPiece } from '../../model/pieces.ts';
import type { Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { addScaled, normInf, type Vector } from '../../numerics/vector.ts';
import type { Context, Outcome } from '../method.ts';
import { findRay } from './ray.ts';

/** The iterates are looked at when they have grown by the first factor, and again after each further one. */
const GROWTH = { first: 100, further: 4 };
const FAR_OUT = 1e13;

/** Notices when the iterates of a local method run off to infinity, and looks for a ray that shows them right. */
export class Divergence {
  private last: Vector;
  private nextLook: number;

  constructor(
    private readonly problem: Problem,
    private readonly context: Context,
  ) {
    this.last = context.start;
    this.nextLook = GROWTH.first * (1 + normInf(context.start));
  }

  /** The outcome, if the run should end at this iterate of the model's own variables. */
  check(x: Vector): Outcome | undefined {
    const [from, size] = [this.last, normInf(x)];
    this.last = x;
    if (size < Math.min(this.nextLook, FAR_OUT)) return undefined;
    this.nextLook = GROWTH.further * size;
    const escape = findRay(this.problem, nearestPiece(this.problem, x), this.context) ?? this.stepAsRay(from, x);
    if (escape)
      return {
        stop: 'converged',
        ...escape,
        message: 'The iterates run off towards infinity, and a ray of the model shows why.',
      };
    if (size < FAR_OUT) return undefined;
    return {
      stop: 'stalled',
      x,
      message: 'The iterates run off to infinity. That does not prove the model unbounded.',
    };
  }

  private stepAsRay(x: Vector, to: Vector): { x: Vector; ray: Vector } | undefined {
    if (!hasAffineRows(this.problem) || measure(this.problem, x).violation > TOLERANCE.feasibility) return undefined;
    const step = addScaled(to, -1, x);
    const length = normInf(step);
    const ray = step.map((entry) => (Math.abs(entry) > 1e-6 * length ? entry / length : 0));
    return provesUnbounded(this.problem, x, ray) ? { x, ray } : undefined;
  }
}
