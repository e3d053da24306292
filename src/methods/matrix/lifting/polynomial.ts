import { BiactiveError } from '../../../model/errors.ts';
import { postOrder, type Expression } from '../../../model/expression.ts';
import type { Vector } from '../../../numerics/vector.ts';

/** Coefficients by monomial. A monomial is its variables in rising order, each as often as its power, joined by commas. */
export type Polynomial = ReadonlyMap<string, number>;

const MOST_TERMS = 50_000;

export const factorsOf = (monomial: string): number[] => (monomial === '' ? [] : monomial.split(',').map(Number));

export const degreeOf = (p: Polynomial): number =>
  [...p.keys()].reduce((most, key) => Math.max(most, factorsOf(key).length), 0);

export const partOfDegree = (p: Polynomial, degree: number): Polynomial =>
  new Map([...p].filter(([key]) => factorsOf(key).length === degree));

export const valueOf = (p: Polynomial, x: Vector): number =>
  [...p].reduce((sum, [key, coefficient]) => sum + factorsOf(key).reduce((term, j) => term * x[j], coefficient), 0);

function collected(terms: Iterable<readonly [string, number]>): Polynomial {
  const sums = new Map<string, number>();
  for (const [key, coefficient] of terms) sums.set(key, (sums.get(key) ?? 0) + coefficient);
  return new Map([...sums].filter(([, coefficient]) => coefficient !== 0));
}

export const affine = (a: Vector, constant: number): Polynomial =>
  collected([['', constant], ...Array.from(a, (weight, j) => [`${j}`, weight] as const)]);

/** offset + sum of weights[k] * terms[k]. */
export const combination = (terms: readonly Polynomial[], weights: readonly number[], offset = 0): Polynomial =>
  collected([
    ['', offset],
    ...terms.flatMap((p, k) => [...p].map(([key, coefficient]) => [key, weights[k] * coefficient] as const)),
  ]);

export function multiplied(p: Polynomial, q: Polynomial): Polynomial {
  if (p.size * q.size > 10 * MOST_TERMS)
    throw new BiactiveError('limit', 'The polynomials of this model have too many terms to multiply out.');
  const joined = (a: string, b: string) => [...factorsOf(a), ...factorsOf(b)].sort((i, j) => i - j).join();
  return collected([...p].flatMap(([a, left]) => [...q].map(([b, right]) => [joined(a, b), left * right] as const)));
}

export const raised = (p: Polynomial, exponent: number): Polynomial =>
  exponent === 1 ? p : multiplied(raised(p, exponent - 1), p);

/** Multiplies out an expression of finite degree, with a polynomial in place of each variable. */
export function expand(expression: Expression, variables: readonly Polynomial[]): Polynomial {
  const known = new Map<Expression, Polynomial>();
  let result: Polynomial = new Map();
  for (const node of postOrder([expression])) {
    const args = node.args.map((arg) => known.get(arg) ?? new Map<string, number>());
    if (node.op === 'constant') result = combination([], [], node.value);
    else if (node.op === 'variable') result = variables[node.index];
    else if (node.op === 'sum') result = combination(args, node.weights, node.offset);
    else if (node.op === 'product') result = multiplied(args[0], args[1]);
    else if (node.op === 'power') result = raised(args[0], args[1].get('') ?? 1);
    else throw new Error(`${node.op} is not a polynomial operation.`);
    known.set(node, result);
  }
  return result;
}
