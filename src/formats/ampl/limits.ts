/** What the reader takes on. Beyond these it refuses, rather than run a tab out of memory. */
export const LIMITS = {
  variables: 1_000_000,
  rows: 2_000_000,
  /** The members of one listed set, and the values of one parameter. */
  members: 10_000_000,
  /** Passes through sums, loops and indexed declarations, in all. */
  steps: 30_000_000,
  nesting: 500,
  stringLength: 100_000,
} as const;

export const counted = (count: number): string => count.toLocaleString('en-US');
