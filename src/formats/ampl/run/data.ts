import { Mistake } from '../mistake.ts';
import type { Span } from '../sources.ts';
import type { DataStatement } from '../syntax/tree.ts';
import { DataReader } from './data-reader.ts';
import { addMember } from './evaluate-set.ts';
import { elementFrame, requireRoomIn } from './lookup.ts';
import type { Entity, Model } from './model.ts';
import { checkRestrictions } from './restrictions.ts';
import {
  keyOf,
  ListedSet,
  showMember,
  showTuple,
  subscripted,
  type Member,
  type Tuple,
  type TupleSet,
} from './sets.ts';

/** AMPL would take `1..5` among data for a symbol, which nobody means. */
const RANGE = /^(-?\d+\.\.\w*|\.\.\w*)$/;

/** Holds what an element has been given to its declaration: its subscripts, and its restrictions. */
export function checkGiven(model: Model, entity: Entity, tuple: Tuple, at: Span): void {
  const frame = elementFrame(model, entity, tuple, at);
  const value = entity.given.get(keyOf(tuple));
  if (value !== undefined) checkRestrictions(entity, tuple, value, frame, at);
}

function give(entity: Entity, tuple: Tuple, value: Member | TupleSet, at: Span): void {
  const { given, assigned, declaration } = entity;
  const key = keyOf(tuple);
  if (typeof value === 'string' && !declaration.flags.includes('symbolic')) {
    throw new Mistake(at, `${subscripted(entity.name, tuple)} needs a number, but is given ${showMember(value)}.`);
  }
  if (given.has(key) && !assigned.delete(key))
    throw new Mistake(at, `${subscripted(entity.name, tuple)} is given twice.`);
  requireRoomIn(entity, given, at);
  given.set(key, value);
}

export function runData(model: Model, statement: DataStatement): void {
  new DataReader(model, statement, {
    value: give,
    fallback(entity, value, at) {
      if (entity.declaration.fallback && entity.declaration.kind === 'param')
        throw new Mistake(at, `${entity.name} already has a default in the model.`);
      entity.dataDefault = value;
    },
    set(entity, tuple, at) {
      const set = new ListedSet();
      give(entity, tuple, set, at);
      return (member, where) => {
        if (typeof member[0] === 'string' && RANGE.test(member[0]))
          throw new Mistake(
            where,
            `Data list the members one by one. Write the range in the model: set ${entity.name} := a..b;`,
          );
        if (!addMember(set, member, where))
          throw new Mistake(where, `${showTuple(member)} is listed twice in ${entity.name}.`);
      };
    },
  }).read();
  for (const { name } of statement.targets) {
    const entity = model.entities.get(name);
    if (entity) model.forget(entity);
  }
  // The sets that the subscripts must lie in may be given later. Reading twice saves keeping the place of every value.
  model.checks.push(() =>
    new DataReader(model, statement, {
      value: (entity, tuple, _, at) => checkGiven(model, entity, tuple, at),
      fallback() {},
      set(entity, tuple, at) {
        checkGiven(model, entity, tuple, at);
        return () => {};
      },
    }).read(),
  );
}
