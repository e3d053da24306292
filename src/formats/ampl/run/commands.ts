import { Mistake, unsupported } from '../mistake.ts';
import type { Assignment, Command } from '../syntax/tree.ts';
import { KEPT } from './budget.ts';
import { isTrue } from './conditions.ts';
import { checkGiven } from './data.ts';
import { evaluateMember, evaluateNumber } from './evaluate.ts';
import { evaluateSet } from './evaluate-set.ts';
import { currentValue, elementFrame, entityOf, requireRoomIn, subscriptsOf } from './lookup.ts';
import { forEach } from './loops.ts';
import { frameOf, type Entity, type Frame } from './model.ts';
import { keyOf, showTuple, type Member, type Tuple, type TupleSet } from './sets.ts';

export function runCommand(command: Command, frame: Frame): void {
  const runAll = (body: readonly Command[]) => body.forEach((inner) => runCommand(inner, frame));
  switch (command.kind) {
    case 'for': {
      // As in AMPL, the members are settled before the first pass.
      const passes: Member[][] = [];
      forEach(command.indexing, frame, () => {
        frame.model.budget.spend(KEPT, command);
        passes.push([...frame.dummies]);
      });
      const loop = frame.model.budget.enter(passes.length, command.indexing);
      for (; loop.done < loop.size; loop.done++) {
        Object.assign(frame.dummies, passes[loop.done]);
        runAll(command.body);
      }
      return frame.model.budget.leave();
    }
    case 'branch':
      return runAll(isTrue(command.test, frame) ? command.then : command.otherwise);
    case 'check':
      return forEach(command.indexing, frame, (tuple) => {
        if (!isTrue(command.test, frame))
          throw new Mistake(command.test, `This check fails${tuple.length > 0 ? ` for ${showTuple(tuple)}` : ''}.`);
      });
    default:
      return runAssignment(command, frame);
  }
}

/** `let x.sosno := 1` puts x in an SOS1 set. `.ref` orders the members, which is of no account in SOS1. */
function runSuffix({ kind, indexing, target, value }: Assignment, entity: Entity, frame: Frame): void {
  const isSos =
    kind === 'let' &&
    entity.declaration.kind === 'var' &&
    !entity.declaration.definition &&
    (target.suffix === 'sosno' || target.suffix === 'ref');
  if (!isSos || !value)
    throw unsupported(target, `The suffix .${target.suffix}`, 'Only .sosno and .ref can be set, on a variable.');
  forEach(indexing, frame, () => {
    const [tuple, number] = [subscriptsOf(target, frame), evaluateNumber(value, frame)];
    elementFrame(frame.model, entity, tuple, target);
    if (target.suffix === 'ref') return;
    if (number < 0) throw unsupported(value, 'An SOS2 set (a negative sosno)');
    requireRoomIn(entity, entity.sosNumbers, target);
    entity.sosNumbers.set(keyOf(tuple), number);
  });
}

function runAssignment(assignment: Assignment, frame: Frame): void {
  const { kind, indexing, target, value } = assignment;
  const { model } = frame;
  const entity = entityOf(model, target);
  const { declaration } = entity;
  if (target.suffix) return runSuffix(assignment, entity, frame);
  if (kind !== 'let' && declaration.kind !== 'var')
    throw new Mistake(target, `"${kind}" takes a variable, and ${entity.name} is not one.`);
  if (declaration.definition) {
    throw new Mistake(
      target,
      `${entity.name} is computed in its declaration, so "${kind}" cannot change it.${declaration.kind === 'var' ? '' : ' Declare it with "default".'}`,
    );
  }
  // Every right-hand side is worked out before anything changes.
  const changes: [Tuple, Member | TupleSet][] = [];
  const plan = (tuple: Tuple) => {
    model.budget.spend(KEPT, target);
    elementFrame(model, entity, tuple, target);
    const evaluate = declaration.kind === 'set' ? evaluateSet : evaluateMember;
    changes.push([tuple, value ? evaluate(value, frame) : (currentValue(model, entity, tuple, target) as Member)]);
  };
  forEach(indexing, frame, () => {
    if (target.subscripts.length > 0) plan(subscriptsOf(target, frame));
    else forEach(declaration.indexing, frameOf(model, 'barred'), (tuple) => plan([...tuple]));
  });
  for (const [tuple, given] of changes) {
    const key = keyOf(tuple);
    const isPlain = typeof given === 'number' && declaration.restrictions.length + declaration.flags.length === 0;
    if (!isPlain && (!entity.assigned.has(key) || typeof given === 'string'))
      model.checks.push(() => checkGiven(model, entity, tuple, target));
    entity.given.set(key, given);
    entity.assigned.add(key);
    if (kind === 'fix') entity.fixed.add(key);
    if (kind === 'unfix') entity.fixed.delete(key);
  }
  model.forget(entity);
}
