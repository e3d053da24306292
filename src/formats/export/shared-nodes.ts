import { postOrder, type Expression } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';

/** Readers, ours among them, limit how deeply an expression may be nested. */
const DEEPEST = 40;
/** A shared expression with no more nodes than this is easier to read where it is used. */
const LARGEST_REPEATED = 5;

export const expressionsOf = ({ objective, constraints, pairs }: Problem): Expression[] => [
  ...(objective ? [objective.body] : []),
  ...constraints.map(({ body }) => body),
  ...pairs.flatMap(({ G, H }) => [G, H]),
];

/** The nodes to define under a name, each after those it uses, so that the text grows only as the graph does. */
export function nodesToName(roots: readonly Expression[]): Expression[] {
  const inner = postOrder(roots).filter(({ args }) => args.length > 0);
  const uses = new Map<Expression, number>();
  const use = (node: Expression) => node.args.length > 0 && uses.set(node, (uses.get(node) ?? 0) + 1);
  roots.forEach(use);
  for (const { args } of inner) args.forEach(use);
  const extents = new Map<Expression, { size: number; depth: number }>();
  return inner.filter((node) => {
    let [size, depth] = [1, 1];
    for (const argument of node.args) {
      const extent = extents.get(argument);
      size += extent?.size ?? 1;
      depth = Math.max(depth, 1 + (extent?.depth ?? 0));
    }
    const isNamed = depth >= DEEPEST || (size > LARGEST_REPEATED && uses.get(node) !== 1);
    if (!isNamed) extents.set(node, { size, depth });
    return isNamed;
  });
}
