import { isFlat, levelAfter } from '../../../model/questions/air-taxi/battery.ts';
import { incidenceOf, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import type { Vector } from '../../../numerics/vector.ts';

/** The network with each node split by the battery, so that its paths are exactly the routes without a deficit. */
export interface StateNetwork {
  /** States are numbered in the order of time. The first is at the source and the last at the sink. */
  readonly states: number;
  readonly moves: readonly { readonly from: number; readonly to: number; readonly arc: number }[];
}

/** Thresholds closer than this differ by rounding alone. */
const SAME = 1e-11;
const THRESHOLDS_PER_MOVE = 5;

/**
 * Two levels at a node are one state if they last the same ways onward. A battery that never binds therefore splits
 * nothing. Gives up beyond `mostMoves`. Some route must exist.
 */
export function stateNetwork(question: ResourceFlow, mostMoves: number): StateNetwork | undefined {
  const { nodes, arcs, battery } = question;
  const { into } = incidenceOf(question);
  const thresholds = thresholdsOf(question, THRESHOLDS_PER_MOVE * mostMoves);
  if (!thresholds) return undefined;
  const statesAt = nodes.map(() => new Map<number, number>());
  statesAt[0].set(battery, 0);
  const moves: StateNetwork['moves'][number][] = [];
  let states = 1;
  for (let n = 1; n < nodes.length; n++)
    for (const arc of into[n]) {
      for (const [before, from] of statesAt[arcs[arc].from]) {
        const after = levelAfter(question, before, arc);
        const level = highestMet(thresholds[n], after);
        if (level === undefined) continue;
        const to = statesAt[n].get(level) ?? states++;
        statesAt[n].set(level, to);
        moves.push({ from, to, arc });
      }
      if (moves.length > mostMoves) return undefined;
    }
  return { states, moves };
}

function highestMet(rising: Vector, level: number): number | undefined {
  let [met, unmet] = [-1, rising.length];
  while (unmet - met > 1) {
    const middle = (met + unmet) >> 1;
    if (isFlat(level - rising[middle])) unmet = middle;
    else met = middle;
  }
  return met < 0 ? undefined : rising[met];
}

/** For each node, rising: the least level that each way to the sink needs, or that any aircraft has there. */
function thresholdsOf(question: ResourceFlow, most: number): Vector[] | undefined {
  const { nodes, arcs, battery } = question;
  const { into, outOf } = incidenceOf(question);
  const lowest = nodes.map(() => battery);
  for (const a of into.flat()) {
    const { from, to } = arcs[a];
    lowest[to] = Math.max(0, Math.min(lowest[to], levelAfter(question, lowest[from], a)));
  }
  const thresholds = nodes.map((): Vector => Float64Array.of(0));
  for (let n = nodes.length - 2, total = 0; n > 0; n--) {
    const needs: number[] = [];
    for (const a of outOf[n])
      for (const need of thresholds[arcs[a].to]) needs.push(Math.max(lowest[n], need - arcs[a].gain));
    const rising = Float64Array.from(needs).sort();
    thresholds[n] = rising.filter((need, k) => !isFlat(battery - need) && (k === 0 || need - rising[k - 1] > SAME));
    if ((total += thresholds[n].length) > most) return undefined;
  }
  return thresholds;
}
