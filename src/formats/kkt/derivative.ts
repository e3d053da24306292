import type { ElementaryName } from '../../model/elementary.ts';
import {
  call,
  constant,
  postOrder,
  power,
  product,
  quotient,
  scaled,
  shifted,
  square,
  sum,
  type Expression,
} from '../../model/expression.ts';

const ONE = constant(1);
const inverse = (a: Expression) => quotient(ONE, a);
const oneMinusSquare = (a: Expression) => sum([square(a)], [-1], 1);

/** The slope of each smooth function, from its argument x and its value y. */
const SLOPES: Partial<Record<ElementaryName, (x: Expression, y: Expression) => Expression>> = {
  sqrt: (_, y) => scaled(0.5, inverse(y)),
  exp: (_, y) => y,
  log: inverse,
  log10: (x) => scaled(Math.LOG10E, inverse(x)),
  sin: (x) => call('cos', x),
  cos: (x) => scaled(-1, call('sin', x)),
  tan: (_, y) => shifted(square(y), 1),
  asin: (x) => inverse(call('sqrt', oneMinusSquare(x))),
  acos: (x) => scaled(-1, inverse(call('sqrt', oneMinusSquare(x)))),
  atan: (x) => inverse(shifted(square(x), 1)),
  sinh: (x) => call('cosh', x),
  cosh: (x) => call('sinh', x),
  tanh: (_, y) => oneMinusSquare(y),
  asinh: (x) => inverse(call('sqrt', shifted(square(x), 1))),
  acosh: (x) => inverse(call('sqrt', shifted(square(x), -1))),
  atanh: (x) => inverse(oneMinusSquare(x)),
};

function factored(a: Expression): [factor: number, rest: Expression] {
  if (a.op === 'constant') return [a.value, ONE];
  return a.op === 'sum' && a.args.length === 1 && a.offset === 0 ? [a.weights[0], a.args[0]] : [1, a];
}

const divisorOf = (a: Expression) => (a.op === 'quotient' && a.args[0] === ONE ? a.args[1] : undefined);

/** A product as people write it: the numbers in front, and a/b for a * (1/b). */
export function times(left: Expression, right: Expression): Expression {
  const [[s, a], [t, b]] = [factored(left), factored(right)];
  const [underA, underB] = [divisorOf(a), divisorOf(b)];
  return scaled(s * t, underB ? quotient(a, underB) : underA ? quotient(b, underA) : product(a, b));
}

/** The derivative of a node by its argument k, or nothing where it has a kink or a jump. */
function partial(node: Expression, k: number): Expression | undefined {
  const [a, b] = node.args;
  switch (node.op) {
    case 'sum':
      return constant(node.weights[k]);
    case 'product':
      return node.args[1 - k];
    case 'quotient':
      return k === 0 ? inverse(b) : scaled(-1, times(a, inverse(square(b))));
    case 'power':
      return k === 0 ? times(b, power(a, shifted(b, -1))) : times(node, call('log', a));
    case 'atan2':
      return times(k === 0 ? b : scaled(-1, a), inverse(sum([square(a), square(b)])));
    case 'call':
      return SLOPES[node.name]?.(a, node);
  }
}

/** The nodes under `root` that depend on the chosen variables, each after its arguments. */
function dependents(root: Expression, chosen: ReadonlySet<number>): Set<Expression> {
  const nodes = new Set<Expression>();
  for (const node of postOrder([root]))
    if (node.op === 'variable' ? chosen.has(node.index) : node.args.some((argument) => nodes.has(argument)))
      nodes.add(node);
  return nodes;
}

/**
 * The derivatives of `root` by the chosen variables, by one reverse sweep. Those that are 0 by their form are left out.
 * `refuse` is called with the name of what is not smooth in them.
 */
export function gradientOf(
  root: Expression,
  chosen: ReadonlySet<number>,
  refuse: (operation: string) => never,
): Map<number, Expression> {
  const nodes = dependents(root, chosen);
  const adjoints = new Map<Expression | number, Expression[]>();
  function add(node: Expression, term: Expression): void {
    const key = node.op === 'variable' ? node.index : node;
    const terms = adjoints.get(key) ?? [];
    terms.push(term);
    adjoints.set(key, terms);
  }
  if (nodes.has(root)) add(root, ONE);
  for (const node of [...nodes].reverse()) {
    const adjoint = sum(adjoints.get(node)?.reverse() ?? []);
    node.args.forEach((argument, k) => {
      if (!nodes.has(argument)) return;
      add(
        argument,
        times(
          adjoint,
          partial(node, k) ?? refuse(node.op === 'call' ? node.name : node.op === 'choice' ? 'if' : node.op),
        ),
      );
    });
  }
  return new Map(
    [...adjoints].flatMap(([key, terms]) => (typeof key === 'number' ? [[key, sum(terms.reverse())]] : [])),
  );
}
