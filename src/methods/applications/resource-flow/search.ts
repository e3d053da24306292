import { searchTree, type Expansion, type TreeNode, type TreeResult } from '../../../engines/tree-search.ts';
import { deficitsOf } from '../../../model/questions/air-taxi/battery.ts';
import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { NodeMark, Step } from '../../steps.ts';
import type { BestPlan } from './best-plan.ts';
import { lazyCutsOf } from './cuts.ts';
import type { Cutting, Decisions, Formulation } from './formulation.ts';
import type { ResourceFlowOptions } from './method.ts';
import { flowPicture, lazyCutStep, planStep, repairStep, windowStep } from './narration.ts';
import type { RoutingPicture } from './picture.ts';
import { relax } from './relaxation.ts';
import { repairsOf } from './repair.ts';
import { routesAlong } from './starts.ts';

/** Rounds of energy cuts at the root, and in each other node. */
const ROUNDS = { root: 30, node: 2 };

/** Passengers come whole. */
const roundedUp = (value: number) => Math.ceil(value - 1e-5) + 0;

const SAY: Partial<Record<NodeMark['fate'], string>> = {
  branched: 'Node {node}: at least {value} go by taxi, with aircraft in fractions. Branch.',
  dominated: 'Node {node}: at least {value} go by taxi, so it holds no better plan.',
  infeasible: 'Node {node} has no routes that keep to its decisions and the cuts.',
  incumbent:
    'Node {node} has whole routes that every battery lasts. They leave {value} to the taxi, the fewest so far.',
  unsettled: 'Node {node} could not be settled.',
};

interface Settings extends Pick<ResourceFlowOptions, 'repair' | 'nodeLimit'> {
  /** A bound that is known already. */
  readonly floor: number;
}

/** Branch and cut. Where a formulation has no batteries, they come in as cuts when a solution runs one flat. */
export function* searchRoutes(
  question: ResourceFlow,
  form: Formulation,
  best: BestPlan,
  options: Settings,
  context: Context,
): Steps<TreeResult<Decisions>> {
  const { clock, count, engines } = context;
  const { cutting } = form;
  const relaxation = relax(form.program, engines);

  function* expand(node: TreeNode<Decisions>, leastOpen: () => number): Steps<Expansion<Decisions>> {
    count('nodes');
    count('iterations');
    relaxation.tidy();
    let bound = Math.max(node.bound, options.floor);
    const mark = (fate: NodeMark['fate'], routing?: RoutingPicture): Step => ({
      ...nodeStep(node, fate, bound, routing),
      ...(fate === 'incumbent' && { x: best.x }),
      bounds: {
        incumbent: best.plan && best.value,
        bound: Math.min(best.value, node.id === 0 ? bound : leastOpen()),
      },
    });
    for (let rounds = node.id === 0 ? ROUNDS.root : ROUNDS.node; ;) {
      const relaxed = clock.expired() ? ({ status: 'unsettled' } as const) : relaxation.solve(node.state.limits, clock);
      count('lps');
      if (relaxed.status !== 'optimal') {
        yield mark(relaxed.status);
        return relaxed.status === 'infeasible' ? { fate: 'closed' } : { fate: 'unsettled', bound };
      }
      bound = Math.max(bound, roundedUp(relaxed.value));
      const [flow, routes] = [form.flowAt(relaxed.x), form.routesAt(relaxed.x)];
      if (routes && bound < best.value) {
        const isFlown = routes.every((route) => deficitsOf(question, route).length === 0);
        if (isFlown && best.offer(routes)) {
          yield mark('incumbent', { routes });
          return { fate: 'closed' };
        }
        if (cutting) yield* cutDeficits(routes, cutting);
        if (options.repair) yield* repair(routes);
        if (cutting && !isFlown) continue;
      }
      if (bound < best.value && options.repair) yield* follow(flow);
      if (bound >= best.value) {
        yield mark('dominated', flowPicture(flow));
        return { fate: 'closed' };
      }
      if (routes) {
        yield mark('unsettled', { routes });
        return { fate: 'unsettled', bound };
      }
      if (cutting && rounds-- > 0 && (yield* cutWindows(relaxed.x, flow, cutting))) continue;
      yield mark('branched', flowPicture(flow));
      return { fate: 'branched', bound, children: form.childrenOf(node.state, relaxed.x) };
    }
  }

  function* cutDeficits(routes: readonly Route[], { rowsOf }: Cutting): Steps<void> {
    const found = routes.flatMap((route, v) => lazyCutsOf(question, route).map((cut) => ({ v, cut })));
    for (const { v, cut } of new Map(found.map((entry) => [String(entry.cut.arcs), entry])).values()) {
      relaxation.add(rowsOf(cut));
      count('cuts');
      yield lazyCutStep(question, routes, v, cut);
    }
  }

  function* repair(routes: readonly Route[]): Steps<void> {
    const repairs = repairsOf(question, routes);
    for (const made of repairs) yield repairStep(question, made);
    const repaired = repairs.at(-1)?.routes;
    if (repaired) count('repairs');
    if (repaired && best.offer(repaired))
      yield planStep(question, best, 'repair', 'The repaired plan is the best so far: it carries');
  }

  function* cutWindows(point: Vector, flow: Vector, { rowsOf, windowsAt }: Cutting): Steps<boolean> {
    const found = windowsAt(point);
    for (const cut of new Map(found.map((entry) => [String(entry.arcs), entry])).values()) {
      relaxation.add(rowsOf(cut));
      count('energyCuts');
      yield windowStep(question, flow, cut);
    }
    return found.length > 0;
  }

  function* follow(flow: Vector): Steps<void> {
    const routes = routesAlong(question, flow);
    if (routes && best.offer(routes))
      yield planStep(
        question,
        best,
        'labelling',
        'Labelling along the fractional solution finds a better plan: it carries',
      );
  }

  try {
    return yield* searchTree({
      root: { limits: [] },
      order: 'dive',
      expand,
      cutoff: () => best.value,
      dropped: (node) => nodeStep(node, 'dominated', node.bound),
      nodeLimit: options.nodeLimit,
      clock,
    });
  } finally {
    relaxation.dispose();
  }
}

function nodeStep(
  { id, parent, state }: TreeNode<Decisions>,
  fate: NodeMark['fate'],
  bound: number,
  routing?: RoutingPicture,
): Step {
  const value = fate === 'infeasible' ? undefined : bound;
  return {
    kind: 'node',
    phase: 'search',
    say: SAY[fate] ?? '',
    values: { node: id, ...(value !== undefined && { value }) },
    node: { id, parent, fate, value, label: state.label },
    routing,
  };
}
