import { patternOf, type Pattern } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import { checkDerivativeSize, type NodeGradients } from './gradients.ts';
import { Op, type Tape } from './tape.ts';

const [AA, AB, BB] = [0, 1, 2];
const CURVED: Readonly<Record<number, readonly number[]>> = {
  [Op.product]: [AB],
  [Op.quotient]: [AB, BB],
  [Op.square]: [AA],
  [Op.monomial]: [AA],
  [Op.call]: [AA],
  [Op.power]: [AA, AB, BB],
  [Op.atan2]: [AA, AB, BB],
};

/**
 * The Hessian of a weighted sum of outputs is the sum, over the nodes, of
 * adjoint * curvature in (a, b) * grad a grad b'. Where each product lands is worked out once.
 */
export class HessianPlan {
  readonly pattern: Pattern;
  /** Triples: a place in `curvature`, and the two nodes whose gradients it multiplies. */
  private readonly terms: Int32Array;
  private readonly places: Int32Array;
  private readonly adjoint: Vector;

  constructor(
    private readonly tape: Tape,
    private readonly gradients: NodeGradients,
    variableCount: number,
  ) {
    const { starts, variables } = gradients;
    const terms = (this.terms = curvedTerms(tape));
    let size = 0;
    for (let t = 0; t < terms.length; t += 3) size += this.productCount(terms[t + 1], terms[t + 2]);
    checkDerivativeSize(size);
    const rows = new Int32Array(size);
    const columns = new Int32Array(size);
    for (let t = 0, at = 0; t < terms.length; t += 3) {
      const a = terms[t + 1];
      const b = terms[t + 2];
      for (let p = starts[a]; p < starts[a + 1]; p++) {
        for (let q = starts[b], end = a === b ? p + 1 : starts[b + 1]; q < end; q++, at++) {
          rows[at] = Math.max(variables[p], variables[q]);
          columns[at] = Math.min(variables[p], variables[q]);
        }
      }
    }
    ({ pattern: this.pattern, places: this.places } = patternOf(variableCount, variableCount, rows, columns));
    this.adjoint = new Float64Array(tape.size);
  }

  evaluate(weights: Vector, slope: Vector, curvature: Vector, out: Vector): void {
    const { terms, places, adjoint } = this;
    const { starts, variables, values } = this.gradients;
    this.sweepAdjoints(weights, slope);
    out.fill(0);
    for (let t = 0, at = 0; t < terms.length; t += 3) {
      const a = terms[t + 1];
      const b = terms[t + 2];
      const weight = adjoint[(terms[t] / 3) | 0];
      if (weight === 0) {
        at += this.productCount(a, b);
        continue;
      }
      // A mixed term stands for itself and its transpose.
      const mixed = terms[t] % 3 === AB;
      const factor = weight * curvature[terms[t]] * (mixed && a === b ? 2 : 1);
      for (let p = starts[a]; p < starts[a + 1]; p++) {
        const left = factor * values[p];
        if (a === b) {
          for (let q = starts[a]; q <= p; q++) out[places[at++]] += left * values[q];
        } else {
          for (let q = starts[b]; q < starts[b + 1]; q++) {
            out[places[at++]] += left * values[q] * (variables[p] === variables[q] ? 2 : 1);
          }
        }
      }
    }
  }

  private productCount(a: number, b: number): number {
    const { starts } = this.gradients;
    const length = starts[a + 1] - starts[a];
    return a === b ? (length * (length + 1)) / 2 : length * (starts[b + 1] - starts[b]);
  }

  private sweepAdjoints(weights: Vector, slope: Vector): void {
    const { size, edgeStarts, args, affine, outputs } = this.tape;
    const adjoint = this.adjoint.fill(0);
    for (let i = 0; i < outputs.length; i++) adjoint[outputs[i]] += weights[i];
    for (let k = size - 1; k >= 0; k--) {
      if (affine[k] || adjoint[k] === 0) continue;
      for (let e = edgeStarts[k]; e < edgeStarts[k + 1]; e++) adjoint[args[e]] += adjoint[k] * slope[e];
    }
  }
}

function curvedTerms({ size, ops, edgeStarts, args }: Tape): Int32Array {
  const terms: number[] = [];
  for (let k = 0; k < size; k++) {
    const e = edgeStarts[k];
    for (const which of CURVED[ops[k]] ?? [])
      terms.push(3 * k + which, args[which === BB ? e + 1 : e], args[which === AA ? e : e + 1]);
  }
  return new Int32Array(terms);
}
