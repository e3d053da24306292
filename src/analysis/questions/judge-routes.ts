import { byTaxi, planAt, type Plan } from '../../model/questions/air-taxi/model.ts';
import { arcName, type ResourceFlow } from '../../model/questions/air-taxi/network.ts';
import { obstacleOf } from '../../model/questions/air-taxi/obstacle.ts';
import { formatNumber, plural } from '../../numerics/format.ts';
import type { Judgement } from '../judge.ts';
import type { FlownRoute, Routing } from './findings.ts';

/** Flies the routes of a point again, trusting neither the method's simulation nor the point's own levels. */
export function judgeRoutes(question: ResourceFlow, general: Judgement): Judgement {
  const saying = (judgement: Judgement, sentence: string, routing?: Routing): Judgement => ({
    ...judgement,
    findings: { evidence: { sentence, routing } },
  });
  if (general.status === 'infeasible') return saying(general, `The fleet cannot be routed. ${whyNot(question)}`);
  if (!general.point?.verdict.feasible) return saying(general, 'No routes were found, and none were ruled out.');

  const plan = planAt(question, general.point.x);
  const routes = fly(question, plan);
  const fault = routes.map((route, v) => faultOf(question, route, v)).find(Boolean);
  if (fault) return saying({ ...general, status: 'unknown' }, `These routes cannot be flown: ${fault}.`);

  const passengers = question.passengers.length;
  const carried = passengers - byTaxi(plan);
  const most = general.bound === undefined ? undefined : passengers - Math.ceil(general.bound - 1e-6);
  const standing =
    general.status === 'optimal'
      ? 'No plan carries more.'
      : `That is not proved to be the most${most === undefined ? '' : `: no plan carries over ${most}`}.`;
  const subject = question.aircraft === 1 ? 'The aircraft carries' : `The ${question.aircraft} aircraft carry`;
  return saying(general, `${subject} ${carried} of ${plural(passengers, 'passenger')}. ${standing}`, {
    carried,
    passengers,
    routes,
  });
}

function fly(question: ResourceFlow, { routes, seated }: Plan): FlownRoute[] {
  const { nodes, arcs, seats } = question;
  const boarding = new Map<number | undefined, number[]>();
  seated.forEach((a, p) => boarding.set(a, [...(boarding.get(a) ?? []), p + 1]));
  return routes.map((route) => {
    // What has been drawn since the battery was last full.
    let drawn = 0;
    const later = route.map((a) => question.battery - (drawn = Math.max(0, drawn - arcs[a].gain)));
    return {
      nodes: [nodes[0].id, ...route.map((a) => nodes[arcs[a].to].id)],
      battery: [question.battery, ...later],
      flights: route
        .filter((a) => arcs[a].isFlight)
        .map((a) => ({ arc: a + 1, name: arcName(question, a), passengers: boarding.get(a)?.splice(0, seats) ?? [] })),
    };
  });
}

function faultOf({ nodes }: ResourceFlow, route: FlownRoute, v: number): string | undefined {
  const nameAt = (k: number) => nodes.find(({ id }) => id === route.nodes.at(k))?.name;
  const k = route.battery.findIndex((level) => level < -1e-8);
  if (k >= 0) return `the battery of aircraft ${v + 1} falls to ${formatNumber(route.battery[k], 3)} at ${nameAt(k)}`;
  return route.nodes.at(-1) === nodes.at(-1)?.id ? undefined : `aircraft ${v + 1} gets no further than ${nameAt(-1)}`;
}

function whyNot(question: ResourceFlow): string {
  const { arcs, aircraft, battery, schedule } = question;
  const limited = schedule
    ? schedule.hubs
        .filter(({ capacity }) => capacity < aircraft)
        .map(({ name, capacity }) => `hub ${name} holds ${capacity}`)
    : arcs.flatMap(({ capacity }, a) => (capacity < aircraft ? [`${arcName(question, a)} holds ${capacity}`] : []));
  const named = [...limited.slice(0, 6), ...(limited.length > 6 ? ['and so on'] : [])].join(', ');
  return (
    obstacleOf(question) ??
    `There is room for ${aircraft} aircraft only on routes that a battery of ${formatNumber(battery)} does not last: ${named}.`
  );
}
