import { normInf } from '../../numerics/vector.ts';
import type { Steps } from '../method.ts';
import { descend } from './descend.ts';
import type { Candidate, Search } from './search.ts';

const TRIES = 4;

/** The pairs whose zero member the objective would like to raise, the keenest first. Undefined without multipliers. */
export function bindingPairs({ form }: Search, { lifted, zeros }: Candidate): number[] | undefined {
  const { x, boundDuals } = lifted;
  if (!boundDuals) return undefined;
  const negligible = 1e-7 * Math.max(1, Math.min(1e3, normInf(boundDuals)));
  return form.slack.pairs
    .map(({ first, second }, k) => {
      const [held, free] = zeros[k] ? [first, second] : [second, first];
      return { k, pull: -boundDuals[held], distance: x[free] };
    })
    .filter(({ pull }) => pull > negligible)
    .sort((a, b) => b.pull / (b.distance + 1e-3) - a.pull / (a.distance + 1e-3))
    .map(({ k }) => k);
}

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
