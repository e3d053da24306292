import type { Routing } from '../../../analysis/questions/findings.ts';
import { arcName, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { clockTime, legsOf, type Schedule, type Trip } from '../../../model/questions/air-taxi/schedule.ts';

const MOST_ROWS = 200;

interface Props {
  readonly question: ResourceFlow;
  readonly schedule: Schedule;
  readonly routing: Routing;
}

/** Each passenger's path: to a hub, waiting, a flight and on to the destination, or else the taxi. */
export function Journeys({ question, schedule, routing }: Props) {
  const { nodes, arcs, passengers } = question;
  const flights = routing.routes.flatMap((route) => route.flights);
  const flightOf = new Map(flights.flatMap(({ arc, passengers: aboard }) => aboard.map((p) => [p - 1, arc - 1])));
  const time = (step: number) => clockTime(step * schedule.step);

  function journey(trip: Trip, p: number): string {
    const { atHub, arrival, deadline } = legsOf(schedule, trip);
    const a = flightOf.get(p);
    if (a === undefined)
      return `By taxi, arriving ${time(deadline)}.${passengers[p].length === 0 ? ' No flight suits this trip.' : ''}`;
    const [{ lane: from = 0 }, { lane: to = 0, step: landing }] = [nodes[arcs[a].from], nodes[arcs[a].to]];
    return `At the hub ${time(atHub(from))}, flies ${arcName(question, a)}, arrives ${time(arrival(to, landing))}. The taxi would at ${time(deadline)}.`;
  }
  return (
    <>
      <ol className="small taxi-journeys">
        {schedule.trips.slice(0, MOST_ROWS).map((trip, p) => (
          <li key={p}>{journey(trip, p)}</li>
        ))}
      </ol>
      {schedule.trips.length > MOST_ROWS && (
        <p className="muted small">These are the first {MOST_ROWS}. The JSON has them all.</p>
      )}
    </>
  );
}
