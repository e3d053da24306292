import { total } from '../../numerics/dense/matrix.ts';
import { postOrder, sum, type Expression } from '../expression.ts';

/** offset + sum of values[k] * x[indices[k]] + rest. An index may repeat. */
export interface Parts {
  readonly offset: number;
  readonly indices: number[];
  readonly values: number[];
  readonly rest: Expression;
}

/** Opens the sums at the top of an expression. A sum that is shared is opened once, with all its weights gathered. */
export function splitLinear(expression: Expression): Parts {
  const indices: number[] = [];
  const values: number[] = [];
  const terms: Expression[] = [];
  const termWeights: number[] = [];
  const gathered = new Map<Expression, number>();
  let offset = 0;
  function take(term: Expression, weight: number): void {
    if (term.op === 'constant') {
      offset += weight * term.value;
    } else if (term.op === 'variable') {
      indices.push(term.index);
      values.push(weight);
    } else if (term.op === 'sum') {
      gathered.set(term, (gathered.get(term) ?? 0) + weight);
    } else {
      terms.push(term);
      termWeights.push(weight);
    }
  }
  take(expression, 1);
  for (const node of postOrder([expression], ({ op }) => op === 'sum').reverse()) {
    if (node.op !== 'sum') continue;
    const weight = gathered.get(node) ?? 0;
    offset += weight * node.offset;
    node.args.forEach((term, k) => take(term, weight * node.weights[k]));
  }
  return { offset, indices, values, rest: sum(terms, termWeights) };
}

/** The expression as factor * x[index] + offset, if it is no more than that. */
export function asScaledVariable(
  expression: Expression,
): { index: number; factor: number; offset: number } | undefined {
  if (expression.degree !== 1) return undefined;
  const { offset, indices, values } = splitLinear(expression);
  const factor = total(values);
  return factor !== 0 && indices.every((index) => index === indices[0])
    ? { index: indices[0], factor, offset }
    : undefined;
}
