import { compile } from '../../../model/derivatives/compile.ts';
import { product, scaled } from '../../../model/expression.ts';
import type { SplitForm } from '../../../model/forms/split.ts';
import type { Functions } from '../../../model/functions.ts';
import { multiplyTransposed, type SparseMatrix } from '../../../numerics/sparse.ts';
import { allFinite, type Vector } from '../../../numerics/vector.ts';

/** A point s with its slacks z. `values` has each row at theta = 0, and then the objective. */
export interface Point {
  readonly s: Vector;
  readonly z: Vector;
  readonly values: Vector;
}

export interface Iterate extends Point {
  readonly jacobian: SparseMatrix;
  /** (u, v). */
  readonly multipliers: Vector;
}

/** min f  s.t.  G <= 0, H = 0. G holds the inequalities, both sides of each pair, and last the products less theta. */
export class Relaxation {
  readonly functions: Functions;
  readonly firstProduct: number;
  /** The number of rows of G, and of G and H together. */
  readonly inequalities: number;
  readonly rows: number;

  constructor(
    readonly form: SplitForm,
    public theta: number,
  ) {
    const { inequalities, pairs, equations, objective, size } = form;
    const signs = [...inequalities.map(({ body }) => body), ...pairs.flatMap(({ G, H }) => [G, H])];
    const G = [...signs.map((body) => scaled(-1, body)), ...pairs.map((pair) => product(pair.G, pair.H))];
    this.functions = compile([...G, ...equations.map(({ body }) => body), objective], size);
    this.firstProduct = signs.length;
    this.inequalities = G.length;
    this.rows = G.length + equations.length;
  }

  /** Undefined where a value or a gradient is. */
  differentiated(point: Point, multipliers: Vector): Iterate | undefined {
    const jacobian = this.functions.jacobian(point.s);
    return allFinite(point.values) && allFinite(jacobian.values) ? { ...point, jacobian, multipliers } : undefined;
  }

  /** G_i, with the present theta. */
  row(values: Vector, i: number): number {
    return values[i] - (i >= this.firstProduct && i < this.inequalities ? this.theta : 0);
  }

  /** r = (G + z, H). */
  residuals({ values, z }: Point): Vector {
    return values.subarray(0, this.rows).map((_, i) => this.row(values, i) + (i < z.length ? z[i] : 0));
  }

  /** The Euclidean violation of the model itself, with theta = 0. */
  violation({ values }: Point): number {
    return Math.sqrt(
      values
        .subarray(0, this.rows)
        .reduce((total, value, i) => total + (value > 0 || i >= this.inequalities ? value ** 2 : 0), 0),
    );
  }

  /** The gradient of objectiveWeight f + weights'(G, H). */
  gradient({ jacobian }: Iterate, weights: Vector, objectiveWeight = 1): Vector {
    const all = new Float64Array(this.rows + 1).fill(objectiveWeight, this.rows);
    all.set(weights);
    return multiplyTransposed(jacobian, all);
  }
}
