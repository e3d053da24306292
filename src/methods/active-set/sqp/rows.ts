import { compile } from '../../../model/derivatives/compile.ts';
import type { SplitForm } from '../../../model/forms/split.ts';
import type { Functions } from '../../../model/functions.ts';
import { multiplyTransposed, type SparseMatrix } from '../../../numerics/sparse.ts';
import { allFinite, type Vector } from '../../../numerics/vector.ts';

/** A point with the values and gradients of all rows. */
export interface Linearisation {
  readonly x: Vector;
  readonly values: Vector;
  readonly jacobian: SparseMatrix;
}

/** The rows of a split form in one list: equations, inequalities, every G, every H, and last the objective. */
export class Rows {
  readonly functions: Functions;
  readonly firstInequality: number;
  readonly firstG: number;
  readonly firstH: number;
  /** The number of constraints, and so the place of the objective. In a subproblem that place is for delta >= 0. */
  readonly count: number;
  readonly names: readonly string[];

  constructor(readonly form: SplitForm) {
    const { equations, inequalities, pairs } = form;
    const rows = [
      ...equations,
      ...inequalities,
      ...pairs.map(({ name, G }) => ({ name: `G of ${name}`, body: G })),
      ...pairs.map(({ name, H }) => ({ name: `H of ${name}`, body: H })),
    ];
    this.functions = compile([...rows.map(({ body }) => body), form.objective], form.size);
    this.names = [...rows.map(({ name }) => name), 'δ ≥ 0'];
    this.firstInequality = equations.length;
    this.firstG = equations.length + inequalities.length;
    this.firstH = this.firstG + pairs.length;
    this.count = rows.length;
  }

  /** The other side of a pair. */
  partner(row: number): number | undefined {
    if (row < this.firstG || row >= this.count) return undefined;
    return row < this.firstH ? row + this.form.pairs.length : row - this.form.pairs.length;
  }

  /** Undefined where a value or a gradient is. */
  linearise(x: Vector): Linearisation | undefined {
    const [values, jacobian] = [this.functions.values(x), this.functions.jacobian(x)];
    return allFinite(values) && allFinite(jacobian.values) ? { x, values, jacobian } : undefined;
  }

  violation(values: Vector): number {
    let largest = 0;
    for (let i = 0; i < this.firstH; i++) {
      const value =
        i < this.firstInequality
          ? values[i]
          : Math.min(values[i], i < this.firstG ? 0 : values[i + this.form.pairs.length]);
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  lagrangianGradient({ jacobian }: Linearisation, multipliers: Vector): Vector {
    return multiplyTransposed(
      jacobian,
      multipliers.map((value, i) => (i < this.count ? -value : 1)),
    );
  }
}
