import { ELEMENTARY, type ElementaryName } from './elementary.ts';

export type Relation = '<' | '<=' | '==';

interface Node<Op, Args = readonly Expression[]> {
  readonly op: Op;
  readonly args: Args;
  /** The degree as a polynomial, judged by form alone; Infinity for anything else. */
  readonly degree: number;
}

/**
 * A node of an immutable graph, made by the functions below, which fold constants. Nodes are shared freely, and the
 * graph may be deep: walk it with `postOrder`.
 */
export type Expression =
  | (Node<'constant'> & { readonly value: number })
  | (Node<'variable'> & { readonly index: number })
  | (Node<'sum'> & { readonly weights: readonly number[]; readonly offset: number })
  | Node<'product' | 'quotient' | 'power' | 'atan2' | 'min' | 'max', readonly [Expression, Expression]>
  | (Node<'call', readonly [Expression]> & { readonly name: ElementaryName })
  | (Node<'choice', readonly [test: Expression, then: Expression, otherwise: Expression]> & {
      readonly relation: Relation;
    });

const NO_ARGS: readonly Expression[] = [];

export const constant = (value: number): Expression => ({ op: 'constant', args: NO_ARGS, degree: 0, value });

export const variable = (index: number): Expression => ({ op: 'variable', args: NO_ARGS, degree: 1, index });

/** offset + sum of weights[k] * terms[k]. Give a long sum in one call. Weights default to 1. */
export function sum(terms: readonly Expression[], termWeights?: ArrayLike<number>, offset = 0): Expression {
  const args: Expression[] = [];
  const weights: number[] = [];
  let degree = 0;
  for (let k = 0; k < terms.length; k++) {
    let term = terms[k];
    let weight = termWeights ? termWeights[k] : 1;
    if (weight === 0) continue;
    if (term.op === 'constant') {
      offset += weight * term.value;
      continue;
    }
    if (term.op === 'sum' && term.args.length === 1 && term.offset === 0) {
      weight *= term.weights[0];
      term = term.args[0];
    }
    args.push(term);
    weights.push(weight);
    degree = Math.max(degree, term.degree);
  }
  if (args.length === 0) return constant(offset);
  if (args.length === 1 && weights[0] === 1 && offset === 0) return args[0];
  // Copies drop the spare room of a grown array, which is most of a large model's memory.
  return { op: 'sum', args: args.slice(), degree, weights: weights.slice(), offset };
}

export const scaled = (factor: number, a: Expression): Expression => sum([a], [factor]);

export const shifted = (a: Expression, offset: number): Expression => sum([a], [1], offset);

export const difference = (a: Expression, b: Expression): Expression => sum([a, b], [1, -1]);

export function product(a: Expression, b: Expression): Expression {
  if (a.op === 'constant') return scaled(a.value, b);
  if (b.op === 'constant') return scaled(b.value, a);
  return { op: 'product', args: [a, b], degree: a.degree + b.degree };
}

export function quotient(a: Expression, b: Expression): Expression {
  if (b.op !== 'constant') return { op: 'quotient', args: [a, b], degree: Infinity };
  return a.op === 'constant' ? constant(a.value / b.value) : scaled(1 / b.value, a);
}

export function power(base: Expression, exponent: Expression): Expression {
  if (exponent.op !== 'constant') return { op: 'power', args: [base, exponent], degree: Infinity };
  const p = exponent.value;
  if (base.op === 'constant') return constant(base.value ** p);
  if (p === 0) return constant(1);
  if (p === 1) return base;
  return { op: 'power', args: [base, exponent], degree: Number.isInteger(p) && p > 0 ? base.degree * p : Infinity };
}

export const square = (a: Expression): Expression => power(a, constant(2));

export function call(name: ElementaryName, a: Expression): Expression {
  return a.op === 'constant'
    ? constant(ELEMENTARY[name].value(a.value))
    : { op: 'call', args: [a], degree: Infinity, name };
}

export function binary(op: 'atan2' | 'min' | 'max', a: Expression, b: Expression): Expression {
  if (a.op === 'constant' && b.op === 'constant') return constant(Math[op](a.value, b.value));
  return { op, args: [a, b], degree: Infinity };
}

export const holds = (test: number, relation: Relation): boolean =>
  relation === '<' ? test < 0 : relation === '<=' ? test <= 0 : test === 0;

/** `then` where `test relation 0` holds, else `otherwise`. */
export function choice(test: Expression, relation: Relation, then: Expression, otherwise: Expression): Expression {
  if (test.op === 'constant') return holds(test.value, relation) ? then : otherwise;
  return { op: 'choice', args: [test, then, otherwise], degree: Infinity, relation };
}

/** Every node under `roots` once, each after its arguments. `enter` can keep the walk out of a node's arguments. */
export function postOrder(
  roots: readonly Expression[],
  enter: (node: Expression) => boolean = () => true,
): Expression[] {
  const order: Expression[] = [];
  const seen = new Set<Expression>();
  const path: Expression[] = [];
  const nextArgument: number[] = [];
  function visit(node: Expression): void {
    if (seen.has(node)) return;
    seen.add(node);
    path.push(node);
    nextArgument.push(enter(node) ? 0 : node.args.length);
  }
  for (const root of roots) {
    visit(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const k = nextArgument[path.length - 1]++;
      if (k < node.args.length) {
        visit(node.args[k]);
      } else {
        order.push(node);
        path.pop();
        nextArgument.pop();
      }
    }
  }
  return order;
}
