import { Mistake } from '../mistake.ts';
import { isDummy, type Binding, type Indexing } from '../syntax/tree.ts';
import { KEPT } from './budget.ts';
import { isTrue } from './conditions.ts';
import { evaluateMember } from './evaluate.ts';
import { contains, evaluateSet } from './evaluate-set.ts';
import type { Frame } from './model.ts';
import { keyOf, ListedSet, membersOf, type Key, type Member, type Tuple, type TupleSet } from './sets.ts';

const EMPTY = new ListedSet();
const slices = new WeakMap<TupleSet, Map<Binding, Map<Key, ListedSet>>>();

/** The members of `set` with the values that the binding fixes, less those places. The set is indexed once. */
function sliceOf(set: TupleSet, binding: Binding, frame: Frame): TupleSet {
  const { positions } = binding;
  let known = slices.get(set);
  if (!known) slices.set(set, (known = new Map()));
  let groups = known.get(binding);
  if (!groups) {
    known.set(binding, (groups = new Map()));
    frame.model.budget.spend(set.size * KEPT, binding.set);
    for (const member of membersOf(set)) {
      const key = keyOf(member.filter((_, k) => !isDummy(positions[k])));
      const group = groups.get(key) ?? new ListedSet();
      group.add(member.filter((_, k) => isDummy(positions[k])));
      groups.set(key, group);
    }
  }
  const fixed: Member[] = [];
  for (const position of positions) if (!isDummy(position)) fixed.push(evaluateMember(position, frame));
  return groups.get(keyOf(fixed)) ?? EMPTY;
}

function setOfBinding(binding: Binding, frame: Frame): TupleSet {
  const set = evaluateSet(binding.set, frame);
  const width = binding.positions.length || binding.dimension;
  if (set.size > 0 && set.at(0).length !== width)
    throw new Mistake(binding.set, 'The members of this set have the wrong number of components.');
  return binding.dimension < width ? sliceOf(set, binding, frame) : set;
}

function assign({ positions }: Binding, member: Tuple, { dummies }: Frame): void {
  let k = 0;
  for (const position of positions) if (isDummy(position)) dummies[position.slot] = member[k++];
}

/**
 * Visits every member of an indexing, with its indices set in `frame`, until `visit` returns true.
 * With no indexing there is one visit. The tuple is reused: copy it to keep it.
 */
export function forEach(indexing: Indexing | undefined, frame: Frame, visit: (tuple: Tuple) => unknown): void {
  if (!indexing) return void visit([]);
  const { bindings, condition } = indexing;
  const { budget } = frame.model;
  const tuple: Member[] = [];
  const descend = (level: number, filled: number): boolean => {
    if (level === bindings.length) return (!condition || isTrue(condition, frame)) && visit(tuple) === true;
    const binding = bindings[level];
    const set = setOfBinding(binding, frame);
    const loop = budget.enter(set.size, indexing);
    let stopped = false;
    for (; loop.done < loop.size && !stopped; loop.done++) {
      const member = set.at(loop.done);
      budget.spend(1, indexing);
      assign(binding, member, frame);
      for (let k = 0; k < member.length; k++) tuple[filled + k] = member[k];
      stopped = descend(level + 1, filled + member.length);
    }
    budget.leave();
    return stopped;
  };
  descend(0, 0);
}

/** Whether `tuple` is a member of an indexing. If so, its indices are set in `frame`. */
export function bind({ bindings, condition, dimension }: Indexing, tuple: Tuple, frame: Frame): boolean {
  if (tuple.length !== dimension) return false;
  let used = 0;
  for (const binding of bindings) {
    const member = bindings.length === 1 ? tuple : tuple.slice(used, (used += binding.dimension));
    const isSlice = binding.positions.length > binding.dimension;
    if (isSlice ? setOfBinding(binding, frame).find(member) < 0 : !contains(binding.set, member, frame)) return false;
    assign(binding, member, frame);
  }
  return !condition || isTrue(condition, frame);
}
