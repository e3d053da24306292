import {
  leastServers,
  mostServers,
  mostSites,
  serversWith,
  type Location,
} from '../../../../model/questions/location/location.ts';
import { largestEntry, total } from '../../../../numerics/dense/matrix.ts';
import { delay } from './queue.ts';

export type Range = readonly [least: number, most: number];

/** The designs that one tree searches. */
export interface Scope {
  /** The servers at each of the leader's sites, and at all of them together. */
  readonly servers: readonly Range[];
  readonly total: Range;
  /** The most that are open. */
  readonly sites: number;
}

export function everyDesign(question: Location): Scope {
  const most = mostServers(question);
  return {
    servers: question.leaderSites.map(() => [0, most]),
    total: [Math.max(0, leastServers(question)), most],
    sites: mostSites(question),
  };
}

/** With these sites open. A server never loses the leader a user (Proposition 4.1), so it may as well `spendAll`. */
export function designsAt(question: Location, open: readonly boolean[], spendAll: boolean): Scope | undefined {
  const sites = open.filter(Boolean).length;
  const most = sites > 0 ? serversWith(question, sites) : 0;
  const least = Math.max(sites, leastServers(question));
  if (least > most) return undefined;
  const servers = open.map((isOpen): Range => (isOpen ? [1, most - sites + 1] : [0, 0]));
  return { servers, total: [spendAll ? most : least, most], sites };
}

/** What the limits on the total leave of each site's range. */
export function narrowed(servers: readonly Range[], [least, most]: Range): Range[] {
  const [low, high] = [0, 1].map((end) => total(servers.map((range) => range[end])));
  return servers.map(([from, to]) => [Math.max(from, least - (high - to)), Math.min(to, most - (low - from))]);
}

/**
 * In services: the longest trip, and a delay that no equilibrium of the scope exceeds. Some site has its share of the
 * spare capacity, which gives (30). Users who wait longer by the longest trip would go there.
 */
export function limitsOf(question: Location, scope: Scope): { trip: number; delay: number } {
  const { demand, travel, mu, alpha, competitorServers } = question;
  const capacity = scope.total[0] + total(competitorServers);
  const spare = (capacity - total(demand) / mu) / (scope.sites + competitorServers.length);

  const trip = (largestEntry(travel) * mu) / alpha;
  // At the same spare capacity, the site with the most servers has the longest delay.
  const most = Math.max(Math.floor(spare) + 1, ...competitorServers, ...scope.servers.map((range) => range[1]));
  return { trip, delay: delay(most - spare, most) + trip + 1e-9 };
}
