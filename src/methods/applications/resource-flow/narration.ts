import { levelsAlong } from '../../../model/questions/air-taxi/battery.ts';
import { byTaxi } from '../../../model/questions/air-taxi/model.ts';
import { arcName, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';
import { formatNumber, plural } from '../../../numerics/format.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Step } from '../../steps.ts';
import type { BestPlan } from './best-plan.ts';
import type { BatteryCut } from './cuts.ts';
import type { Labelling } from './labelling.ts';
import type { OfferedLabel, RoutingPicture } from './picture.ts';
import type { Repair } from './repair.ts';
import { seat } from './seating.ts';

/** Labelling is told node by node on a small network, and its labels are not kept at all on a large one. */
const MOST = { toldNodes: 40, labelledArcs: 3000 };

const carriedOn = (question: ResourceFlow, routes: readonly Route[]) =>
  question.passengers.length - byTaxi(seat(question, routes));

const pair = ({ passengers, battery }: OfferedLabel) => `(${passengers}, ${formatNumber(battery, 4)})`;

export function* labellingSteps(
  question: ResourceFlow,
  routes: readonly Route[],
  labelling: Labelling,
): Generator<Step, RoutingPicture, void> {
  const { nodes, arcs } = question;
  const { path } = labelling;
  const labels = arcs.length <= MOST.labelledArcs ? labelling.offers : [];
  const told = nodes.length <= MOST.toldNodes ? new Set(labels.map(({ arc }) => arcs[arc].to)) : [];
  for (const at of told) {
    const here = labels.filter(({ arc }) => arcs[arc].to === at);
    const listed = (fate: OfferedLabel['fate']) => here.filter((offer) => offer.fate === fate);
    const values = {
      node: nodes[at].name,
      kept: listed('kept').map(pair).join(''),
      dropped: listed('dropped').map(pair).join(' and '),
      flat: listed('flat')
        .map(({ arc }) => arcName(question, arc))
        .join(' or '),
    };
    const sentences = [
      values.kept ? 'At {node} the label (passengers, battery) is {kept}.' : 'No label reaches {node}.',
      values.dropped && 'It has room for one, and drops {dropped}.',
      values.flat && 'The battery does not last {flat}.',
    ];
    yield {
      kind: 'iterate',
      phase: 'labelling',
      say: sentences.filter(Boolean).join(' '),
      values,
      routing: { routes, at, labels: labels.filter(({ arc }) => arcs[arc].to <= at) },
    };
  }
  const all = path ? [...routes, path] : routes;
  yield {
    kind: 'iterate',
    phase: 'labelling',
    say: path
      ? 'Aircraft {aircraft} follows its labels back from the last node. That seats {seated} so far.'
      : 'No label of aircraft {aircraft} reaches the last node.',
    values: { aircraft: routes.length + 1, seated: plural(carriedOn(question, all), 'passenger') },
    routing: { routes: all, labels },
  };
  return { routes: all, labels };
}

export function planStep({ passengers }: ResourceFlow, best: BestPlan, phase: string, opening: string): Step {
  return {
    kind: 'iterate',
    phase,
    say: `${opening} {carried} of the {passengers} passengers, within every battery.`,
    values: { carried: passengers.length - best.value, passengers: passengers.length },
    x: best.x,
    bounds: { incumbent: best.value },
    routing: { routes: best.plan?.routes ?? [] },
  };
}

export function lazyCutStep(
  question: ResourceFlow,
  routes: readonly Route[],
  aircraft: number,
  { arcs }: BatteryCut,
): Step {
  const lowest = Math.min(...levelsAlong(question, routes[aircraft]));
  return {
    kind: 'cut',
    phase: 'lazy cut',
    say: `These routes would carry {carried}, but the battery of aircraft {aircraft} falls to {lowest}. Cut: no aircraft takes ${arcs.length > 1 ? 'all of ' : ''}{arcs}.`,
    values: {
      carried: carriedOn(question, routes),
      aircraft: aircraft + 1,
      lowest,
      arcs: arcs.map((a) => arcName(question, a)).join(', '),
    },
    routing: { routes, cut: arcs },
  };
}

export const flowPicture = (flow: Vector): RoutingPicture => ({
  routes: [],
  flow: [...flow.entries()].filter(([, aircraft]) => aircraft > 1e-6),
});

export function windowStep({ nodes, arcs }: ResourceFlow, flow: Vector, cut: BatteryCut): Step {
  const first = cut.arcs.reduce((n, a) => Math.min(n, arcs[a].from), Infinity);
  const last = cut.arcs.reduce((n, a) => Math.max(n, arcs[a].to), 0);
  return {
    kind: 'cut',
    phase: 'energy cut',
    say: 'A fractional route overdraws its battery. Cut: from {first} to {last}, no aircraft uses over one battery more than it recharges.',
    values: { first: nodes[first].name, last: nodes[last].name },
    routing: { ...flowPicture(flow), window: [first, last] },
  };
}

export function repairStep(question: ResourceFlow, routing: Repair): Step {
  const { nodes, arcs } = question;
  const { aircraft, after } = routing.repair;
  return {
    kind: 'iterate',
    phase: 'repair',
    say: 'Repair: aircraft {aircraft} is relabelled from {first} to {last}. The routes then seat {carried}.',
    values: {
      aircraft: aircraft + 1,
      first: nodes[arcs[after[0]].from].name,
      last: nodes[arcs[after[after.length - 1]].to].name,
      carried: carriedOn(question, routing.routes),
    },
    routing,
  };
}
