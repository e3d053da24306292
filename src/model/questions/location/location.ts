import { total, type Matrix } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';

export type Spot = readonly [number, number];

/**
 * Competitive facility location with queues (Dan, Lodi and Marcotte 2017). A leader opens sites and buys servers, to
 * attract as many users as it can. Each user goes where travel time plus `alpha` times the time in the queue is least.
 */
export interface Location {
  readonly class: 'CC-FLP';
  /** By zone. */
  readonly demand: Vector;
  /** A row for each zone, a column for each site. */
  readonly travel: Matrix;
  /** Columns of `travel`, counted from 0 here and from 1 in a file. */
  readonly leaderSites: readonly number[];
  readonly competitorSites: readonly number[];
  readonly competitorServers: readonly number[];
  /** How many users one server serves in a unit of time. */
  readonly mu: number;
  readonly alpha: number;
  readonly budget: number;
  readonly fixedCost: number;
  readonly serverCost: number;
  /** Where the map draws them. */
  readonly zonePoints?: readonly Spot[];
  readonly sitePoints?: readonly Spot[];
}

/** The servers at each of `leaderSites`. A site with none is closed. */
export type Design = readonly number[];

const openCount = (design: Design): number => design.filter((servers) => servers > 0).length;

/** The most servers that the budget buys besides this many sites. In decimals, 0.3 buys three at 0.1. */
export const serversWith = ({ budget, fixedCost, serverCost }: Location, sites: number): number =>
  Math.floor((budget - fixedCost * sites) / serverCost + 1e-9);

/** The most servers that one site can have: 0 if none can be opened. */
export function mostServers(question: Location): number {
  return question.leaderSites.length > 0 ? Math.max(0, serversWith(question, 1)) : 0;
}

export function mostSites(question: Location): number {
  let sites = 0;
  while (sites < question.leaderSites.length && serversWith(question, sites + 1) > sites) sites++;
  return sites;
}

export const isAffordable = (question: Location, design: Design): boolean =>
  total(design) <= serversWith(question, openCount(design));

export const costOf = ({ fixedCost, serverCost }: Location, design: Design): number =>
  fixedCost * openCount(design) + serverCost * total(design);

/** The fewest servers in all that serve faster than users come. With a tie, rounding apart, the queues grow for ever. */
const serversNeeded = ({ demand, mu }: Location): number => Math.floor(total(demand) / mu + 1e-9) + 1;

/** The same for the leader alone. It may be negative. */
export const leastServers = (question: Location): number => serversNeeded(question) - total(question.competitorServers);

export const hasFeasibleDesign = (question: Location): boolean => mostServers(question) >= leastServers(question);

/** By column of `travel`. */
export function serversAt(question: Location, design: Design): number[] {
  const servers = Array.from(question.travel[0], () => 0);
  question.leaderSites.forEach((j, k) => (servers[j] = design[k]));
  question.competitorSites.forEach((j, k) => (servers[j] = question.competitorServers[k]));
  return servers;
}

/** How many designs the budget allows, the empty one among them. Beyond 2^53 the count is rounded. */
export function designCount(question: Location): number {
  const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  let count = 1;
  for (let sites = mostSites(question); sites > 0; sites--)
    count += choose(question.leaderSites.length, sites) * choose(serversWith(question, sites), sites);
  return count;
}

export const distance = (a: Spot, b: Spot): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
