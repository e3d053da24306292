import { times } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, type Vector } from '../../../numerics/vector.ts';
import { damped, DampedBfgs } from '../../shared/bfgs.ts';

/** B, a positive definite estimate of the Hessian: a base, plus sign v v' for each of a fixed number of terms. */
export interface Curvature {
  /** The entries of the base that end at its diagonal. Their number never changes. */
  baseRow(i: number): ArrayLike<number>;
  readonly terms: readonly { readonly sign: 1 | -1; readonly v: Vector }[];
  times(v: Vector): Vector;
  /** `change` is how the gradient changed over `step`. */
  update(step: Vector, change: Vector): void;
  reset(): void;
}

/** The paper's: one dense matrix. */
export class FullCurvature extends DampedBfgs implements Curvature {
  readonly terms = [];

  baseRow(i: number): Vector {
    return this.matrix[i].subarray(0, i + 1);
  }

  times(v: Vector): Vector {
    return times(this.matrix, v);
  }
}

/** The same updates over the last few steps alone, which leaves the linear systems sparse but for two rows a step. */
export class LimitedCurvature implements Curvature {
  readonly terms: Curvature['terms'];
  private history: { step: Vector; change: Vector }[] = [];
  private diagonal = 1;

  constructor(
    order: number,
    private readonly memory: number,
  ) {
    this.terms = Array.from({ length: 2 * memory }, (_, k) => ({ sign: k % 2 ? -1 : 1, v: new Float64Array(order) }));
  }

  baseRow(): number[] {
    return [this.diagonal];
  }

  times(x: Vector): Vector {
    const image = x.map((value) => this.diagonal * value);
    for (const { sign, v } of this.terms) addScaled(image, sign * dot(v, x), v, image);
    return image;
  }

  update(step: Vector, observed: Vector): void {
    const change = damped(step, observed, this.times(step));
    if (!change) return;
    const history = [...this.history, { step, change }].slice(-this.memory);
    this.reset();
    [this.history, this.diagonal] = [history, Math.max(dot(step, change) / dot(step, step), 1e-8)];
    history.forEach(({ step, change }, k) => {
      const image = this.times(step);
      const [expected, curvature] = [dot(step, image), dot(step, change)];
      if (!(expected > 0)) return;
      this.terms[2 * k].v.set(change.map((value) => value / Math.sqrt(curvature)));
      this.terms[2 * k + 1].v.set(image.map((value) => value / Math.sqrt(expected)));
    });
  }

  reset(): void {
    [this.history, this.diagonal] = [[], 1];
    for (const { v } of this.terms) v.fill(0);
  }
}
