import { formatNumber, plural } from '../../../numerics/format.ts';
import { bestLevels } from './battery.ts';
import { arcName, incidenceOf, type ResourceFlow } from './network.ts';

const MOST_NAMED = 6;

/** Why the fleet has no routes at all, if the network, the battery or the capacities alone show it. */
export const obstacleOf = (question: ResourceFlow): string | undefined => deadEnd(question) ?? bottleneck(question);

function deadEnd(question: ResourceFlow): string | undefined {
  const { nodes, arcs, battery } = question;
  const sink = nodes.length - 1;
  const { into, outOf } = incidenceOf(question);
  const best = bestLevels(question);
  if (best[sink] > -Infinity) return undefined;
  const leadsToSink = new Set([sink]);
  for (let n = sink; n > 0; n--) if (leadsToSink.has(n)) for (const a of into[n]) leadsToSink.add(arcs[a].from);
  const furthest = best.findLastIndex((level, n) => level > -Infinity && (leadsToSink.has(n) || !leadsToSink.has(0)));
  const { name } = nodes[furthest];
  if (!leadsToSink.has(0))
    return `No path leads from ${nodes[0].name} to ${nodes[sink].name}: they get no further than ${name}.`;
  const onward = outOf[furthest].filter((a) => leadsToSink.has(arcs[a].to));
  const cheapest = onward.reduce((a, b) => (arcs[b].gain > arcs[a].gain ? b : a));
  const [has, needs] = [best[furthest], -arcs[cheapest].gain].map((energy) => formatNumber(energy));
  return `A battery of ${formatNumber(battery)} lasts no route. An aircraft reaches ${name} with ${has} at best, and the cheapest way on, ${arcName(question, cheapest)}, uses ${needs}.`;
}

/** Sends the aircraft through one by one, by augmenting paths. If one is left over, the full arcs before it are a cut. */
function bottleneck(question: ResourceFlow): string | undefined {
  const { nodes, arcs, aircraft } = question;
  const { into, outOf } = incidenceOf(question);
  const flow = new Int32Array(arcs.length);
  for (let sent = 0; sent < aircraft; sent++) {
    const reachedBy = new Map([[0, -1]]);
    for (const n of reachedBy.keys()) {
      for (const a of outOf[n])
        if (flow[a] < arcs[a].capacity && !reachedBy.has(arcs[a].to)) reachedBy.set(arcs[a].to, a);
      for (const a of into[n]) if (flow[a] > 0 && !reachedBy.has(arcs[a].from)) reachedBy.set(arcs[a].from, a);
    }
    if (!reachedBy.has(nodes.length - 1)) {
      const cut = [...arcs.keys()].filter((a) => reachedBy.has(arcs[a].from) && !reachedBy.has(arcs[a].to));
      const named = cut.slice(0, MOST_NAMED).map((a) => `${arcName(question, a)} holds ${arcs[a].capacity}`);
      if (cut.length > MOST_NAMED) named.push(`${plural(cut.length - MOST_NAMED, 'more arc')} the rest`);
      return `There is room for ${sent} of the ${plural(aircraft, 'aircraft', 'aircraft')}. Each must pass one of these: ${named.join(', ')}.`;
    }
    for (let n = nodes.length - 1; n > 0;) {
      const a = reachedBy.get(n) ?? 0;
      const isForward = arcs[a].to === n;
      flow[a] += isForward ? 1 : -1;
      n = isForward ? arcs[a].from : arcs[a].to;
    }
  }
  return undefined;
}
