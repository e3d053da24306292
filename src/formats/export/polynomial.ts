import { splitLinear } from '../../model/derivatives/linear-part.ts';
import { BiactiveError } from '../../model/errors.ts';
import type { Expression } from '../../model/expression.ts';
import { counted } from '../ampl/limits.ts';

const MOST_PRODUCTS = 10_000_000;

const accumulate = (map: Map<number, number>, key: number, value: number) => map.set(key, (map.get(key) ?? 0) + value);

/** offset + the sum of coefficient * variable + rest, with each variable once. */
export interface LinearPart {
  readonly offset: number;
  readonly linear: Map<number, number>;
  readonly rest: Expression;
}

export function linearPart(expression: Expression): LinearPart {
  const { offset, indices, values, rest } = splitLinear(expression);
  const linear = new Map<number, number>();
  indices.forEach((j, k) => accumulate(linear, j, values[k]));
  return { offset, linear, rest };
}

export interface Polynomial {
  readonly offset: number;
  readonly linear: readonly (readonly [j: number, coefficient: number])[];
  /** With i <= j. */
  readonly quadratic: readonly (readonly [i: number, j: number, coefficient: number])[];
}

/** Multiplies out an expression of degree 2 at most, in `n` variables. */
export function expanded(expression: Expression, n: number): Polynomial {
  const { offset: outer, linear, rest } = linearPart(expression);
  const products = new Map<number, number>();
  let offset = outer;
  const terms = rest.op === 'sum' ? rest.args : rest.op === 'constant' ? [] : [rest];
  terms.forEach((term, k) => {
    const [first, second]: readonly Expression[] = term.args;
    const weight = rest.op === 'sum' ? rest.weights[k] : 1;
    const [a, b] = [linearPart(first), linearPart(term.op === 'power' ? first : second)];
    if (products.size + a.linear.size * b.linear.size > MOST_PRODUCTS)
      throw new BiactiveError(
        'limit',
        `Multiplied out, a row has more than ${counted(MOST_PRODUCTS)} terms, which is the limit.`,
      );
    offset += weight * a.offset * b.offset;
    for (const [j, value] of b.linear) accumulate(linear, j, weight * a.offset * value);
    for (const [i, left] of a.linear) {
      accumulate(linear, i, weight * left * b.offset);
      for (const [j, right] of b.linear)
        accumulate(products, Math.min(i, j) * n + Math.max(i, j), weight * left * right);
    }
  });
  const nonzeros = (map: Map<number, number>) => [...map].filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
  return {
    offset,
    linear: nonzeros(linear),
    quadratic: nonzeros(products).map(([key, value]) => [Math.floor(key / n), key % n, value]),
  };
}
