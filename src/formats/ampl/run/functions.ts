import { ELEMENTARY, isElementary } from '../../../model/elementary.ts';
import { binary, call } from '../../../model/expression.ts';
import { Mistake, unsupported } from '../mistake.ts';
import { ungrouped, type Term, type TermOf } from '../syntax/tree.ts';
import { asExpression, asOperand, defined, extreme } from './arithmetic.ts';
import { evaluateMember, evaluateNumber, evaluateOperand } from './evaluate.ts';
import { evaluateSet } from './evaluate-set.ts';
import type { Frame, Value } from './model.ts';
import { showMember, type Member, type TupleSet } from './sets.ts';

type Call = TermOf<'call'>;

export function evaluateCall(term: Call, frame: Frame): Value {
  const { name, operands } = term;
  const [first, second, third] = operands;
  if (isElementary(name) && !second) {
    const a = evaluateOperand(first, frame);
    if (typeof a !== 'number') return call(name, a);
    const value = ELEMENTARY[name].value(a);
    return defined(Number.isFinite(a) && !Number.isFinite(value) ? NaN : value, term, () => `${name}(${a})`);
  }
  switch (name) {
    case 'atan':
    case 'atan2':
      return asOperand(
        binary('atan2', asExpression(evaluateOperand(first, frame)), asExpression(evaluateOperand(second, frame))),
      );
    case 'min':
    case 'max':
      return operands.map((operand) => evaluateOperand(operand, frame)).reduce((a, b) => extreme(name, a, b, term));
    case 'round':
    case 'trunc':
    case 'precision':
      return rounded(term, frame);
    case 'card':
      return evaluateSet(first, frame).size;
    case 'length':
      return `${evaluateMember(first, frame)}`.length;
    case 'substr': {
      const from = Math.max(0, evaluateNumber(second, frame) - 1);
      return `${evaluateMember(first, frame)}`.slice(from, third && from + Math.max(0, evaluateNumber(third, frame)));
    }
    case 'first':
    case 'last': {
      const set = evaluateSet(first, frame);
      return memberAt(set, name === 'first' ? 0 : set.size - 1, term);
    }
    case 'member':
      return memberAt(evaluateSet(second, frame), evaluateNumber(first, frame) - 1, term);
    default:
      return byPosition(term, frame);
  }
}

function rounded(term: Call, frame: Frame): number {
  const { name, operands } = term;
  const x = evaluateOperand(operands[0], frame);
  if (typeof x !== 'number') throw unsupported(term, `${name} of a variable`, 'floor and ceil are.');
  const digits = operands[1] ? evaluateNumber(operands[1], frame) : 0;
  if (name === 'precision') return Number(x.toPrecision(Math.min(17, Math.max(1, digits))));
  const scale = 10 ** digits;
  const value = name === 'trunc' ? Math.trunc(x * scale) : Math.sign(x) * Math.round(Math.abs(x) * scale);
  return defined(value / scale, term, () => `${name}(${x}, ${digits})`);
}

function memberAt(set: TupleSet, position: number, term: Call): Member {
  if (!Number.isInteger(position) || position < 0 || position >= set.size) {
    throw new Mistake(term, `${term.name} asks for member number ${position + 1} of a set that has ${set.size}.`);
  }
  const member = set.at(position);
  if (member.length > 1) throw new Mistake(term, `${term.name} needs a set of single members, not of tuples.`);
  return member[0];
}

function isCircular(term: Term, { model }: Frame): boolean {
  const set = ungrouped(term);
  return set.kind === 'reference' && model.entities.get(set.name)?.declaration.flags.includes('circular') === true;
}

/** ord, next, prev and their kin. An index brings its own set. */
function byPosition(term: Call, frame: Frame): Member {
  const { name, operands } = term;
  const [first, second, third] = operands;
  const over = second ?? (first.kind === 'dummy' ? first.dummy.over : undefined);
  if (!over) throw new Mistake(term, `${name} needs the set as well, as in ${name}(t, T).`);
  const set = evaluateSet(over, frame);
  const member = evaluateMember(first, frame);
  const position = set.find([member]);
  if (position < 0 && name !== 'ord0')
    throw new Mistake(first, `${showMember(member)} is not in ${frame.model.program.sources.text(over)}.`);
  if (name.startsWith('ord')) return position + 1;
  const target = position + (name.startsWith('next') ? 1 : -1) * (third ? evaluateNumber(third, frame) : 1);
  const wraps = name.endsWith('w') || isCircular(over, frame);
  return memberAt(set, wraps ? ((target % set.size) + set.size) % set.size : target, term);
}
