import { identity, times } from '../../numerics/dense/matrix.ts';
import { addScaled, dot, type Vector } from '../../numerics/vector.ts';

/** The gradient's change, moved towards the estimate's `image` of the step until a fifth of its curvature is left. */
export function damped(step: Vector, change: Vector, image: Vector): Vector | undefined {
  const [expected, observed] = [dot(step, image), dot(step, change)];
  if (!(expected > 0 && Number.isFinite(expected + observed))) return undefined;
  const share = observed >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - observed);
  return change.map((value, j) => share * value + (1 - share) * image[j]);
}

/** A dense, positive definite estimate of a Hessian, by the BFGS formula with the damping of Powell (1978). */
export class DampedBfgs {
  matrix: Vector[];

  constructor(order: number) {
    this.matrix = identity(order);
  }

  /** `change` is how the gradient changed over `step`. */
  update(step: Vector, change: Vector): void {
    const image = times(this.matrix, step);
    const expected = dot(step, image);
    // Only rounding can make the estimate indefinite, and then nothing in it can be trusted.
    if (expected < 0) this.reset();
    const gained = damped(step, change, image);
    if (!gained) return;
    const curvature = dot(step, gained);
    this.matrix.forEach((row, i) => {
      if (gained[i] !== 0) addScaled(row, gained[i] / curvature, gained, row);
      if (image[i] !== 0) addScaled(row, -image[i] / expected, image, row);
    });
  }

  reset(): void {
    this.matrix = identity(this.matrix.length);
  }
}
