import { range } from '../../../numerics/dense/matrix.ts';
import type { Arc, NetworkNode, ResourceFlow } from './network.ts';

/** East and north, in miles. */
export type Position = readonly [number, number];

export interface Hub {
  readonly name: string;
  readonly at: Position;
  /** The most aircraft on the ground at once. */
  readonly capacity: number;
}

export interface Trip {
  readonly from: Position;
  readonly to: Position;
  /** When the passenger sets out, in minutes. */
  readonly time: number;
}

/** Miles, minutes, miles an hour and kW. The aircraft are those of Xia 2019; the roads are our choice. */
export const USUAL_TERMS = {
  step: 5,
  horizon: 120,
  speed: 150,
  power: 71,
  recharge: 223.2,
  taxiSpeed: 25,
  detour: 1.3,
  reach: 25,
};

export interface Schedule extends Readonly<typeof USUAL_TERMS> {
  readonly hubs: readonly Hub[];
  readonly trips: readonly Trip[];
}

export type Fleet = Pick<ResourceFlow, 'aircraft' | 'seats' | 'battery'>;

export const milesBetween = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function clockTime(minutes: number): string {
  const whole = Math.round(minutes);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

export const lastStep = ({ horizon, step }: Schedule): number => Math.floor(horizon / step + 1e-9);

/** Every arrival is rounded up to a step. */
const stepsFor = ({ step }: Schedule, minutes: number) => Math.ceil(minutes / step - 1e-9);

const driving = ({ detour, taxiSpeed }: Schedule, a: Position, b: Position) =>
  (60 * detour * milesBetween(a, b)) / taxiSpeed;

const flying = ({ hubs, speed }: Schedule, from: number, to: number) =>
  (60 * milesBetween(hubs[from].at, hubs[to].at)) / speed;

const flightSteps = (schedule: Schedule, from: number, to: number) =>
  Math.max(1, stepsFor(schedule, flying(schedule, from, to)));

/** The steps at which a passenger's legs end: the drive to a hub, the drive from a hub, and the taxi in their place. */
export function legsOf(schedule: Schedule, { from, to, time }: Trip) {
  const { hubs } = schedule;
  return {
    atHub: (hub: number) => stepsFor(schedule, time + driving(schedule, from, hubs[hub].at)),
    arrival: (hub: number, landing: number) => landing + stepsFor(schedule, driving(schedule, hubs[hub].at, to)),
    deadline: stepsFor(schedule, time + driving(schedule, from, to)),
  };
}

type Flight = readonly [from: number, to: number, departure: number];

/** The flights on the passenger's paths: to a hub, waiting, one flight, on to the destination, and waiting there. */
function flightsFor(schedule: Schedule, trip: Trip): Flight[] {
  const { hubs, reach } = schedule;
  const near = (end: Position) => range(hubs.length).filter((h) => milesBetween(hubs[h].at, end) <= reach);
  const { atHub, arrival, deadline } = legsOf(schedule, trip);
  const flights: Flight[] = [];
  for (const from of near(trip.from))
    for (const to of near(trip.to).filter((hub) => hub !== from)) {
      const latestLanding = Math.min(lastStep(schedule), deadline - arrival(to, 0));
      for (let t = atHub(from); t + flightSteps(schedule, from, to) <= latestLanding; t++) flights.push([from, to, t]);
    }
  return flights;
}

/** The time-space network of section 3.3, unless the passengers have more than `mostChoices` flights between them. */
export function timeSpaceNetwork(schedule: Schedule, fleet: Fleet, mostChoices = Infinity): ResourceFlow | undefined {
  const { hubs, trips, step, power, recharge } = schedule;
  const last = lastStep(schedule);
  const nodeAt = (hub: number, t: number) => 1 + t * hubs.length + hub;
  const sink = nodeAt(0, last + 1);
  const nodes: NetworkNode[] = [
    { id: 0, name: 'the start', step: -1 },
    ...range(last + 1).flatMap((t) =>
      hubs.map(({ name }, h) => ({ id: nodeAt(h, t), name: `${name} ${clockTime(t * step)}`, step: t, lane: h })),
    ),
    { id: sink, name: 'the end', step: last + 1 },
  ];
  const kWh = (kW: number, minutes: number) => Number(((kW * minutes) / 60).toFixed(6));
  const free = { isFlight: false, gain: 0, capacity: Infinity };
  const arcs: Arc[] = hubs.flatMap(({ capacity }, h) => [
    { ...free, from: 0, to: nodeAt(h, 0) },
    ...range(last).map((t) => ({
      ...free,
      from: nodeAt(h, t),
      to: nodeAt(h, t + 1),
      gain: kWh(recharge, step),
      capacity,
    })),
    { ...free, from: nodeAt(h, last), to: sink },
  ]);

  const known = new Map<number, number>();
  function arcOf([from, to, t]: Flight): number {
    const key = nodeAt(from, t) * hubs.length + to;
    const ends = { from: nodeAt(from, t), to: nodeAt(to, t + flightSteps(schedule, from, to)) };
    const a =
      known.get(key) ??
      arcs.push({ ...free, ...ends, isFlight: true, gain: -kWh(power, flying(schedule, from, to)) }) - 1;
    known.set(key, a);
    return a;
  }
  const passengers: number[][] = [];
  let choices = 0;
  for (const trip of trips) {
    const flights = flightsFor(schedule, trip);
    if ((choices += flights.length) > mostChoices) return undefined;
    passengers.push(flights.map(arcOf));
  }
  // After a flight with passengers an aircraft may move on, empty, to any other hub.
  for (const { to } of arcs.filter(({ isFlight }) => isFlight)) {
    const { lane = 0, step: t } = nodes[to];
    for (const h of range(hubs.length))
      if (h !== lane && t + flightSteps(schedule, lane, h) <= last) arcOf([lane, h, t]);
  }
  return { class: 'resource flow', nodes, arcs, passengers, ...fleet, schedule };
}
