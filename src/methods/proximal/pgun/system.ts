import { analyse, Ldl } from '../../../numerics/ldl/ldl.ts';
import { multiply, multiplyTransposed, type SparseMatrix } from '../../../numerics/sparse.ts';
import { addScaled, allFinite, norm2, type Vector } from '../../../numerics/vector.ts';
import type { HorizontalForm } from './horizontal.ts';

export interface Point {
  readonly z: Vector;
  readonly F: Vector;
  /** |F|. */
  readonly residual: number;
  readonly jacobian: SparseMatrix;
  /** F'(z)' F(z). */
  readonly gradient: Vector;
}

/** A linear system whose relative residual is larger has no solution. */
const INCONSISTENT = 1e-6;

/** The system F(z) = 0 over x, w >= 0, and shortest solutions of its linearisations. */
export class System {
  private readonly ldl: Ldl;
  private readonly entries: Vector;

  constructor(
    readonly form: HorizontalForm,
    private readonly countEvaluation: () => void,
  ) {
    // The lower triangle of [I J'; J -damping I].
    const { rows, columns, starts, indices } = form.functions.jacobianPattern;
    const order = columns + rows;
    const pattern = {
      rows: order,
      columns: order,
      starts: new Int32Array(order + 1),
      indices: new Int32Array(order + indices.length),
    };
    for (let i = 0, at = 0; i < order; i++) {
      if (i >= columns)
        for (let k = starts[i - columns]; k < starts[i - columns + 1]; k++) pattern.indices[at++] = indices[k];
      pattern.indices[at++] = i;
      pattern.starts[i + 1] = at;
    }
    this.ldl = new Ldl(analyse(pattern));
    this.entries = new Float64Array(pattern.indices.length);
  }

  /** The point z, if F is differentiable there and |F| is at most `most`. */
  at(z: Vector, most = Infinity): Point | undefined {
    const { functions } = this.form;
    const F = functions.values(z);
    const residual = norm2(F);
    this.countEvaluation();
    if (!(residual <= most && residual < Infinity)) return undefined;
    const jacobian = functions.jacobian(z);
    const gradient = multiplyTransposed(jacobian, F);
    return allFinite(jacobian.values) ? { z, F, residual, jacobian, gradient } : undefined;
  }

  /** P(z + length d). */
  projected(z: Vector, length: number, d: Vector): Vector {
    return z.map((value, j) => Math.max(value + length * d[j], this.form.lower[j]));
  }

  projectedGradient({ z, gradient }: Point): Vector {
    return gradient.map((slope, j) => Math.max(-slope, this.form.lower[j] - z[j]));
  }

  /** The shortest d with J d = wanted. Undefined if there is none. */
  shortest(jacobian: SparseMatrix, wanted: Vector): Vector | undefined {
    const solves = (d: Vector) => norm2(addScaled(wanted, -1, multiply(jacobian, d))) <= INCONSISTENT * norm2(wanted);
    const d = this.damped(jacobian, wanted, 0);
    return solves(d) ? d : undefined;
  }

  /** The minimiser of |J d - wanted|² + damping |d|². */
  damped({ rows, columns, starts, values }: SparseMatrix, wanted: Vector, damping: number): Vector {
    const { entries, ldl } = this;
    entries.fill(1, 0, columns);
    for (let i = 0, at = columns; i < rows; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) entries[at++] = values[k];
      entries[at++] = -damping;
    }
    ldl.factor(entries, { negligible: 1e-14 });
    const solution = new Float64Array(columns + rows);
    solution.set(wanted, columns);
    return ldl.solve(solution, solution).slice(0, columns);
  }
}
