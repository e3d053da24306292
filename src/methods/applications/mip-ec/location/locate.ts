import { hasFeasibleDesign, mostServers, type Location } from '../../../../model/questions/location/location.ts';
import { countdown } from '../../../../numerics/clock.ts';
import type { Context, Steps } from '../../../method.ts';
import type { MipEcOptions } from '../method.ts';
import { enumeration, evaluated, milpAlone } from './baselines.ts';
import { BILEVEL, HEURISTIC, SINGLE_LEVEL } from './queues.ts';
import { everyDesign } from './scope.ts';
import { Search } from './search.ts';
import { serverTree, type Plan } from './server-tree.ts';
import { siteTree } from './site-tree.ts';

const RELAXATIONS = { 'single-level': { model: SINGLE_LEVEL, q: 15 }, bilevel: { model: BILEVEL, q: 25 } };

export function* locate(question: Location, options: MipEcOptions, context: Context): Steps {
  if (!hasFeasibleDesign(question)) {
    yield { kind: 'bound', say: 'All the servers that the budget buys are too few for the demand.' };
    return { stop: 'converged', infeasible: 'proved' };
  }
  const { clock } = context;
  const search = new Search(question, context);
  const { model, q } = RELAXATIONS[options.relaxation];
  const exact: Plan = {
    ...options,
    model,
    q: options.localBounds ? (options.q < 0 ? q : options.q) : undefined,
    clock,
    proves: true,
  };
  const heuristic: Plan = { ...exact, model: HEURISTIC, q: undefined, proves: false };

  if (options.warmStart > 0 && options.search !== 'heuristic') {
    yield* withoutTree(siteTree(search, { ...heuristic, clock: countdown(options.warmStart, clock) }));
  }
  const searches = {
    nested: () => siteTree(search, exact),
    heuristic: () => siteTree(search, heuristic),
    'single-tree': () => serverTree(search, everyDesign(question), exact, { own: Infinity, others: -Infinity }),
    milp: () => milpAlone(search, exact),
    enumeration: () => enumeration(search),
  };
  const open = yield* searches[options.search]();
  const isFinished = open <= search.toBeat || !clock.expired();
  if (!search.best) yield* anyDesign(search);

  const isExact = options.search !== 'heuristic';
  const bounds = search.bounds(!isExact ? Infinity : open <= search.toBeat ? -Infinity : open);
  yield {
    kind: 'bound',
    say: 'The search ends. Its bound on what any design captures is {bound}.',
    values: { bound: bounds.bound ?? 0 },
    bounds,
    x: search.best?.x,
  };
  const hasGap = isExact && options.search !== 'milp' && open > search.toBeat;
  if (isFinished && hasGap) {
    const message = 'Some equilibria did not settle: their queues are too close to capacity for the arithmetic.';
    return { stop: 'stalled', x: search.best?.x, bound: bounds.bound, message };
  }
  return { stop: isFinished ? 'converged' : 'time-limit', x: search.best?.x, bound: bounds.bound };
}

/** Shows only the designs that a search finds, so that the tree on show is that of the exact one. */
function* withoutTree(steps: Steps<unknown>): Steps<void> {
  for (const step of steps) yield step?.x && { ...step, kind: 'iterate', phase: 'warm start', node: undefined };
}

/** One site with every server is feasible if any design is. */
function* anyDesign(search: Search): Steps<void> {
  const design = search.question.leaderSites.map((_, k) => (k === 0 ? mostServers(search.question) : 0));
  const worth = search.evaluate(design);
  if (worth?.settled) yield evaluated(search, design, worth);
}
