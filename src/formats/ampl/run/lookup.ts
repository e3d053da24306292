import { counted, LIMITS } from '../limits.ts';
import { Mistake, tooLarge, unsupported } from '../mistake.ts';
import type { Span } from '../sources.ts';
import type { Reference } from '../syntax/tree.ts';
import { KEPT } from './budget.ts';
import { evaluate, evaluateMember } from './evaluate.ts';
import { evaluateSet } from './evaluate-set.ts';
import { bind } from './loops.ts';
import { frameOf, type Entity, type Frame, type Model, type Value } from './model.ts';
import { checkRestrictions } from './restrictions.ts';
import { keyOf, subscripted, type Member, type Tuple, type TupleSet } from './sets.ts';

export const subscriptsOf = ({ subscripts }: Reference, frame: Frame): Tuple =>
  subscripts.map((term) => evaluateMember(term, frame));

export function entityOf({ entities }: Model, reference: Reference): Entity {
  const entity = entities.get(reference.name);
  if (entity) return entity;
  throw unsupported(
    reference,
    `Using the objective or constraint ${reference.name} as a value`,
    'Use a defined variable.',
  );
}

/** A frame with the entity's own indices set to `tuple`, which must be one of its subscripts. */
export function elementFrame(
  model: Model,
  entity: Entity,
  tuple: Tuple,
  at: Span,
  variables: Frame['variables'] = 'barred',
): Frame {
  const frame = frameOf(model, variables);
  const { indexing } = entity.declaration;
  if (!indexing || bind(indexing, tuple, frame)) return frame;
  const domain = model.program.sources.text(indexing).replace(/\s+/g, ' ');
  throw new Mistake(
    at,
    `${subscripted(entity.name, tuple)} does not exist: ${entity.name} is declared over ${domain}.`,
  );
}

export function valueOf(reference: Reference, frame: Frame): Value {
  const { model } = frame;
  const entity = entityOf(model, reference);
  const { kind } = entity.declaration;
  if (kind === 'set') throw new Mistake(reference, `${entity.name} is a set, but a number is needed here.`);
  if (reference.suffix) throw unsupported(reference, `The suffix .${reference.suffix} in an expression`);
  const tuple = subscriptsOf(reference, frame);
  if (kind === 'param' || frame.variables === 'values') return currentValue(model, entity, tuple, reference) as Member;
  if (frame.variables === 'barred')
    throw new Mistake(reference, `${entity.name} is a variable, but only numbers and parameters can stand here.`);
  return entity.expressions.get(keyOf(tuple)) ?? expand(model, entity, tuple, reference);
}

export function setOf(reference: Reference, frame: Frame): TupleSet {
  const entity = entityOf(frame.model, reference);
  if (entity.declaration.kind === 'set')
    return currentValue(frame.model, entity, subscriptsOf(reference, frame), reference) as TupleSet;
  throw new Mistake(reference, `${entity.name} is not a set. For the numbers up to it, write 1..${entity.name}.`);
}

export function requireRoomIn({ name }: Entity, values: { readonly size: number }, at: Span): void {
  if (values.size >= LIMITS.members)
    throw tooLarge(at, `${name} has more than ${counted(LIMITS.members)} values, which is the limit.`);
}

/** What a defined variable stands for. */
function expand(model: Model, entity: Entity, tuple: Tuple, at: Span): Value {
  return define(model, entity, tuple, at, () => {
    const frame = elementFrame(model, entity, tuple, at, 'unknowns');
    const { definition } = entity.declaration;
    if (!definition) throw new Mistake(at, `${subscripted(entity.name, tuple)} does not exist.`);
    const value = evaluate(definition, frame);
    model.budget.spend(KEPT, at);
    entity.expressions.set(keyOf(tuple), value);
    return value;
  });
}

/** The value of a parameter, the members of a set, or where a variable stands now. */
export function currentValue(model: Model, entity: Entity, tuple: Tuple, at: Span): Value | TupleSet {
  const key = keyOf(tuple);
  if (model.setsUnderWay > 0) model.readForSets.add(entity);
  const known = entity.given.get(key) ?? entity.computed.get(key);
  if (known !== undefined) return known;
  return isWorkedOut(entity)
    ? define(model, entity, tuple, at, () => compute(model, entity, tuple, at))
    : compute(model, entity, tuple, at);
}

function isWorkedOut({ declaration: { definition, fallback, restrictions, kind } }: Entity): boolean {
  const term = definition ?? fallback;
  return (term !== undefined && term.kind !== 'literal') || (kind !== 'var' && restrictions.length > 0);
}

function compute(model: Model, entity: Entity, tuple: Tuple, at: Span): Value | TupleSet {
  const { kind, definition, fallback } = entity.declaration;
  const frame = elementFrame(model, entity, tuple, at, kind === 'var' ? 'values' : 'barred');
  const term = definition ?? fallback;
  const value =
    entity.dataDefault ??
    (term ? (kind === 'set' ? evaluateSet : evaluateMember)(term, frame) : kind === 'var' ? 0 : undefined);
  if (value === undefined) {
    const name = subscripted(entity.name, tuple);
    throw new Mistake(
      at,
      kind === 'set' ? `The set ${name} has not been given its members.` : `${name} has not been given a value.`,
    );
  }
  checkRestrictions(entity, tuple, value, frame, term ?? at);
  // A plain default is cheaper to find again than to keep.
  if (isWorkedOut(entity)) {
    requireRoomIn(entity, entity.computed, at);
    entity.computed.set(keyOf(tuple), value);
  }
  return value;
}

const DEEPEST = 40;

/** Unwinds the stack when definitions run too deep. */
class Postponed {
  constructor(
    readonly name: string,
    readonly at: Span,
    readonly work: () => unknown,
  ) {}
}

/**
 * Runs `work`, which works out one element and keeps it. A recurrence may be far deeper than the stack, so the
 * outermost call takes over what lies too deep, does that first, and tries again.
 */
function define<T>(model: Model, entity: Entity, tuple: Tuple, at: Span, work: () => T): T {
  model.budget.spend(1, at);
  if (model.depth >= DEEPEST) throw new Postponed(subscripted(entity.name, tuple), at, work);
  if (model.depth > 0) {
    model.depth++;
    const value = work();
    model.depth--;
    return value;
  }
  const waiting: Postponed[] = [];
  let met: Set<string> | undefined;
  const loops = model.budget.loops.length;
  for (;;) {
    model.depth = 1;
    try {
      if (waiting.length === 0) return work();
      waiting[waiting.length - 1].work();
      waiting.pop();
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      met ??= new Set();
      if (met.has(error.name)) throw new Mistake(error.at, `${error.name} is defined in terms of itself.`);
      met.add(error.name);
      waiting.push(error);
      model.budget.loops.length = loops;
    } finally {
      model.depth = 0;
    }
  }
}
