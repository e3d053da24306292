import { counted, LIMITS } from '../limits.ts';
import { Mistake, tooLarge } from '../mistake.ts';
import type { Term, TermOf } from '../syntax/tree.ts';
import { asExpression, asOperand, divide, extreme, finite, raise, times, Total, type Operand } from './arithmetic.ts';
import { KEPT } from './budget.ts';
import { evaluateCondition } from './conditions.ts';
import { evaluateCall } from './functions.ts';
import { valueOf } from './lookup.ts';
import { forEach } from './loops.ts';
import type { Frame, Value } from './model.ts';
import { showMember, type Member } from './sets.ts';

export function evaluate(term: Term, frame: Frame): Value {
  switch (term.kind) {
    case 'literal':
      return term.value;
    case 'dummy':
      if (term.dummy.start < frame.outermost) frame.outermost = term.dummy.start;
      return frame.dummies[term.dummy.slot];
    case 'reference':
      return valueOf(term, frame);
    case 'group':
      return evaluate(term.operand, frame);
    case 'negate':
      return times(-1, evaluateOperand(term.operand, frame), term) || 0;
    case 'add': {
      const total = new Total();
      frame.model.budget.spend(term.operands.length, term);
      term.operands.forEach((operand, k) =>
        total.add(evaluateOperand(operand, frame), k > 0 && term.operators[k - 1] === '-' ? -1 : 1),
      );
      return total.result(term);
    }
    case 'multiply':
      return charged(evaluateProduct(term, frame), term.operands.length, term, frame);
    case 'call':
      return charged(evaluateCall(term, frame), term.operands.length, term, frame);
    case 'if':
      return charged(evaluateIf(term, frame), 1, term, frame);
    case 'binary':
      return charged(evaluateBinary(term, frame), 1, term, frame);
    case 'reduce':
      return evaluateReduction(term, frame);
    case 'compare':
    case 'and':
    case 'or':
    case 'not':
      return truthValue(term, frame);
    default:
      throw notANumber(term);
  }
}

/** A nonlinear node stays in memory, while a linear term melts into its sum. */
function charged<T extends Value>(value: T, operands: number, term: Term, { model }: Frame): T {
  model.budget.spend(typeof value === 'object' && value.degree > 1 ? operands * KEPT : operands, term);
  return value;
}

const notANumber = (term: Term) =>
  new Mistake(term, `This is a ${term.kind === 'tuple' ? 'tuple' : 'set'}, but a number is needed here.`);

export function evaluateOperand(term: Term, frame: Frame): Operand {
  const value = evaluate(term, frame);
  if (typeof value === 'string')
    throw new Mistake(term, `This is the symbol ${showMember(value)}, but a number is needed here.`);
  return value;
}

function withoutVariables<T extends Member>(value: T | object, term: Term): T {
  if (typeof value === 'object')
    throw new Mistake(term, 'This depends on a variable, but only numbers and parameters can stand here.');
  return value;
}

export const evaluateMember = (term: Term, frame: Frame): Member =>
  withoutVariables<Member>(evaluate(term, frame), term);

export const evaluateNumber = (term: Term, frame: Frame): number =>
  withoutVariables<number>(evaluateOperand(term, frame), term);

function truthValue(term: Term, frame: Frame): Operand {
  const condition = evaluateCondition(term, frame);
  if (typeof condition === 'boolean') return Number(condition);
  throw new Mistake(term, 'A comparison of variables cannot be used as a number. Write "if ... then 1 else 0".');
}

function evaluateProduct({ operands, operators }: TermOf<'multiply'>, frame: Frame): Operand {
  let value = evaluateOperand(operands[0], frame);
  for (let k = 1; k < operands.length; k++) {
    const [operator, operand] = [operators[k - 1], operands[k]];
    // As in AMPL, what is multiplied by zero is never looked up: models rely on it for subscripts out of range.
    if (operator !== '*') value = divide(value, operator, evaluateOperand(operand, frame), operand);
    else if (value !== 0) value = times(value, evaluateOperand(operand, frame), operand);
  }
  return value;
}

function evaluateIf(term: TermOf<'if'>, frame: Frame): Value {
  const { then, otherwise } = term;
  const condition = evaluateCondition(term.test, frame);
  if (typeof condition === 'boolean')
    return condition ? evaluate(then, frame) : otherwise ? evaluate(otherwise, frame) : 0;
  const branch = (part?: Term) => asExpression(part ? finite(evaluateOperand(part, frame), part) : 0);
  return asOperand(condition(branch(then), branch(otherwise)));
}

function evaluateBinary(term: TermOf<'binary'>, frame: Frame): Value {
  const { operator, left, right } = term;
  if (operator === '^') return raise(evaluateOperand(left, frame), evaluateOperand(right, frame), term);
  if (operator === 'in' || operator === 'within') return truthValue(term, frame);
  if (operator === '&') {
    const joined = `${evaluateMember(left, frame)}${evaluateMember(right, frame)}`;
    if (joined.length <= LIMITS.stringLength) return joined;
    throw tooLarge(term, `This symbol has more than ${counted(LIMITS.stringLength)} characters, which is the limit.`);
  }
  if (operator !== 'less') throw notANumber(term);
  const excess = new Total();
  excess.add(evaluateOperand(left, frame), 1);
  excess.add(evaluateOperand(right, frame), -1);
  return extreme('max', excess.result(term), 0, term);
}

function evaluateReduction(term: TermOf<'reduce'>, frame: Frame): Operand {
  const { operator, indexing, body } = term;
  if (operator === 'sum') {
    const total = new Total();
    forEach(indexing, frame, () => total.add(charged(evaluateOperand(body, frame), 1, term, frame), 1));
    return total.result(term);
  }
  if (operator === 'exists' || operator === 'forall') return truthValue(term, frame);
  if (operator !== 'prod' && operator !== 'min' && operator !== 'max') throw notANumber(term);
  let value: Operand = { prod: 1, min: Infinity, max: -Infinity }[operator];
  forEach(indexing, frame, () => {
    const next = evaluateOperand(body, frame);
    value = charged(
      operator === 'prod' ? times(value, next, term) : extreme(operator, value, next, term),
      1,
      term,
      frame,
    );
  });
  return value;
}
