import { identity, times } from '../../numerics/dense/matrix.ts';
import { addScaled, dot, type Vector } from '../../numerics/vector.ts';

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
    const observed = dot(step, change);
    // Only rounding can make the estimate indefinite, and then nothing in it can be trusted.
    if (expected < 0) this.reset();
    if (!(expected > 0 && Number.isFinite(expected + observed))) return;
    const share = observed >= 0.2 * expected ? 1 : (0.8 * expected) / (expected - observed);
    const damped = change.map((value, j) => share * value + (1 - share) * image[j]);
    const curvature = dot(step, damped);
    this.matrix.forEach((row, i) => {
      if (damped[i] !== 0) addScaled(row, damped[i] / curvature, damped, row);
      if (image[i] !== 0) addScaled(row, -image[i] / expected, image, row);
    });
  }

  reset(): void {
    this.matrix = identity(this.matrix.length);
  }
}
