import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import { incidenceOf, trafficOf } from '../../../model/questions/air-taxi/network.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { label, weightsBeside } from './labelling.ts';
import { labellingSteps } from './narration.ts';
import type { RoutingPicture } from './picture.ts';

/** Routes one aircraft at a time, each for the passengers and the parking that the earlier ones left. It can fail. */
export function* fleetStart(question: ResourceFlow, { clock, count }: Context): Steps<RoutingPicture | undefined> {
  let picture: RoutingPicture = { routes: [] };
  while (picture.routes.length < question.aircraft) {
    if (clock.expired()) return undefined;
    const { routes } = picture;
    const labelling = label(question, weightsBeside(question, routes));
    count('labellings');
    picture = yield* labellingSteps(question, routes, labelling);
    if (!labelling.path) return undefined;
  }
  return picture;
}

/** The same, with each arc's passengers weighed by what is left there of a fractional flow of aircraft. */
export function routesAlong(question: ResourceFlow, flow: Vector): Route[] | undefined {
  const { waiting } = incidenceOf(question);
  const routes: Route[] = [];
  while (routes.length < question.aircraft) {
    const [weigh, traffic] = [weightsBeside(question, routes), trafficOf(question, routes)];
    const { path } = label(question, (a) => {
      const [passengers, left] = [weigh(a), clamp(flow[a] - traffic[a], 0, 1)];
      return passengers === undefined ? undefined : left * (passengers + (waiting[a].length > 0 ? 0.1 : 0.01));
    });
    if (!path) return undefined;
    routes.push(path);
  }
  return routes;
}
