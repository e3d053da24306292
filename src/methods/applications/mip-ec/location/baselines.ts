import { searchTree, type Expansion, type TreeNode } from '../../../../engines/tree-search.ts';
import {
  isAffordable,
  leastServers,
  type Design,
  type Location,
} from '../../../../model/questions/location/location.ts';
import { total } from '../../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../../numerics/tolerances.ts';
import type { Steps } from '../../../method.ts';
import type { Step } from '../../../steps.ts';
import { formulate } from './formulation.ts';
import { designText, nodeStep, showing } from './narration.ts';
import { Relaxation, type Region } from './relaxation.ts';
import { everyDesign, type Scope } from './scope.ts';
import type { Search } from './search.ts';
import { closedBy, splitServers, type Plan } from './server-tree.ts';

/** Every design within the budget, the empty one first. */
export function* allDesigns(question: Location): Generator<Design> {
  const design = question.leaderSites.map(() => 0);
  for (let k = 0; k < design.length;) {
    yield [...design];
    for (k = 0; k < design.length; design[k++] = 0) {
      design[k]++;
      if (isAffordable(question, design)) break;
    }
  }
}

/** As in the paper, it passes over the designs whose servers could not even serve as many as the incumbent captures. */
export function* enumeration(search: Search): Steps<number> {
  const { question, context } = search;
  let open = -Infinity;
  for (const design of allDesigns(question)) {
    if (context.clock.expired()) return Infinity;
    const capacity = question.mu * total(design);
    const worth = capacity > search.toBeat ? search.evaluateAfresh(design) : undefined;
    if (worth && !worth.settled) open = Math.max(open, capacity);
    yield worth?.settled ? evaluated(search, design, worth) : undefined;
  }
  return open;
}

export function evaluated(search: Search, design: Design, worth: Parameters<typeof showing>[0]): Step {
  return {
    kind: 'iterate',
    phase: worth.isBest ? 'incumbent' : 'equilibrium',
    say: `The servers {design} capture {true} users${worth.isBest ? ', the most so far' : ''}.`,
    values: { design: designText(design), true: worth.captured },
    bounds: { incumbent: search.best?.captured },
    ...showing(worth),
  };
}

/** The MILP as it stands, by plain branch and bound: its best design, and a bound on its value and so on the true one. */
export function* solveMilp(search: Search, scope: Scope, plan: Plan): Steps<{ design?: Design; bound: number }> {
  const { question, context } = search;
  const relaxation = new Relaxation(formulate(question, scope, plan), question.mu, context);
  let best: { design?: Design; value: number } = { value: -Infinity };
  const toBeat = () => best.value * (1 + 0.1 * TOLERANCE.gap);

  function* expand(node: TreeNode<Region>): Steps<Expansion<Region>> {
    context.count('nodes');
    const solution = relaxation.solve(node.state, toBeat());
    if (typeof solution === 'string') return yield* closedBy(nodeStep(solution, node, {}));
    const { value: relaxed, x } = solution;
    if (!x) return { fate: 'unsettled' };
    if (relaxed <= toBeat()) return yield* closedBy(nodeStep('dominated', node, { values: { relaxed } }));
    const staff = relaxation.servers(x);
    const means = staff.map(({ mean }) => mean);
    const others = relaxation.splitOthers(node.state, x);
    const design = means.map(Math.round);
    const fits = isAffordable(question, design) && total(design) >= leastServers(question);
    if (!others && fits && staff.every(({ isWhole }) => isWhole)) {
      best = { design, value: relaxed };
      return yield* closedBy(nodeStep('relaxedBest', node, { values: { relaxed, design: designText(design) } }));
    }
    const children = splitServers(search, node.state, means) ?? others;
    if (!children) return yield* closedBy(nodeStep('infeasible', node, {}));
    yield nodeStep('branch', node, { values: { relaxed, branch: children.map(({ label }) => label).join(', or ') } });
    return { fate: 'branched', bound: -relaxed, children };
  }

  const { bound } = yield* searchTree({
    root: { servers: scope.servers, fixed: [] },
    order: 'dive',
    expand,
    cutoff: () => -toBeat(),
    dropped: (node) => nodeStep('dominated', node, { values: { relaxed: -node.bound } }),
    clock: plan.clock,
  });
  relaxation.dispose();
  return { design: best.design, bound: Math.min(total(question.demand), Math.max(best.value, -bound)) };
}

/** The MILP's own objective is never an incumbent: its design is worth what the equilibrium says. */
export function* milpAlone(search: Search, plan: Plan): Steps<number> {
  const { design, bound } = yield* solveMilp(search, everyDesign(search.question), plan);
  const worth = design && search.evaluate(design);
  if (design && worth?.settled) yield { ...evaluated(search, design, worth), bounds: search.bounds(bound) };
  return bound;
}
