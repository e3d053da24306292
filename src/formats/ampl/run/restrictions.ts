import { plural } from '../../../numerics/format.ts';
import { Mistake } from '../mistake.ts';
import type { Span } from '../sources.ts';
import { compareMembers } from './conditions.ts';
import { evaluateMember } from './evaluate.ts';
import { evaluateSet } from './evaluate-set.ts';
import type { Entity, Frame } from './model.ts';
import { membersOf, showMember, showTuple, subscripted, type Member, type Tuple, type TupleSet } from './sets.ts';

/** Holds a value to what its declaration asks. A variable may start outside its bounds. */
export function checkRestrictions(
  entity: Entity,
  tuple: Tuple,
  value: Member | TupleSet,
  frame: Frame,
  at: Span,
): void {
  const { kind, flags, restrictions, dimension } = entity.declaration;
  const { program, budget } = frame.model;
  const fault = (text: string) => new Mistake(at, `${subscripted(entity.name, tuple)} ${text}.`);
  if (typeof value === 'object') {
    if (value.size > 0 && value.at(0).length !== dimension)
      throw fault(`needs members with ${plural(dimension, 'component')}`);
    for (const { bound } of restrictions) {
      const within = evaluateSet(bound, frame);
      budget.spend(value.size, at);
      for (const member of membersOf(value)) {
        if (within.find(member) < 0)
          throw fault(`holds ${showTuple(member)}, which is not in ${program.sources.text(bound)}`);
      }
    }
    return;
  }
  const needs = (what: string) => fault(`is ${showMember(value)}, but must be ${what}`);
  if (typeof value === 'string' && !flags.includes('symbolic')) throw needs('a number');
  if (kind === 'var') return;
  if (flags.includes('integer') && Math.floor(Number(value)) !== value) throw needs('an integer');
  if ((flags.includes('binary') || flags.includes('logical')) && value !== 0 && value !== 1) throw needs('0 or 1');
  for (const { operator, bound } of restrictions) {
    if (operator === 'in') {
      if (evaluateSet(bound, frame).find([value]) < 0) throw needs(`in ${program.sources.text(bound)}`);
    } else {
      const limit = evaluateMember(bound, frame);
      if (!compareMembers(value, operator, limit)) throw needs(`${operator} ${showMember(limit)}`);
    }
  }
}
