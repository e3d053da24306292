import { multiply, type SparseMatrix } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';

/** B = H + penalty J'J, kept as the rows [H J'] because one long row of J would make B dense. */
export class Hessian {
  constructor(
    readonly rows: SparseMatrix,
    readonly penalty: number,
  ) {}

  times(v: Vector): Vector {
    return multiply(this.rows, this.extended(v));
  }

  /** (v, penalty J v), from which `entry` reads B v. */
  extended(v: Vector): Vector {
    const extended = new Float64Array(this.rows.columns);
    for (let j = 0; j < v.length; j++) if (v[j] !== 0) this.addTo(extended, j, v[j]);
    return extended;
  }

  /** Keeps an extended vector in step when `amount` is added to v[j]. */
  addTo(extended: Vector, j: number, amount: number): void {
    const { rows: size, starts, indices, values } = this.rows;
    const weight = this.penalty * amount;
    extended[j] += amount;
    for (let k = starts[j + 1] - 1; k >= starts[j] && indices[k] >= size; k--)
      extended[indices[k]] += weight * values[k];
  }

  /** (B v)[j]. */
  entry(extended: Vector, j: number): number {
    const { starts, indices, values } = this.rows;
    let total = 0;
    for (let k = starts[j]; k < starts[j + 1]; k++) total += values[k] * extended[indices[k]];
    return total;
  }
}
