import { searchTree, type Expansion, type TreeNode } from '../../../../engines/tree-search.ts';
import { isAffordable, type Design } from '../../../../model/questions/location/location.ts';
import { argmin, total } from '../../../../numerics/dense/matrix.ts';
import { clamp } from '../../../../numerics/vector.ts';
import type { Clock } from '../../../../numerics/clock.ts';
import type { Steps } from '../../../method.ts';
import { formulate, type Recipe } from './formulation.ts';
import { designText, nodeStep, showing, type Details, type Event } from './narration.ts';
import { Relaxation, type Region } from './relaxation.ts';
import { narrowed, type Scope } from './scope.ts';
import type { Search } from './search.ts';

export interface Plan extends Recipe {
  /** Of (74). Without it there are no bounds at fractional nodes. */
  readonly q?: number;
  readonly spendAll: boolean;
  readonly clock: Clock;
  /** Whether the trees' bounds hold for the true problem. */
  readonly proves: boolean;
}

/** Where an inner tree stands: its node in the main tree, that node's bound, and the bound on all else that is open. */
export interface Host {
  readonly id?: number;
  readonly own: number;
  readonly others: number;
}

/** Algorithms 3 and 4 over a scope. It returns a bound on the designs that it left open. The tree search minimises -z. */
export function* serverTree(search: Search, scope: Scope, plan: Plan, host: Host): Steps<number> {
  const { question, context } = search;
  const relaxation = new Relaxation(formulate(question, scope, plan), question.mu, context);
  const rejected = new Set<string>();

  function* expand(node: TreeNode<Region>, leastBound: () => number): Steps<Expansion<Region>> {
    context.count('nodes');
    const bounds = () => boundsOf(search, plan, Math.max(host.others, Math.min(host.own, -leastBound())));
    const tell = (event: Event, details?: Details) =>
      nodeStep(event, node, { within: host.id, bounds: bounds(), ...details });
    const region = { ...node.state, servers: narrowed(node.state.servers, scope.total) };
    const isEmpty = region.servers.some(([least, most]) => least > most);
    const solution = isEmpty ? 'infeasible' : relaxation.solve(region, search.toBeat);
    if (typeof solution === 'string') return yield* closedBy(tell(solution));
    if (plan.clock.expired()) return { fate: 'unsettled' };
    const relaxed = Math.min(solution.value, -node.bound, total(question.demand));
    if (relaxed <= search.toBeat) return yield* closedBy(tell('dominated', { values: { relaxed } }));

    // Algorithm 3: the true value of a design, which is then always rejected.
    function* settle(design: Design, isLast: boolean): Steps<Expansion<Region>> {
      if (rejected.has(design.join())) return yield* closedBy(tell('dominated'));
      const worth = isAffordable(question, design) ? search.evaluate(design) : undefined;
      const values = { relaxed, design: designText(design) };
      if (worth && !worth.settled) {
        yield tell('unsettled', { values });
        return { fate: 'unsettled', bound: -relaxed };
      }
      const event = worth?.isBest ? 'incumbent' : 'equilibrium';
      yield worth
        ? tell(event, { ...showing(worth), values: { ...values, true: worth.captured } })
        : tell('infeasible');
      rejected.add(design.join());
      // Only another branch on the pairs, or this node's child, could come back to it.
      if (!isLast || region.fixed.length > 0) relaxation.rejectDesign(design);
      if (isLast) return { fate: 'closed' };
      return { fate: 'branched', bound: -relaxed, children: [{ ...region, label: `not ${designText(design)}` }] };
    }

    const most = region.servers.map((range) => range[1]);
    const staff = solution.x && relaxation.servers(solution.x);
    const others = solution.x && relaxation.splitOthers(region, solution.x);
    const design = staff?.every(({ isWhole }) => isWhole) ? staff.map(({ mean }) => Math.round(mean)) : undefined;
    // The heuristic's bounds prove nothing, so it does not wait for the other binaries.
    const isInteger = design && (!others || !plan.proves);
    if (isInteger && !rejected.has(design.join())) {
      context.count('integerNodes');
      return yield* settle(design, isSingle(region));
    }
    const children =
      splitServers(
        search,
        region,
        staff?.map(({ mean }) => mean),
      ) ?? others;
    if (!children) return yield* settle(most, true);

    // Algorithm 4: no design of the node captures more than its most servers do, whatever they cost.
    if (plan.q !== undefined && total(most) <= scope.total[1] + plan.q * scope.sites) {
      if (isAffordable(question, most)) return yield* settle(most, true);
      const worth = search.evaluate(most);
      if (!worth) return yield* closedBy(tell('infeasible'));
      if (worth.captured < relaxed) {
        const details = { ...showing(worth), values: { relaxed: worth.captured, design: designText(most) } };
        if (worth.captured <= search.toBeat) return yield* closedBy(tell('locallyDominated', details));
        yield tell('localBound', details);
        return { fate: 'branched', bound: -worth.captured, children };
      }
    }
    yield tell('branch', { values: { relaxed, branch: children.map(({ label }) => label).join(', or ') } });
    return { fate: 'branched', bound: -relaxed, children };
  }

  const { bound } = yield* searchTree({
    root: { servers: scope.servers, fixed: [] },
    order: 'dive',
    expand,
    cutoff: () => -search.toBeat,
    dropped: (node) => nodeStep('dominated', node, { within: host.id, values: { relaxed: -node.bound } }),
    clock: plan.clock,
  });
  relaxation.dispose();
  return Math.min(host.own, -bound);
}

export const boundsOf = (search: Search, { proves }: Plan, open: number) =>
  proves ? search.bounds(open) : { incumbent: search.best?.captured };

export function* closedBy<Step>(step: Step): Generator<Step, { fate: 'closed' }, void> {
  yield step;
  return { fate: 'closed' };
}

const isSingle = ({ servers }: Region): boolean => servers.every(([least, most]) => least === most);

/** Splits the widest range of servers where the relaxation has it, the nearer side first. */
export function splitServers({ question }: Search, region: Region, means?: readonly number[]): Region[] | undefined {
  if (isSingle(region)) return undefined;
  const k = argmin(region.servers.map(([least, most]) => least - most));
  const [least, most] = region.servers[k];
  const mean = means?.[k] ?? (least + most) / 2;
  const cut = clamp(Math.floor(mean + 1e-6), least, most - 1);
  const name = `c[${question.leaderSites[k] + 1}]`;
  const children = [
    { ...region, label: `${name} ≤ ${cut}`, servers: region.servers.with(k, [least, cut]) },
    { ...region, label: `${name} ≥ ${cut + 1}`, servers: region.servers.with(k, [cut + 1, most]) },
  ];
  return mean - cut > 0.5 ? children.reverse() : children;
}
