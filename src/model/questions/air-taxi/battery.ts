import { incidenceOf, type ResourceFlow, type Route } from './network.ts';

/** One rule everywhere: a battery may run down to exactly 0, whatever the rounding. */
export const isFlat = (level: number): boolean => level < -1e-9;

export const levelAfter = ({ arcs, battery }: ResourceFlow, level: number, a: number): number =>
  Math.min(battery, level + arcs[a].gain);

/** The level before each arc of a route, and after the last. It goes on below 0. */
export function levelsAlong(question: ResourceFlow, route: Route): number[] {
  const levels = [question.battery];
  for (const a of route) levels.push(levelAfter(question, levels[levels.length - 1], a));
  return levels;
}

/** Positions in `levelsAlong`: the last full battery before a deficit, its start, and the next full battery or the end. */
export interface Deficit {
  readonly full: number;
  readonly flat: number;
  readonly fullAgain: number;
}

export function deficitsOf(question: ResourceFlow, route: Route): Deficit[] {
  const levels = levelsAlong(question, route);
  const deficits: Deficit[] = [];
  for (let flat = 1; flat < levels.length; flat++) {
    if (!isFlat(levels[flat]) || isFlat(levels[flat - 1])) continue;
    const next = levels.indexOf(question.battery, flat);
    deficits.push({
      full: levels.lastIndexOf(question.battery, flat),
      flat,
      fullAgain: next < 0 ? route.length : next,
    });
  }
  return deficits;
}

/**
 * The most that an aircraft can have at each node if it takes all the arcs `through`, in their order, and charges as
 * well as it can between them. It is -Infinity where it cannot get.
 */
export function bestLevels(question: ResourceFlow, through: readonly number[] = []): Float64Array {
  const { nodes, arcs, battery } = question;
  const { outOf } = incidenceOf(question);
  const best = new Float64Array(nodes.length).fill(-Infinity);
  best[0] = battery;
  for (let n = 0, k = 0; n < nodes.length; n++) {
    const stop = k < through.length ? arcs[through[k]].from : Infinity;
    const isForced = n === stop;
    for (const a of isForced ? [through[k++]] : outOf[n]) {
      const { to } = arcs[a];
      const level = levelAfter(question, best[n], a);
      if (!isFlat(level) && (isForced || to <= stop)) best[to] = Math.max(best[to], level);
    }
  }
  return best;
}

/** Whether some route takes all these arcs without a deficit. */
export const canTakeAll = (question: ResourceFlow, through: readonly number[]): boolean =>
  bestLevels(question, through)[question.nodes.length - 1] > -Infinity;
