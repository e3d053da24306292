/** What the reader takes on. Beyond these it refuses, rather than run a tab out of memory. */
export const LIMITS = {
  variables: 1_000_000,
  rows: 2_000_000,
  /** The members of one listed set, and the values of one parameter. */
  members: 10_000_000,
  /** A step is one term or one pass through a loop. What must be kept in memory counts for more. */
  steps: 100_000_000,
  nesting: 500,
  stringLength: 100_000,
} as const;

export const counted = (count: number): string => count.toLocaleString('en-US');
