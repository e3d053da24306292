import { valueOf, type Member } from '../../../engines/tableau/linear-form.ts';
import type { Search } from '../search/search.ts';
import type { Split } from '../search/splits.ts';

/** A pair as the paper has it: the k-th part of its split puts the k-th member at 0. */
export interface Pair {
  readonly split: Split;
  readonly members: readonly [y: Member, w: Member];
}

export function pairsOf({ form }: Search, splits: readonly Split[]): Pair[] {
  return splits.flatMap((split) => {
    const members = form.members(split.key);
    return members ? [{ split, members }] : [];
  });
}

/** The violated pairs, by falling product y w. */
export function mostViolated(search: Search): Pair[] {
  const product = ({ members: [y, w] }: Pair) => valueOf(y, search.lp) * valueOf(w, search.lp);
  return pairsOf(search, search.splits.violated(search.lp)).sort((a, b) => product(b) - product(a));
}
