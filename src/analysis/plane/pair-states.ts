import type { Vector } from '../../numerics/vector.ts';

export const PAIR_STATES = ['G = 0', 'H = 0', 'biactive', 'violated'] as const;
export type PairState = (typeof PAIR_STATES)[number];

export interface PairValues {
  readonly G: Vector;
  readonly H: Vector;
  /** Positions in PAIR_STATES. */
  readonly states: Uint8Array;
}
