import { plural } from '../../../numerics/format.ts';
import { counted, LIMITS } from '../limits.ts';
import { Mistake, tooLarge } from '../mistake.ts';
import type { Span } from '../sources.ts';
import type { SetOperator, Term, TermOf } from '../syntax/tree.ts';
import { KEPT } from './budget.ts';
import { isTrue } from './conditions.ts';
import { evaluateMember, evaluateNumber } from './evaluate.ts';
import { setOf } from './lookup.ts';
import { bind, forEach } from './loops.ts';
import type { Frame } from './model.ts';
import { ListedSet, membersOf, ProductSet, RangeSet, type Tuple, type TupleSet } from './sets.ts';

export const evaluateTuple = (term: Term, frame: Frame): Tuple =>
  term.kind === 'tuple' ? term.operands.map((part) => evaluateMember(part, frame)) : [evaluateMember(term, frame)];

const tooManyMembers = (at: Span) =>
  tooLarge(at, `This set has more than ${counted(LIMITS.members)} members, which is the limit.`);

/** False if it was there already. */
export function addMember(set: ListedSet, tuple: Tuple, at: Span): boolean {
  if (set.size > 0 && set.at(0).length !== tuple.length)
    throw new Mistake(at, 'The members of a set must all have the same number of components.');
  if (set.size >= LIMITS.members) throw tooManyMembers(at);
  return set.add(tuple);
}

export function evaluateSet(term: Term, frame: Frame): TupleSet {
  if (term.kind === 'reference') return setOf(term, frame);
  if (term.kind === 'group') return evaluateSet(term.operand, frame);
  if (term.kind === 'range') return evaluateRange(term, frame);
  const { model, outermost } = frame;
  const known = model.constantSets.get(term);
  if (known) return known;
  frame.outermost = Infinity;
  model.setsUnderWay++;
  try {
    const set = writeOut(term, frame);
    if (frame.outermost >= term.start) model.constantSets.set(term, set);
    return set;
  } finally {
    model.setsUnderWay--;
    frame.outermost = Math.min(outermost, frame.outermost);
  }
}

/** Whether a set holds `tuple`, without writing out more of it than is needed. */
export function contains(term: Term, tuple: Tuple, frame: Frame): boolean {
  if (term.kind === 'group') return contains(term.operand, tuple, frame);
  if (term.kind === 'indexing' && term.dimension === tuple.length) return bind(term, tuple, frame);
  if (term.kind === 'binary') {
    const { operator, left, right } = term;
    if (operator === 'union') return contains(left, tuple, frame) || contains(right, tuple, frame);
    if (operator === 'inter' || operator === 'diff')
      return contains(left, tuple, frame) && contains(right, tuple, frame) === (operator === 'inter');
  }
  const set = evaluateSet(term, frame);
  if (set.find(tuple) >= 0) return true;
  if (set.size === 0 || set.at(0).length === tuple.length) return false;
  throw new Mistake(
    term,
    `The members of this set have ${plural(set.at(0).length, 'component')}, not ${tuple.length}.`,
  );
}

function writeOut(term: Term, frame: Frame): TupleSet {
  switch (term.kind) {
    case 'if':
      if (isTrue(term.test, frame)) return evaluateSet(term.then, frame);
      return term.otherwise ? evaluateSet(term.otherwise, frame) : new ListedSet();
    case 'list': {
      const set = new ListedSet();
      frame.model.budget.spend(term.operands.length, term);
      for (const member of term.operands) addMember(set, evaluateTuple(member, frame), member);
      return set;
    }
    case 'indexing': {
      const [first] = term.bindings;
      if (term.bindings.length === 1 && !term.condition && first.positions.length <= first.dimension)
        return evaluateSet(first.set, frame);
      const set = new ListedSet();
      forEach(term, frame, (tuple) => {
        frame.model.budget.spend(KEPT, term);
        addMember(set, [...tuple], term);
      });
      return set;
    }
    case 'binary':
      if (!['union', 'inter', 'diff', 'symdiff', 'cross'].includes(term.operator)) break;
      return combine(
        term.operator as SetOperator,
        evaluateSet(term.left, frame),
        evaluateSet(term.right, frame),
        term,
        frame,
      );
    case 'reduce':
      if (['setof', 'union', 'inter'].includes(term.operator)) return reduceSets(term, frame);
  }
  throw new Mistake(term, 'A set is needed here, such as 1..n or {1, 2, 3}.');
}

function evaluateRange(term: TermOf<'range'>, frame: Frame): TupleSet {
  const [from, to] = [evaluateNumber(term.from, frame), evaluateNumber(term.to, frame)];
  const step = term.by ? evaluateNumber(term.by, frame) : 1;
  if (step === 0 || !Number.isFinite(from + step))
    throw new Mistake(term, 'A range needs a finite start and a finite step that is not 0.');
  return new RangeSet(from, to, step);
}

function combine(operator: SetOperator, left: TupleSet, right: TupleSet, at: Span, { model }: Frame): TupleSet {
  if (operator === 'cross') return new ProductSet(left, right);
  if (left.size > 0 && right.size > 0 && left.at(0).length !== right.at(0).length) {
    throw new Mistake(at, `The members on the two sides of "${operator}" have different numbers of components.`);
  }
  const grows = operator === 'union' && left instanceof ListedSet && !left.isOutgrown;
  const result = grows ? left.copy() : new ListedSet();
  const take = (set: TupleSet, keep: (member: Tuple) => boolean) => {
    if (set.size > LIMITS.members) throw tooManyMembers(at);
    model.budget.spend(set.size * KEPT, at);
    for (const member of membersOf(set)) if (keep(member)) addMember(result, member, at);
  };
  if (!grows) take(left, (member) => operator === 'union' || right.find(member) >= 0 === (operator === 'inter'));
  if (operator === 'union' || operator === 'symdiff') take(right, (member) => left.find(member) < 0);
  return result;
}

function reduceSets(term: TermOf<'reduce'>, frame: Frame): TupleSet {
  const { operator, indexing, body } = term;
  const all = new ListedSet();
  let common: TupleSet | undefined;
  forEach(indexing, frame, () => {
    frame.model.budget.spend(KEPT, term);
    if (operator === 'setof') return void addMember(all, evaluateTuple(body, frame), term);
    const set = evaluateSet(body, frame);
    if (operator === 'inter') return void (common = common ? combine('inter', common, set, term, frame) : set);
    frame.model.budget.spend(set.size, term);
    for (const member of membersOf(set)) addMember(all, member, term);
  });
  if (operator === 'inter' && !common) throw new Mistake(term, 'An intersection of no sets is not defined.');
  return common ?? all;
}
