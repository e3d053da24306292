import type { Schedule } from './schedule.ts';

export interface NetworkNode {
  /** Its index in the model's `level[v,n]`. */
  readonly id: number;
  /** `A 0:35`, `node 8`. */
  readonly name: string;
  /** Where it is drawn: a step of time, and a hub. The source and the sink are at no hub. */
  readonly step: number;
  readonly lane?: number;
}

export interface Arc {
  /** Positions among the nodes, with from < to. */
  readonly from: number;
  readonly to: number;
  readonly isFlight: boolean;
  /** What the battery gains on it, short of being full: negative in the air. */
  readonly gain: number;
  /** The most aircraft that it holds. */
  readonly capacity: number;
}

/** Routes for a fleet of electric aircraft that leave the fewest passengers to the taxi (Xia 2019, chapter 3). */
export interface ResourceFlow {
  readonly class: 'resource flow';
  /** In the order of time, from the source to the sink. */
  readonly nodes: readonly NetworkNode[];
  readonly arcs: readonly Arc[];
  /** For each passenger, the flights of which any one gets them there in time. */
  readonly passengers: readonly (readonly number[])[];
  readonly aircraft: number;
  readonly seats: number;
  /** A full battery. Each aircraft starts with one. */
  readonly battery: number;
  /** What the network was made from, unless it was given arc by arc. */
  readonly schedule?: Schedule;
}

/** The arcs of one aircraft, from the source to the sink. */
export type Route = readonly number[];

export interface Incidence {
  /** By node: the arcs that end there, earliest tail first, and those that start there. */
  readonly into: readonly (readonly number[])[];
  readonly outOf: readonly (readonly number[])[];
  /** By arc: the passengers who can use it. */
  readonly waiting: readonly (readonly number[])[];
}

const incidences = new WeakMap<ResourceFlow, Incidence>();

export function incidenceOf(question: ResourceFlow): Incidence {
  const known = incidences.get(question);
  if (known) return known;
  const { nodes, arcs, passengers } = question;
  const [into, outOf, waiting] = [nodes, nodes, arcs].map((items) => items.map((): number[] => []));
  arcs.forEach(({ from }, a) => outOf[from].push(a));
  for (const a of outOf.flat()) into[arcs[a].to].push(a);
  passengers.forEach((flights, p) => flights.forEach((a) => waiting[a].push(p)));
  incidences.set(question, { into, outOf, waiting });
  return { into, outOf, waiting };
}

/** `2 → 4`, or `A 0:10 → B 0:25`. */
export function arcName({ nodes, arcs, schedule }: ResourceFlow, a: number): string {
  const end = (n: number) => (schedule ? nodes[n].name : nodes[n].id);
  return `${end(arcs[a].from)} → ${end(arcs[a].to)}`;
}

/** How many of the routes take each arc. */
export function trafficOf({ arcs }: ResourceFlow, routes: readonly Route[]): Int32Array {
  const traffic = new Int32Array(arcs.length);
  for (const a of routes.flat()) traffic[a]++;
  return traffic;
}
