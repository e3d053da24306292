import type { Work } from '../../../numerics/clock.ts';
import type { Search } from './search.ts';
import { distanceTo, type Part, type Split } from './splits.ts';

/** What to impose next: the first of these that leaves the relaxation open. None ends the dive. */
export type DiveRule = (violated: readonly Split[]) => readonly Pick<Part, 'restrictions'>[];

/** Narrows and solves until the solution is feasible, and then undoes it all. Returns how many steps it took. */
export function* dive(search: Search, rule: DiveRule): Work<number> {
  const { lp, splits, context } = search;
  const restore = lp.save();
  let steps = 0;
  for (; !context.clock.expired(); steps++) {
    const violated = splits.violated(lp);
    if (violated.length === 0) search.offerSolution();
    const options = violated.length === 0 ? [] : rule(violated);
    const taken = options.find((part, k) => k === options.length - 1 || !search.probe(part).closed);
    if (!taken) break;
    search.narrow(taken);
    if (search.solve() !== 'optimal') break;
    yield;
  }
  restore();
  return steps;
}

/** The parts of the split that is nearest to being met, the nearest first. */
export function nearestParts({ lp }: Search, violated: readonly Split[]): Part[] {
  const distance = (part: Part) => distanceTo(lp, part, (variable) => lp.steepness(variable));
  const sorted = violated.map(({ parts }) => parts.toSorted((a, b) => distance(a) - distance(b)));
  const doubt = (parts: Part[]) => distance(parts[0]) / distance(parts[1]);
  return sorted.reduce((a, b) => (doubt(b) < doubt(a) ? b : a));
}
