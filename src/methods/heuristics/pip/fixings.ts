import type { Piece } from '../../../model/problem.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';

export const POSITIVE = 1e-7;

/** The side that a pair is on: H where y is the larger and positive, G where w is, and ? where both are 0. */
export const sidesAt = ([y, w]: readonly Vector[]): Piece =>
  Array.from(y, (own, i) => (Math.max(own, w[i]) <= POSITIVE ? '?' : own >= w[i] ? 'H' : 'G')).join('');

/** (19): of the positive y, and of the positive w, the largest p hundredths keep their side. The rest go free. */
export function fixings([y, w]: readonly Vector[], p: number): Piece {
  const sides = sidesAt([y, w]);
  const piece = Array.from(sides, () => '?');
  for (const [side, values] of [
    ['H', y],
    ['G', w],
  ] as const) {
    const positive = range(y.length)
      .filter((i) => sides[i] === side)
      .sort((a, b) => values[b] - values[a] || a - b);
    for (const i of positive.slice(0, Math.floor((p * positive.length) / 100))) piece[i] = side;
  }
  return piece.join('');
}

export const freePairs = (piece: Piece): number[] => range(piece.length).filter((i) => piece[i] === '?');
