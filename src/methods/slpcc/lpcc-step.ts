import type { Piece } from '../../model/problem.ts';
import type { Vector } from '../../numerics/vector.ts';
import { contains, downhillEnd, type Domain, type Segment } from './domain.ts';

export interface LpccStep {
  /** x + d, with bounds and corners met exactly. */
  readonly point: Vector;
  /** -g'd, never negative. */
  readonly predicted: number;
}

/**
 * Minimises g'd over x + d in the domain and |d|_inf <= radius, for x in the domain. The problem separates into
 * variables and pairs, so it needs no LP solver (Kirches, Larson, Leyffer and Manns 2021, Proposition 2.4).
 * Ties go to d = 0. For a model with only bounds and pairs of variables, `boundForm(problem).domain` is the domain.
 */
export function lpccStep({ singles, pairs }: Domain, x: Vector, g: Vector, radius: number): LpccStep {
  const point = x.slice();
  let predicted = 0;
  for (const range of singles) {
    const j = range.moving;
    point[j] = downhillEnd(range, x, g, radius);
    predicted += g[j] * (x[j] - point[j]);
  }
  for (const pair of pairs) {
    let best = 0;
    for (const segment of pair) {
      if (!meetsBox(segment, x, radius)) continue;
      const { moving, held, at } = segment;
      const end = downhillEnd(segment, x, g, radius);
      const gain = g[moving] * (x[moving] - end) + g[held] * (x[held] - at);
      if (gain <= best) continue;
      best = gain;
      point[moving] = end;
      point[held] = at;
    }
    predicted += best;
  }
  return { point, predicted };
}

export const meetsBox = ({ moving, lower, upper, held, at }: Segment, x: Vector, radius: number): boolean =>
  Math.abs(x[held] - at) <= radius && lower - x[moving] <= radius && x[moving] - upper <= radius;

/** The points that the step compares for one pair: x, and the ends of the segments within the box. The rest is `base`. */
export function candidatesOf(pair: readonly Segment[], x: Vector, radius: number, base: Vector = x): Vector[] {
  const candidates: Vector[] = [];
  function add({ moving, held }: Segment, along: number, across: number): void {
    if (candidates.some((known) => known[moving] === along && known[held] === across)) return;
    const candidate = base.slice();
    candidate[moving] = along;
    candidate[held] = across;
    candidates.push(candidate);
  }
  add(pair[0], x[pair[0].moving], x[pair[0].held]);
  for (const segment of pair.filter((each) => meetsBox(each, x, radius))) {
    add(segment, Math.max(segment.lower, x[segment.moving] - radius), segment.at);
    add(segment, Math.min(segment.upper, x[segment.moving] + radius), segment.at);
  }
  return candidates;
}

/** The pairs in which no segment holds both points. */
export const turnedPairs = ({ pairs }: Domain, from: Vector, to: Vector): number[] =>
  [...pairs.keys()].filter((i) => !pairs[i].some((segment) => contains(segment, from) && contains(segment, to)));

export const pieceOf = (segments: readonly Segment[]): Piece => segments.map(({ side }) => side).join('');
