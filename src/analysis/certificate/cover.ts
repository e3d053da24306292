import type { Work } from '../../numerics/clock.ts';
import type { Region } from './region.ts';

type Literal = readonly [pair: number, side: string];

/** Whether every piece of the region agrees with one of `pieces`. Splits on a pair of the shortest one. */
export function* covers(region: Region, pieces: readonly string[]): Work<boolean> {
  const given = (clauses: Literal[][], pair: number, side: string) =>
    clauses
      .filter((clause) => clause.every(([p, s]) => p !== pair || s === side))
      .map((clause) => clause.filter(([p]) => p !== pair));
  const all = pieces.map((piece) =>
    [...piece].flatMap((side, pair): Literal[] => (side === '?' ? [] : [[pair, side]])),
  );
  const pending = [
    region.sides.reduce((clauses, side, pair) => (side === '?' ? clauses : given(clauses, pair, side)), all),
  ];
  for (let clauses = pending.pop(); clauses; clauses = pending.pop()) {
    if (clauses.length === 0) return false;
    if (clauses.some((clause) => clause.length === 0)) continue;
    const weights = new Map<number, number>();
    for (const clause of clauses)
      for (const [pair] of clause) weights.set(pair, (weights.get(pair) ?? 0) + 3 ** -clause.length);
    const shortest = clauses.reduce((a, b) => (b.length < a.length ? b : a));
    const [pair] = shortest.reduce((a, b) => ((weights.get(b[0]) ?? 0) > (weights.get(a[0]) ?? 0) ? b : a));
    for (const side of region.sidesOf(pair)) pending.push(given(clauses, pair, side));
    yield;
  }
  return true;
}
