import type { Work } from '../../../numerics/clock.ts';
import { multiply } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { quietly } from '../../shared/quietly.ts';
import { Search } from '../search/search.ts';
import { distanceTo, type Part } from '../search/splits.ts';
import { growTree, type Strategy } from '../search/tree.ts';

/**
 * Searches a few nodes among the pieces between the incumbent and the current node's solution: a pair keeps its side
 * where both are on the same one (after Danna, Rothberg and Le Pape 2005).
 */
export function* searchNeighbourhood(
  search: Search,
  strategyOf: (own: Search) => Strategy,
  nodeLimit: number,
): Work<void> {
  const { problem, context, lp, form, incumbent } = search;
  const { x } = incumbent;
  if (!x) return;
  const rows = multiply(form.program.matrix, x);
  const best = { value: (v: number) => (v < x.length ? x[v] : rows[v - x.length]) };
  const holdsBoth = (part: Part) => Math.max(distanceTo(lp, part), distanceTo(best, part)) <= TOLERANCE.activity;
  const restrictions = search.splits.ofPairs.flatMap(({ parts }) => {
    const shared = parts.filter(holdsBoth);
    return shared.length === 1 ? shared[0].restrictions : [];
  });

  const count = (name: string, amount?: number) => name === 'lps' && context.count(name, amount);
  const own = new Search(problem, { ...context, count, certify: false }, lp);
  own.incumbent.offer(x);
  own.path = search.path;
  const restore = lp.save();
  const state = { path: { part: { label: '', restrictions }, before: undefined }, slot: own.slot };
  const resumed = [{ parent: undefined, depth: 0, bound: -Infinity, state }];
  yield* quietly(growTree(own, strategyOf(own), { resumed, nodeLimit }));
  restore();
  incumbent.offer(own.incumbent.x ?? x);
}
