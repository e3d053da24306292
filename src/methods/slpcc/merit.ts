import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import type { Functions } from '../../model/functions.ts';
import { multiplyTransposed, patternOf, type Pattern } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { BoundForm } from './form.ts';
import { Hessian } from './hessian.ts';
import type { Iterate, Parameters } from './iterate.ts';

/** The derivatives of the augmented Lagrangian of a bound form. Without equations that is the objective itself. */
export class Merit {
  private layout?: { pattern: Pattern; places: Int32Array };

  constructor(
    private readonly functions: Functions,
    readonly form: BoundForm,
  ) {}

  rowsAt(x: Vector): Vector {
    return this.functions.values(this.own(x));
  }

  gradient({ x, parameters, multipliers }: Iterate): Vector {
    const gradient = new Float64Array(x.length);
    multiplyTransposed(this.functions.jacobian(this.own(x)), this.rowWeights(parameters, multipliers), gradient);
    this.form.equations.forEach(({ slack }, i) => {
      if (slack !== undefined) gradient[slack] = multipliers[i];
    });
    return gradient;
  }

  /** An entry that is undefined, like that of x^1.5 at 0, is left out: the ratio test guards the step. */
  hessian(at: Iterate): Hessian {
    const { pattern, places } = (this.layout ??= this.layOut(at));
    const values = new Float64Array(pattern.indices.length);
    let k = 0;
    this.forEachEntry(at, (_, __, value) => (values[places[k++]] = Number.isFinite(value) ? value : 0));
    return new Hessian({ ...pattern, values }, at.parameters.penalty);
  }

  private layOut(at: Iterate) {
    const rows: number[] = [];
    const columns: number[] = [];
    this.forEachEntry(at, (row, column) => {
      rows.push(row);
      columns.push(column);
    });
    return patternOf(at.x.length, at.x.length + this.form.equations.length, rows, columns);
  }

  /** The entries of [H J'], always in the same order. */
  private forEachEntry(at: Iterate, visit: (row: number, column: number, value: number) => void): void {
    const x = this.own(at.x);
    const lower = this.functions.hessian(x, this.rowWeights(at.parameters, at.multipliers));
    for (let i = 0; i < lower.rows; i++) {
      for (let k = lower.starts[i]; k < lower.starts[i + 1]; k++) {
        visit(i, lower.indices[k], lower.values[k]);
        if (lower.indices[k] !== i) visit(lower.indices[k], i, lower.values[k]);
      }
    }
    const { starts, indices, values } = this.functions.jacobian(x);
    this.form.equations.forEach(({ row, scale, slack }, i) => {
      for (let k = starts[row]; k < starts[row + 1]; k++) visit(indices[k], at.x.length + i, scale * values[k]);
      if (slack !== undefined) visit(slack, at.x.length + i, -1);
    });
  }

  private rowWeights({ weight }: Parameters, multipliers: Vector): Vector {
    const weights = new Float64Array(this.functions.count);
    weights[OBJECTIVE_ROW] = weight;
    this.form.equations.forEach(({ row, scale }, i) => (weights[row] -= scale * multipliers[i]));
    return weights;
  }

  private own(x: Vector): Vector {
    return x.subarray(0, this.functions.variableCount);
  }
}
