import { provesUnbounded } from '../../analysis/ray.ts';
import { hasAffineRows } from '../../model/classify.ts';
import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { addScaled, normInf, type Vector } from '../../numerics/vector.ts';
import type { Outcome } from '../method.ts';

/** A step this long is tried as a ray, and a point this large is on its way to infinity. */
const LONG_STEP = 1e4;
const FAR_OUT = 1e18;

/** How a local method ends if its step, in the model's own variables, shows that it is running off to infinity. */
export function divergence(problem: Problem, from: Vector, to: Vector): Outcome | undefined {
  const step = addScaled(to, -1, from);
  const length = normInf(step);
  if (length >= LONG_STEP && hasAffineRows(problem) && measure(problem, from).violation <= TOLERANCE.feasibility) {
    const ray = step.map((entry) => (Math.abs(entry) > 1e-6 * length ? entry / length : 0));
    if (provesUnbounded(problem, from, ray)) return { stop: 'converged', x: from, ray };
  }
  if (normInf(to) < FAR_OUT) return undefined;
  return {
    stop: 'stalled',
    x: to,
    message: 'The iterates run off to infinity. That does not prove the model unbounded.',
  };
}
