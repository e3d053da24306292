import { searchTree, type Expansion, type TreeNode } from '../../../../engines/tree-search.ts';
import { argmin, total } from '../../../../numerics/dense/matrix.ts';
import type { Steps } from '../../../method.ts';
import { formulate } from './formulation.ts';
import { nodeStep, type Details, type Event } from './narration.ts';
import { Relaxation, type Region } from './relaxation.ts';
import { designsAt, everyDesign } from './scope.ts';
import type { Search } from './search.ts';
import { boundsOf, closedBy, serverTree, type Plan } from './server-tree.ts';

/** Algorithm 2: the main tree, in which only y is integer. It returns a bound on the designs that it left open. */
export function* siteTree(search: Search, plan: Plan): Steps<number> {
  const { question, context } = search;
  const scope = everyDesign(question);
  // The pairs' binaries are continuous here, under an M for every design: they would cut little, and cost the most.
  const relaxation = new Relaxation(formulate(question, scope, { ...plan, pairs: false }), question.mu, context);
  const rejected = new Set<string>();
  /** A bound on what the inner trees left open. */
  let unsettled = -Infinity;

  function* expand(node: TreeNode<Region>, leastBound: () => number): Steps<Expansion<Region>> {
    context.count('nodes');
    const others = () => Math.max(unsettled, -leastBound());
    const tell = (event: Event, details?: Details) =>
      nodeStep(event, node, { bounds: boundsOf(search, plan, others()), ...details });
    const region = node.state;
    const solution = relaxation.solve(region, search.toBeat);
    if (typeof solution === 'string') return yield* closedBy(tell(solution));
    if (plan.clock.expired()) return { fate: 'unsettled' };
    const relaxed = Math.min(solution.value, -node.bound, total(question.demand));
    if (relaxed <= search.toBeat) return yield* closedBy(tell('dominated', { values: { relaxed } }));

    const isFree = region.servers.map(([least, most]) => least === 0 && most > 0);
    const y = solution.x
      ? relaxation.openings(solution.x)
      : region.servers.map(([least], k) => (isFree[k] ? 0.5 : least));
    const open = y.map((share) => share > 0.5);
    const k = argmin(y.map((share, j) => (isFree[j] ? Math.abs(share - 0.5) : Infinity)));
    if (isFree[k] && (Math.abs(y[k] - 0.5) < 0.5 - 1e-6 || rejected.has(open.join()))) {
      const site = question.leaderSites[k] + 1;
      yield tell('openSite', { values: { relaxed, site } });
      const children: Region[] = [
        { ...region, label: `y[${site}] = 0`, servers: region.servers.with(k, [0, 0]) },
        { ...region, label: `y[${site}] = 1`, servers: region.servers.with(k, [1, region.servers[k][1]]) },
      ];
      return { fate: 'branched', bound: -relaxed, children: open[k] ? children.reverse() : children };
    }

    const values = { relaxed, sites: sitesText(question.leaderSites.filter((_, j) => open[j])) };
    yield tell('innerStart', { values });
    const [before, inner] = [search.best, designsAt(question, open, plan.spendAll)];
    context.count('innerTrees');
    const left = inner
      ? yield* serverTree(search, inner, plan, { id: node.id, own: relaxed, others: others() })
      : -Infinity;
    unsettled = Math.max(unsettled, left);
    if (left > search.toBeat) yield tell('innerCutShort', { revises: true, values });
    else if (search.best === before) yield tell('innerWorse', { revises: true, values });
    else yield tell('innerBetter', { revises: true, values: { ...values, true: search.best?.captured ?? 0 } });
    if (!isFree[k]) return { fate: 'closed' };
    rejected.add(open.join());
    relaxation.rejectSites(open);
    return { fate: 'branched', bound: -relaxed, children: [{ ...region, label: 'no-good cut' }] };
  }

  const { bound } = yield* searchTree({
    root: { servers: scope.servers, fixed: [] },
    order: 'dive',
    expand,
    cutoff: () => -search.toBeat,
    dropped: (node) => nodeStep('dominated', node, { values: { relaxed: -node.bound } }),
    clock: plan.clock,
  });
  relaxation.dispose();
  return Math.max(unsettled, -bound);
}

function sitesText(sites: readonly number[]): string {
  const numbers = sites.map((j) => j + 1).join(', ');
  return sites.length === 0 ? 'no site' : sites.length === 1 ? `site ${numbers}` : `the sites ${numbers}`;
}
