import { readProblem } from '../formats/read.ts';
import { generate } from '../gallery/generators/registry.ts';
import type { OptionValues } from '../methods/options.ts';
import type { Problem } from '../model/problem.ts';
import type { ResourceFlow, Route } from '../model/questions/air-taxi/network.ts';
import { range } from '../numerics/dense/matrix.ts';
import type { Random } from '../numerics/random.ts';
import { asked } from './questions.ts';

export const airTaxi = (options: OptionValues, seed: number): Problem =>
  readProblem([generate('resource-flow', options, seed)]);

/** Arcs as [from, to, passengers, energyUsed, capacity], from node 0 to the highest. */
export const network = (arcs: readonly (readonly (number | null)[])[], more: object = {}): Problem =>
  asked({
    class: 'resource flow',
    network: {
      source: 0,
      sink: Math.max(...arcs.map(([, to]) => to ?? 0)),
      battery: 10,
      columns: ['from', 'to', 'passengers', 'energyUsed', 'capacity'].slice(0, arcs[0].length),
      arcs,
      ...more,
    },
  });

/** Any acyclic network: ground arcs charge at different rates, some arcs are parallel, and some hold one aircraft. */
export function randomNetwork(random: Random): Problem {
  const last = random.integer(5, 8);
  function arc(from: number, to: number) {
    const isFlight = random.uniform() < 0.65;
    const [passengers, used] = isFlight ? [random.integer(0, 4), random.integer(1, 8)] : [0, -random.integer(0, 6)];
    return [from, to, passengers, used, random.uniform() < 0.3 ? 1 : null];
  }
  const arcs = range(last).flatMap((n) => [arc(n, n + 1), arc(n, Math.min(last, n + random.integer(1, 3)))]);
  return network(arcs, { aircraft: random.integer(1, 3), seats: random.integer(1, 3) });
}

/** Every path from the source to the sink. */
export function allPaths({ nodes, arcs }: Pick<ResourceFlow, 'nodes' | 'arcs'>, n = 0): Route[] {
  if (n === nodes.length - 1) return [[]];
  const onward = range(arcs.length).filter((a) => arcs[a].from === n);
  return onward.flatMap((a) => allPaths({ nodes, arcs }, arcs[a].to).map((rest) => [a, ...rest]));
}

export function lasts({ arcs, battery }: ResourceFlow, route: Route): boolean {
  let level = battery;
  return route.every((a) => (level = Math.min(battery, level + arcs[a].gain)) >= -1e-9);
}

/** By trying every seat for every passenger. */
export function mostSeated({ passengers, seats }: ResourceFlow, routes: readonly Route[]): number {
  const free = new Map<number, number>();
  for (const a of routes.flat()) free.set(a, (free.get(a) ?? 0) + seats);
  const choosing = passengers.filter((flights) => flights.some((a) => free.has(a)));
  function from(p: number): number {
    if (p === choosing.length) return 0;
    const open = choosing[p].filter((a) => (free.get(a) ?? 0) > 0);
    const taking = open.map((a) => {
      free.set(a, (free.get(a) ?? 0) - 1);
      const seated = 1 + from(p + 1);
      free.set(a, (free.get(a) ?? 0) + 1);
      return seated;
    });
    // Standing back for a later passenger gains nothing: it trades one for one.
    return taking.length > 0 ? Math.max(...taking) : from(p + 1);
  }
  return from(0);
}

/** The fewest passengers by taxi over all choices of one path for each aircraft, or Infinity. */
export function fewestByEnumeration(question: ResourceFlow): number {
  const paths = allPaths(question).filter((path) => lasts(question, path));
  function best(chosen: Route[], first: number): number {
    if (chosen.length === question.aircraft) return question.passengers.length - mostSeated(question, chosen);
    const fits = (path: Route) =>
      path.every((a) => chosen.filter((other) => other.includes(a)).length < question.arcs[a].capacity);
    return paths.reduce(
      (least, path, k) => (k >= first && fits(path) ? Math.min(least, best([...chosen, path], k)) : least),
      Infinity,
    );
  }
  return best([], 0);
}
