import type { Clause } from '../../../methods/steps.ts';
import type { TracedStep } from '../../../methods/trace.ts';
import type { Piece, Side } from '../../../model/problem.ts';

/** The sides that a pair can take. */
export type Sides = readonly { readonly side: Side; readonly text: string }[];

export interface Learnt extends Clause {
  /** From 1, within its stage. */
  readonly number: number;
  readonly step: number;
}

/** The clauses of the stage that the run is in at this step, as far as they have come. */
export function clausesUpTo(steps: readonly TracedStep[], now: number): Learnt[] {
  const all = steps.flatMap(({ clause, index }) => (clause && index <= now ? [{ ...clause, step: index }] : []));
  const stage = all.at(-1)?.stage;
  return all
    .slice(all.findLastIndex((clause) => clause.stage !== stage) + 1)
    .map((clause, k) => ({ ...clause, number: k + 1 }));
}

export function covers(pattern: Piece, piece: Piece): boolean {
  for (let i = 0; i < pattern.length; i++) if (pattern[i] !== '?' && pattern[i] !== piece[i]) return false;
  return true;
}

export const pieceCount = (pairs: readonly Sides[]): number => pairs.reduce((count, { length }) => count * length, 1);

export const piecesOf = (pairs: readonly Sides[]): Piece[] =>
  pairs.reduce((pieces, sides) => pieces.flatMap((piece) => sides.map(({ side }) => piece + side)), ['']);

/** The clause that rules a piece out. To be empty says more than to be no better. */
export function excluding(clauses: readonly Learnt[], piece: Piece): Learnt | undefined {
  const own = clauses.filter((clause) => covers(clause.piece, piece));
  return own.find(({ proof }) => proof === 'ray') ?? own.at(0);
}

/** The equations that a clause forbids to hold together. */
export const literalsOf = (piece: Piece, pairs: readonly Sides[]): string[] =>
  [...piece].flatMap((own, i) => pairs[i]?.find(({ side }) => side === own)?.text ?? []);
