import { postOrder, type Expression } from '../../model/expression.ts';
import { exactly, ONE, plus, signOf, times, ZERO, type Dyadic } from './dyadic.ts';

/** Of degree 2 at most. The key of x[i] x[j] with i <= j is i * PAIRING + j. */
export interface Polynomial {
  constant: Dyadic;
  readonly linear: Map<number, Dyadic>;
  readonly quadratic: Map<number, Dyadic>;
}

export const PAIRING = 2 ** 26;

export const constantPolynomial = (constant: Dyadic): Polynomial => ({
  constant,
  linear: new Map(),
  quadratic: new Map(),
});

function accumulate(terms: Map<number, Dyadic>, key: number, amount: Dyadic): void {
  const total = plus(terms.get(key) ?? ZERO, amount);
  if (signOf(total) === 0) terms.delete(key);
  else terms.set(key, total);
}

/** total += weight * p. */
export function addTo(total: Polynomial, weight: Dyadic, p: Polynomial): Polynomial {
  total.constant = plus(total.constant, times(weight, p.constant));
  for (const [j, value] of p.linear) accumulate(total.linear, j, times(weight, value));
  for (const [key, value] of p.quadratic) accumulate(total.quadratic, key, times(weight, value));
  return total;
}

/** Of two affine functions. */
export function productOf(a: Polynomial, b: Polynomial): Polynomial {
  const total = addTo(constantPolynomial(ZERO), a.constant, b);
  for (const [i, value] of a.linear) {
    accumulate(total.linear, i, times(value, b.constant));
    for (const [j, other] of b.linear)
      accumulate(total.quadratic, Math.min(i, j) * PAIRING + Math.max(i, j), times(value, other));
  }
  return total;
}

/** Multiplies out expressions of degree 2 at most, with no rounding. */
export function polynomialsOf(roots: readonly Expression[]): Polynomial[] {
  const known = new Map<Expression, Polynomial>();
  const of = (node: Expression) => known.get(node) as Polynomial;
  function expand(node: Expression): Polynomial {
    switch (node.op) {
      case 'constant':
        return constantPolynomial(exactly(node.value));
      case 'variable':
        return { constant: ZERO, linear: new Map([[node.index, ONE]]), quadratic: new Map() };
      case 'sum':
        return node.args.reduce(
          (total, term, k) => addTo(total, exactly(node.weights[k]), of(term)),
          constantPolynomial(exactly(node.offset)),
        );
      case 'product':
        return productOf(of(node.args[0]), of(node.args[1]));
      case 'power':
        return productOf(of(node.args[0]), of(node.args[0]));
      default:
        throw new Error(`An expression of degree ${node.degree} is not a quadratic.`);
    }
  }
  for (const node of postOrder(roots)) known.set(node, expand(node));
  return roots.map(of);
}
