import type { Steps } from '../method.ts';
import { bindingPairs } from './binding.ts';
import { descend } from './descend.ts';
import type { Candidate, Search } from './search.ts';

const TRIES = 4;

/** Switches one binding pair at a time, and goes on from each piece that is better. */
export function* tryNeighbours(search: Search): Steps<void> {
  for (let from: Candidate | undefined; search.best && search.best !== from;) {
    from = search.best;
    for (const k of bindingPairs(search, from)?.slice(0, TRIES) ?? []) {
      if (search.isOver || search.best !== from) break;
      const zeros = from.zeros.with(k, 1 - from.zeros[k]);
      const next = yield* search.minimiseOn(zeros, from.lifted, { barrier: 1e-3, iterationLimit: 25 });
      if (!next || next.value >= search.cutoff) continue;
      yield search.stepTo(next, 'neighbours', 'With one pair on its other side, the objective reaches {objective}.');
      yield* descend(search, next);
    }
  }
}
