import {
  forEachEntry,
  MatrixBuilder,
  multiply,
  patternOf,
  type Pattern,
  type SparseMatrix,
} from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Expression } from '../expression.ts';
import type { Functions } from '../functions.ts';
import { NodeGradients } from './gradients.ts';
import { HessianPlan } from './hessian.ts';
import { splitLinear } from './linear-part.ts';
import { sweepKinks, sweepPartials, sweepValues } from './sweeps.ts';
import { record, type Tape } from './tape.ts';

export function compile(expressions: readonly Expression[], variableCount: number): Functions {
  return new CompiledFunctions(expressions, variableCount);
}

interface JacobianPlan {
  readonly gradients: NodeGradients;
  readonly pattern: Pattern;
  /** The Jacobian of the linear parts, on the whole pattern. */
  readonly fixed: Vector;
  /** Where the entries of each output's gradient land, one output after another. */
  readonly places: Int32Array;
}

/** The linear parts are a matrix and the rest a tape. Sweeps are kept while the point stays the same. */
class CompiledFunctions implements Functions {
  readonly count: number;
  readonly degrees: readonly number[];
  private readonly offsets: Vector;
  private readonly linear: SparseMatrix;
  private readonly tape: Tape;
  private readonly value: Vector;
  private readonly slope: Vector;
  private readonly curvature: Vector;
  private readonly point: Vector;
  private swept: 'nothing' | 'values' | 'gradients' = 'nothing';
  private jacobianPlan?: JacobianPlan;
  private hessianPlan?: HessianPlan;

  constructor(
    expressions: readonly Expression[],
    readonly variableCount: number,
  ) {
    const parts = expressions.map(splitLinear);
    const builder = new MatrixBuilder();
    parts.forEach((part, i) => builder.addRow(i, part));
    this.count = parts.length;
    this.degrees = expressions.map(({ degree }) => degree);
    this.offsets = Float64Array.from(parts, ({ offset }) => offset);
    this.linear = builder.build(this.count, variableCount);
    this.tape = record(parts.map(({ rest }) => rest));
    this.value = new Float64Array(this.tape.size);
    this.slope = this.tape.weights.slice();
    this.curvature = new Float64Array(3 * this.tape.size);
    this.point = new Float64Array(variableCount);
  }

  get jacobianPattern(): Pattern {
    return this.firstOrder().pattern;
  }

  get hessianPattern(): Pattern {
    return this.secondOrder().pattern;
  }

  values(x: Vector, out: Vector = new Float64Array(this.count)): Vector {
    this.moveTo(x);
    multiply(this.linear, x, out);
    const { offsets, value, tape } = this;
    for (let i = 0; i < this.count; i++) out[i] += offsets[i] + value[tape.outputs[i]];
    return out;
  }

  jacobian(x: Vector, out?: Vector): SparseMatrix {
    const { gradients, pattern, fixed, places } = this.differentiateAt(x);
    const values = out ?? new Float64Array(fixed.length);
    values.set(fixed);
    for (let i = 0, at = 0; i < this.count; i++) {
      const node = this.tape.outputs[i];
      for (let p = gradients.starts[node]; p < gradients.starts[node + 1]; p++)
        values[places[at++]] += gradients.values[p];
    }
    return { ...pattern, values };
  }

  hessian(x: Vector, weights: Vector, out?: Vector): SparseMatrix {
    this.differentiateAt(x);
    const plan = this.secondOrder();
    const values = out ?? new Float64Array(plan.pattern.indices.length);
    plan.evaluate(weights, this.slope, this.curvature, values);
    return { ...plan.pattern, values };
  }

  kinked(x: Vector, margin: number): number[] {
    this.differentiateAt(x);
    const kinked = sweepKinks(this.tape, this.value, this.slope, margin);
    return [...this.tape.outputs.keys()].filter((i) => kinked[this.tape.outputs[i]]);
  }

  private moveTo(x: Vector): void {
    const { point } = this;
    let same = this.swept !== 'nothing';
    for (let j = 0; same && j < point.length; j++) same = point[j] === x[j];
    if (same) return;
    point.set(x);
    sweepValues(this.tape, x, this.value);
    this.swept = 'values';
  }

  private differentiateAt(x: Vector): JacobianPlan {
    const plan = this.firstOrder();
    this.moveTo(x);
    if (this.swept !== 'gradients') {
      sweepPartials(this.tape, this.value, this.slope, this.curvature);
      plan.gradients.update(this.slope);
      this.swept = 'gradients';
    }
    return plan;
  }

  private firstOrder(): JacobianPlan {
    return (this.jacobianPlan ??= planJacobian(this.tape, this.linear));
  }

  private secondOrder(): HessianPlan {
    return (this.hessianPlan ??= new HessianPlan(this.tape, this.firstOrder().gradients, this.variableCount));
  }
}

function planJacobian(tape: Tape, linear: SparseMatrix): JacobianPlan {
  const gradients = new NodeGradients(tape, linear.columns);
  const rows: number[] = [];
  const columns: number[] = [];
  function add(row: number, column: number): void {
    rows.push(row);
    columns.push(column);
  }
  forEachEntry(linear, add);
  tape.outputs.forEach((node, i) => {
    for (let p = gradients.starts[node]; p < gradients.starts[node + 1]; p++) add(i, gradients.variables[p]);
  });
  const { pattern, places } = patternOf(linear.rows, linear.columns, rows, columns);
  const fixed = new Float64Array(pattern.indices.length);
  linear.values.forEach((value, k) => (fixed[places[k]] = value));
  return { gradients, pattern, fixed, places: places.slice(linear.values.length) };
}
