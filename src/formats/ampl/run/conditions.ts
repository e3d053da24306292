import { choice, difference, type Expression } from '../../../model/expression.ts';
import { Mistake } from '../mistake.ts';
import type { Comparison, Term, TermOf } from '../syntax/tree.ts';
import { asExpression } from './arithmetic.ts';
import { evaluate, evaluateOperand } from './evaluate.ts';
import { contains, evaluateSet, evaluateTuple } from './evaluate-set.ts';
import { forEach } from './loops.ts';
import type { Frame, Value } from './model.ts';
import { membersOf, type Member } from './sets.ts';

/** A truth value, or, where it rests on variables, the way to choose between two expressions by it. */
export type Condition = boolean | ((then: Expression, otherwise: Expression) => Expression);

export function compareMembers(a: Member, operator: Comparison, b: Member): boolean {
  // Every number comes before every symbol.
  const order = typeof a !== typeof b ? (typeof a === 'number' ? -1 : 1) : a < b ? -1 : a > b ? 1 : 0;
  if (order === 0) return operator === '=' || operator === '<=' || operator === '>=';
  return operator === '!=' || operator[0] === (order < 0 ? '<' : '>');
}

const negation = (a: Condition): Condition => (typeof a === 'boolean' ? !a : (then, otherwise) => a(otherwise, then));

function compare(a: Value, operator: Comparison, b: Value, at: Term): Condition {
  if (typeof a !== 'object' && typeof b !== 'object') return compareMembers(a, operator, b);
  if (typeof a === 'string' || typeof b === 'string')
    throw new Mistake(at, 'A variable cannot be compared with a symbol.');
  const [low, high] = operator[0] === '>' ? [b, a] : [a, b];
  const test = difference(asExpression(low), asExpression(high));
  const relation = operator === '=' || operator === '!=' ? '==' : operator.length === 1 ? '<' : '<=';
  const holds: Condition = (then, otherwise) => choice(test, relation, then, otherwise);
  return operator === '!=' ? negation(holds) : holds;
}

/** Gathers conditions that must all hold. `add` says whether the answer is settled. */
class Conjunction {
  private readonly open: Exclude<Condition, boolean>[] = [];
  private failed = false;

  add(condition: Condition): boolean {
    if (typeof condition === 'function') this.open.push(condition);
    return (this.failed = condition === false);
  }

  get result(): Condition {
    if (this.failed || this.open.length === 0) return !this.failed;
    return (then, otherwise) => this.open.reduceRight((inner, holds) => holds(inner, otherwise), then);
  }
}

function evaluateChain(term: TermOf<'compare'>, frame: Frame): Condition {
  const { operands, operators } = term;
  let left = evaluate(operands[0], frame);
  if (operators.length === 1) return compare(left, operators[0], evaluate(operands[1], frame), term);
  const all = new Conjunction();
  operators.some((operator, k) => all.add(compare(left, operator, (left = evaluate(operands[k + 1], frame)), term)));
  return all.result;
}

export function evaluateCondition(term: Term, frame: Frame): Condition {
  switch (term.kind) {
    case 'group':
      return evaluateCondition(term.operand, frame);
    case 'not':
      return negation(evaluateCondition(term.operand, frame));
    case 'compare':
      return evaluateChain(term, frame);
    case 'and':
    case 'or': {
      const signed = (condition: Condition) => (term.kind === 'or' ? negation(condition) : condition);
      const all = new Conjunction();
      frame.model.budget.spend(term.operands.length, term);
      term.operands.some((operand) => all.add(signed(evaluateCondition(operand, frame))));
      return signed(all.result);
    }
    case 'reduce': {
      if (term.operator !== 'exists' && term.operator !== 'forall') break;
      const signed = (condition: Condition) => (term.operator === 'exists' ? negation(condition) : condition);
      const all = new Conjunction();
      forEach(term.indexing, frame, () => all.add(signed(evaluateCondition(term.body, frame))));
      return signed(all.result);
    }
    case 'binary':
      if (term.operator === 'in') return contains(term.right, evaluateTuple(term.left, frame), frame);
      if (term.operator === 'within') {
        const [part, whole] = [evaluateSet(term.left, frame), evaluateSet(term.right, frame)];
        frame.model.budget.spend(part.size, term);
        for (const member of membersOf(part)) if (whole.find(member) < 0) return false;
        return true;
      }
  }
  return compare(evaluateOperand(term, frame), '!=', 0, term);
}

export function isTrue(term: Term, frame: Frame): boolean {
  const condition = evaluateCondition(term, frame);
  if (typeof condition === 'boolean') return condition;
  throw new Mistake(term, 'This condition chooses members, so it cannot depend on variables.');
}
