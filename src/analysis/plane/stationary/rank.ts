import type { Verdict } from '../../verdict/verdict.ts';

/** The strongest that is known of a point, from best to worst. `AC` is both A and C without M. */
export const RANKS = ['S', 'B', 'M', 'AC', 'A', 'C', 'W', 'none', 'infeasible', 'undecided'] as const;
export type Rank = (typeof RANKS)[number];

export function rankOf(verdict: Verdict | null | undefined): Rank {
  if (!verdict) return 'undecided';
  if (!verdict.feasible) return 'infeasible';
  if (verdict.A && verdict.C && !verdict.M) return 'AC';
  const strongest = (['S', 'B', 'M', 'A', 'C', 'W'] as const).find((name) => verdict[name]);
  return strongest ?? (verdict.W === false ? 'none' : 'undecided');
}

export const isStationary = (rank: Rank): boolean => RANKS.indexOf(rank) <= RANKS.indexOf('W');

export function rankText(rank: Rank): string {
  if (rank === 'AC') return 'A- and C-stationary';
  return isStationary(rank) ? `${rank}-stationary` : rank === 'none' ? 'not stationary' : rank;
}
