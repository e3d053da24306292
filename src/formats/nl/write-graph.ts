import type { Expression } from '../../model/expression.ts';
import { FUNCTION, OPERATOR } from './codes.ts';

/** Writes expressions in prefix notation, a node a line. */
export class GraphWriter {
  private readonly defined = new Map<Expression, number>();

  constructor(
    private readonly out: string[],
    /** The number that each variable has in the file. */
    private readonly position: Int32Array,
  ) {}

  segment(heading: string, node: Expression): void {
    this.out.push(heading);
    this.write(node);
  }

  /** From now on the node is written as the variable `index`. */
  define(node: Expression, index: number): void {
    this.segment(`V${index} 0 0`, node);
    this.defined.set(node, index);
  }

  private readonly write = (node: Expression): void => {
    const { out } = this;
    const index = node.op === 'variable' ? this.position[node.index] : this.defined.get(node);
    if (index !== undefined) out.push(`v${index}`);
    else if (node.op === 'constant') out.push(`n${node.value}`);
    else if (node.op === 'sum') this.writeSum(node);
    else if (node.op === 'choice') {
      out.push(`o${OPERATOR.choice}`, `o${OPERATOR[node.relation]}`);
      this.write(node.args[0]);
      out.push('n0');
      node.args.slice(1).forEach(this.write);
    } else if (node.op !== 'variable') {
      out.push(`o${node.op === 'call' ? FUNCTION[node.name] : OPERATOR[node.op]}`);
      if (node.op === 'min' || node.op === 'max') out.push('2');
      node.args.forEach(this.write);
    }
  };

  private writeSum({ args, weights, offset }: Expression & { op: 'sum' }): void {
    const { out } = this;
    const count = args.length + (offset === 0 ? 0 : 1);
    if (count === 2) out.push(`o${OPERATOR.plus}`);
    if (count > 2) out.push(`o${OPERATOR.sum}`, `${count}`);
    args.forEach((term, k) => {
      if (weights[k] === -1) out.push(`o${OPERATOR.negate}`);
      else if (weights[k] !== 1) out.push(`o${OPERATOR.product}`, `n${weights[k]}`);
      this.write(term);
    });
    if (offset !== 0) out.push(`n${offset}`);
  }
}
