import { canTakeAll, deficitsOf } from '../../../model/questions/air-taxi/battery.ts';
import { incidenceOf, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';

/** The sum of weights[k] * x[v, arcs[k]] is at most `upper`, for every aircraft v. */
export interface BatteryCut {
  readonly arcs: readonly number[];
  readonly weights: readonly number[];
  readonly upper: number;
}

/**
 * (3.12) for each deficit: the arcs since the last full battery, shrunk to a minimal set that no route can take.
 * The time of a removed arc is spent charging as well as the network allows, or the cut might remove a good route.
 */
export function lazyCutsOf(question: ResourceFlow, route: Route): BatteryCut[] {
  return deficitsOf(question, route).map(({ full, flat }) => {
    let arcs = route.slice(full, flat);
    const groundFirst = arcs.toSorted((a, b) => Number(question.arcs[a].isFlight) - Number(question.arcs[b].isFlight));
    for (const spare of groundFirst) {
      const rest = arcs.filter((a) => a !== spare);
      if (!canTakeAll(question, rest)) arcs = rest;
    }
    return { arcs, weights: arcs.map(() => 1), upper: arcs.length - 1 };
  });
}

/** A window is cut only if it is overdrawn by this share of a battery. */
const WORTHWHILE = 0.02;

/**
 * Between any two nodes, a route uses at most one battery more than it recharges. Unlike (3.12) this also binds a
 * fractional route. Gives the window that `share` overdraws most, if there is one.
 */
export function windowCutOf(question: ResourceFlow, share: (a: number) => number): BatteryCut | undefined {
  const { nodes, arcs, battery } = question;
  const { into } = incidenceOf(question);
  const used = into.flat().filter((a) => share(a) > 1e-9);
  let worst = { use: (1 + WORTHWHILE) * battery, first: -1, last: nodes.length };
  for (const first of new Set(used.filter((a) => arcs[a].gain < 0).map((a) => arcs[a].from))) {
    let use = 0;
    used.forEach((a, k) => {
      const { from, to, gain } = arcs[a];
      if (from >= first) use -= gain * share(a);
      if (use > worst.use && arcs[used[k + 1]]?.to !== to) worst = { use, first, last: to };
    });
  }
  if (worst.first < 0) return undefined;
  const inside = [...arcs.keys()].filter(
    (a) => arcs[a].from >= worst.first && arcs[a].to <= worst.last && arcs[a].gain !== 0,
  );
  return { arcs: inside, weights: inside.map((a) => -arcs[a].gain / battery), upper: 1 };
}
