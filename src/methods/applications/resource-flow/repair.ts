import { deficitsOf } from '../../../model/questions/air-taxi/battery.ts';
import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import { label, weightsBeside } from './labelling.ts';
import type { RoutingPicture } from './picture.ts';

export type Repair = Required<Pick<RoutingPicture, 'routes' | 'repair'>>;

/**
 * Section 3.5.2: relabels from the last full battery before each deficit to the first one after it, and where that finds
 * no path, the whole route. Each repair comes with the routes after it. There are none unless every deficit goes.
 */
export function repairsOf(question: ResourceFlow, given: readonly Route[]): Repair[] {
  const repairs: Repair[] = [];
  let routes = given;
  for (const aircraft of given.keys())
    for (;;) {
      const route = routes[aircraft];
      const deficit = deficitsOf(question, route).at(0);
      if (!deficit) break;
      const repair =
        relabelled(question, routes, aircraft, deficit.full, deficit.fullAgain) ??
        relabelled(question, routes, aircraft, 0, route.length);
      if (!repair) return [];
      repairs.push(repair);
      routes = repair.routes;
    }
  return repairs;
}

function relabelled(
  question: ResourceFlow,
  routes: readonly Route[],
  aircraft: number,
  from: number,
  to: number,
): Repair | undefined {
  const route = routes[aircraft];
  const before = route.slice(from, to);
  const weigh = weightsBeside(question, routes.with(aircraft, route.toSpliced(from, before.length)));
  const after = label(question, weigh, question.arcs[route[from]].from, question.arcs[route[to - 1]].to).path;
  return (
    after && {
      routes: routes.with(aircraft, route.toSpliced(from, before.length, ...after)),
      repair: { aircraft, before, after },
    }
  );
}
