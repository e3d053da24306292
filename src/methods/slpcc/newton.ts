import { analyse, Ldl } from '../../numerics/ldl/ldl.ts';
import { patternOf, type Pattern } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Hessian } from './hessian.ts';

const PIVOTING = { threshold: 1e-6, negligible: 1e-18 };

/**
 * Solves (B + shift I) d = b in the free variables, through the sparse matrix [H + shift I, J'; J, -I / penalty].
 * A variable that is not free gets a row of the identity, so one analysis serves every active set.
 */
export class NewtonSystem {
  private readonly ldl: Ldl;
  /** Where each entry of [H J'], and then each entry of the diagonal, lands in the lower triangle. */
  private readonly places: Int32Array;
  private readonly values: Vector;
  private readonly vector: Vector;

  constructor({ rows: size, columns: order, starts, indices }: Pattern) {
    const rows: number[] = [];
    const columns: number[] = [];
    for (let j = 0; j < size; j++) {
      for (let k = starts[j]; k < starts[j + 1]; k++) {
        rows.push(Math.max(j, indices[k]));
        columns.push(Math.min(j, indices[k]));
      }
    }
    for (let j = 0; j < order; j++) {
      rows.push(j);
      columns.push(j);
    }
    const { pattern, places } = patternOf(order, order, rows, columns);
    this.ldl = new Ldl(analyse(pattern));
    this.places = places;
    this.values = new Float64Array(pattern.indices.length);
    this.vector = new Float64Array(order);
  }

  /** Whether B + shift I is positive definite in the free variables. */
  factor({ rows, penalty }: Hessian, free: Uint8Array, shift: number): boolean {
    const { rows: size, columns: order, starts, indices } = rows;
    const { values, places } = this;
    values.fill(0);
    for (let j = 0; j < size; j++) {
      for (let k = starts[j]; free[j] && k < starts[j + 1]; k++) {
        if (indices[k] >= size || free[indices[k]]) values[places[k]] = rows.values[k];
      }
    }
    for (let j = 0; j < order; j++)
      values[places[indices.length + j]] += j >= size ? -1 / penalty : free[j] ? shift : 1;
    const inertia = this.ldl.factor(values, PIVOTING);
    return inertia?.positive === size && inertia.zero === 0;
  }

  /** The step that cancels `gradient` in the free variables of the last `factor`. */
  step(gradient: Vector, free: Uint8Array): Vector {
    const vector = this.vector.fill(0);
    for (let j = 0; j < free.length; j++) if (free[j]) vector[j] = -gradient[j];
    return this.ldl.solve(vector, vector).slice(0, free.length);
  }
}
