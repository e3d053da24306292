import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import type { Partition } from './partition.ts';
import type { Walk } from './walk.ts';

/**
 * Makes a zero side nonbasic without moving the point, and so that no other pair loses its last nonbasic side.
 * Undefined if no pivot allows that.
 */
function makeNonbasic(partition: Partition, side: number): Pick<Step, 'pivot'> | undefined {
  const { tableau, superbasic, partners, names } = partition;
  if (!tableau.isBasic(side)) {
    partition.hold(side, 0);
    return {};
  }
  const entering = partition.entering(
    side,
    (v) => superbasic.has(v),
    (v) => !partners.has(v),
    (v) => partition.isUnlocked(v),
    (v) => v === partners.get(side),
  );
  if (entering === undefined) return undefined;
  partition.hold(side, 0, entering);
  return { pivot: { entering: names[entering], leaving: names[side] } };
}

/** Procedure 4.1: gives every pair a side that is held at 0. */
export function* repairPairs(partition: Partition): Steps<void> {
  const { tableau, form, names } = partition;
  for (const { first, second } of form.pairs) {
    if (partition.isHeld(first) || partition.isHeld(second)) continue;
    const side = tableau.value(first) <= tableau.value(second) ? first : second;
    const change = makeNonbasic(partition, side);
    if (!change) partition.pinned.add(side);
    const say = change
      ? 'A pair has no nonbasic side. {side} is 0, so it is made nonbasic; the point stays.'
      : 'A pair has no nonbasic side, and no pivot may make {side} nonbasic. It stays basic, with the bounds [0, 0].';
    yield { kind: 'pivot', phase: 'repair', say, values: { side: names[side] }, ...change };
  }
}

/** The nonbasic sides that would lower the objective, and are locked only by a partner that is 0 but not held. */
export function lockedByZeros(walk: Walk): { side: number; partner: number }[] {
  const { partition } = walk;
  return [...partition.partners]
    .filter(([side, partner]) => walk.gain(side) > 0 && !partition.isHeld(partner) && walk.x[partner] <= TOLERANCE.lp)
    .map(([side, partner]) => ({ side, partner }))
    .sort((a, b) => walk.gain(b.side) - walk.gain(a.side));
}

/** Procedure 4.2: unlocks one of those sides. Undefined if the restriction on pivots blocks them all. */
export function improve(walk: Walk): Step | undefined {
  const { partition } = walk;
  for (const { side, partner } of lockedByZeros(walk)) {
    const values = { side: partition.names[side], partner: partition.names[partner], price: -walk.gain(side) };
    const change = makeNonbasic(partition, partner);
    const say =
      '{side} has the reduced gradient {price}, but is locked by {partner}, which is 0 without being held. So {partner} is made nonbasic; the point stays.';
    if (change) return { kind: 'pivot', phase: 'improvement', say, values, ...change };
  }
  return undefined;
}
