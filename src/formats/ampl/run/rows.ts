import { difference, scaled, type Expression } from '../../../model/expression.ts';
import type { Bounded } from '../../../model/problem.ts';
import { Mistake } from '../mistake.ts';
import type { Relation } from '../syntax/tree.ts';
import { asExpression, finite } from './arithmetic.ts';
import { evaluateOperand } from './evaluate.ts';
import type { Frame } from './model.ts';

interface Row extends Bounded {
  readonly body: Expression;
}

/** lower <= body <= upper. A side without variables becomes the bound. */
export function rowOf(relation: Relation, frame: Frame): Row {
  const { operands, operators } = relation;
  const sides = operands.map((operand) => evaluateOperand(operand, frame));
  const [operator] = operators;
  const row = (body: Row['body'] | number, lower: number, upper: number): Row => {
    if (lower === Infinity || upper === -Infinity)
      throw new Mistake(relation, 'This has an infinite bound that nothing can meet.');
    return { body: asExpression(finite(body, relation)), lower, upper };
  };
  if (sides.length === 3) {
    const [lower, body, upper] = operator === '<=' ? sides : sides.toReversed();
    if (typeof lower === 'number' && typeof upper === 'number') return row(body, lower, upper);
    throw new Mistake(
      operands[typeof sides[0] === 'number' ? 2 : 0],
      'The outer parts of a double inequality cannot hold variables. Write two constraints.',
    );
  }
  const bounded = (body: Row['body'] | number, bound: number, atMost: boolean) =>
    operator === '=' ? row(body, bound, bound) : atMost ? row(body, -Infinity, bound) : row(body, bound, Infinity);
  const [left, right] = sides;
  if (typeof right === 'number' && left !== Infinity && left !== -Infinity)
    return bounded(left, right, operator === '<=');
  if (typeof left === 'number') return bounded(right, left, operator === '>=');
  return bounded(difference(left, asExpression(right)), 0, operator === '<=');
}

/** By how much a single inequality holds, or nothing where its bound is infinite. */
function slackOf({ body, lower, upper }: Row): Expression | undefined {
  if (lower > -Infinity) return difference(body, asExpression(lower));
  if (upper === Infinity) return undefined;
  return upper === 0 ? scaled(-1, body) : difference(asExpression(upper), body);
}

/** The pair of `left complements right`. G is the left side, or the side with both bounds. */
export function pairOf(left: Relation, right: Relation, frame: Frame): Bounded & { G: Expression; H: Expression } {
  if (left.operators.length === 0) return pairOf(right, left, frame);
  const first = rowOf(left, frame);
  if (right.operators.length === 0) {
    const { body: G, lower, upper } = first;
    if (lower > upper)
      throw new Mistake(left, `The lower bound ${lower} of this pair is above its upper bound ${upper}.`);
    return { G, H: asExpression(finite(evaluateOperand(right.operands[0], frame), right)), lower, upper };
  }
  const second = rowOf(right, frame);
  const [G, H] = [slackOf(first), slackOf(second)];
  if (G && H) return { G, H, lower: 0, upper: Infinity };
  // An inequality with an infinite bound is never tight, so the other one must be.
  const tight = G ?? H;
  if (!tight)
    throw new Mistake(
      { start: left.start, end: right.end },
      'Both bounds of this pair are infinite, so neither side can be tight.',
    );
  return { G: (G ? second : first).body, H: tight, lower: -Infinity, upper: Infinity };
}
