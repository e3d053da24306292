import { describe, expect, it } from 'vitest';
import { countdown, finish } from '../numerics/clock.ts';
import { seededRandom } from '../numerics/random.ts';
import { searchTree } from './tree-search.ts';

/** The cheapest choice of items whose sizes reach `need`, by branching on each item in turn. */
function cover(items, need, settings) {
  let best = Infinity;
  const bounds = [];
  function expand({ state: { next, cost, size } }, bound) {
    bounds.push(Math.min(bound(), best));
    if (size >= need) best = Math.min(best, cost);
    if (size >= need || next === items.length) return { fate: 'closed' };
    const taken = { next: next + 1, cost: cost + items[next].cost, size: size + items[next].size };
    return { fate: 'branched', bound: cost, children: [taken, { next: next + 1, cost, size }] };
  }
  const tree = finish(searchTree({ root: { next: 0, cost: 0, size: 0 }, expand, cutoff: () => best, ...settings }));
  return { ...tree, best, bounds };
}

function byEnumeration(items, need) {
  const subsets = Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, k) => (bits >> k) & 1));
  const total = (subset, key) => subset.reduce((sum, item) => sum + item[key], 0);
  return Math.min(...subsets.filter((subset) => total(subset, 'size') >= need).map((subset) => total(subset, 'cost')));
}

const random = seededRandom(3);
const instances = Array.from({ length: 20 }, () =>
  Array.from({ length: 8 }, () => ({ cost: random.integer(1, 9), size: random.integer(1, 9) })),
);

describe.each(['depth', 'best', 'dive'])('the tree search in %s order', (order) => {
  it('agrees with enumeration, and never reports a bound above the optimum', () => {
    for (const items of instances) {
      const { end, best, bounds } = cover(items, 20, { order });
      expect([end, best]).toEqual(['exhausted', byEnumeration(items, 20)]);
      expect(Math.max(...bounds)).toBeLessThanOrEqual(best);
    }
  });

  it('keeps a valid bound when it is stopped early', () => {
    for (const items of instances) {
      const { end, best, bound, nodes } = cover(items, 20, { order, nodeLimit: 7 });
      expect([end, nodes]).toEqual(['node-limit', 7]);
      expect(Math.min(bound, best)).toBeLessThanOrEqual(byEnumeration(items, 20));
    }
    expect(cover(instances[0], 20, { order, clock: countdown(0) })).toMatchObject({
      end: 'time-limit',
      bound: -Infinity,
    });
  });

  it('does not call a tree exhausted while a node is unsettled', () => {
    const tree = finish(searchTree({ root: 0, order, expand: () => ({ fate: 'unsettled', bound: 4 }) }));
    expect(tree).toMatchObject({ end: 'unsettled', bound: 4 });
  });
});
