/** The one set of tolerances behind every statement about a model. */
export const TOLERANCE = {
  /** The largest violation of a feasible point. */
  feasibility: 1e-6,
  /** A row or a side of a pair is active this close to its bound. Never below `feasibility`. */
  activity: 1e-6,
  /** The residual of the stationarity equation, relative to max(1, |grad f|). */
  stationarity: 1e-6,
  /** Relative size below which a singular value counts as zero. */
  rank: 1e-8,
  /** Primal and dual feasibility inside an LP. */
  lp: 1e-9,
  /** The gap between a point and a bound that proves it optimal, relative to 1 + |objective|. */
  gap: 1e-6,
} as const;
