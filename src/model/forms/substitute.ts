import { binary, call, choice, postOrder, power, product, quotient, sum, type Expression } from '../expression.ts';
import type { Problem } from '../problem.ts';

/** The model's objective, rows and pairs with each variable replaced. Constants that arise are folded. */
export function substituted(problem: Problem, replacement: (index: number) => Expression): Omit<Problem, 'variables'> {
  const { objective, constraints, pairs } = problem;
  const roots = [...(objective ? [objective] : []), ...constraints].map(({ body }) => body);
  const images = new Map<Expression, Expression>();
  const image = (node: Expression) => images.get(node) ?? node;
  for (const node of postOrder([...roots, ...pairs.flatMap(({ G, H }) => [G, H])])) {
    if (node.op === 'variable') images.set(node, replacement(node.index));
    else if (node.args.some((arg) => image(arg) !== arg)) images.set(node, rebuilt(node, node.args.map(image)));
  }
  return {
    objective: objective && { ...objective, body: image(objective.body) },
    constraints: constraints.map((row) => ({ ...row, body: image(row.body) })),
    pairs: pairs.map((pair) => ({ ...pair, G: image(pair.G), H: image(pair.H) })),
  };
}

function rebuilt(node: Expression, args: readonly Expression[]): Expression {
  const [a, b, c] = args;
  switch (node.op) {
    case 'constant':
    case 'variable':
      return node;
    case 'sum':
      return sum(args, node.weights, node.offset);
    case 'product':
      return product(a, b);
    case 'quotient':
      return quotient(a, b);
    case 'power':
      return power(a, b);
    case 'call':
      return call(node.name, a);
    case 'choice':
      return choice(a, node.relation, b, c);
    default:
      return binary(node.op, a, b);
  }
}
