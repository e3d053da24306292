import type { Plan } from '../../../model/questions/air-taxi/model.ts';
import { trafficOf, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';

/** Seats the most passengers on fixed routes. That MILP is a bipartite matching, so augmenting paths solve it exactly. */
export function seat(question: ResourceFlow, routes: readonly Route[]): Plan {
  const { passengers, seats } = question;
  const traffic = trafficOf(question, routes);
  const seated = passengers.map((): number | undefined => undefined);
  const aboard = new Map(routes.flat().map((a) => [a, new Set<number>()]));
  // A flight from which no free seat could be reached stays so until somebody moves.
  const tried = new Set<number>();

  function find(p: number): boolean {
    const flown = passengers[p].filter((a) => traffic[a] > 0 && !tried.has(a));
    const free = flown.find((a) => (aboard.get(a)?.size ?? 0) < seats * traffic[a]);
    for (const a of flown) tried.add(a);
    const taken = free ?? flown.find((a) => [...(aboard.get(a) ?? [])].some(find));
    if (taken === undefined) return false;
    aboard.get(seated[p] ?? -1)?.delete(p);
    aboard.get(taken)?.add(p);
    seated[p] = taken;
    return true;
  }
  for (const p of passengers.keys()) if (find(p)) tried.clear();
  return { routes, seated };
}
