// Findings are plain JSON and a released format: add fields, never change one.

export type CopositivityAnswer = 'strictly-copositive' | 'copositive' | 'not-copositive' | 'undecided';

export interface ListedEigenpair {
  readonly lambda: number;
  readonly x: readonly number[];
}

/** A design of a location question and the users' equilibrium under it. */
export interface DesignReport {
  /** For each of the leader's sites, and what they cost together. */
  readonly servers: readonly number[];
  readonly cost: number;
  /** For each site. The time in the system is null where a site is closed. */
  readonly arrivalRates: readonly number[];
  readonly waits: readonly (number | null)[];
  /** For each zone: travel time plus alpha times the wait, at its best site. */
  readonly disutility: readonly number[];
}

export interface FlownRoute {
  /** The nodes that it passes, by the numbers of the file or of the model, and the battery at each. */
  readonly nodes: readonly number[];
  readonly battery: readonly number[];
  /** `arc` and `passengers` count from 1, as in the model's y[p,a]. */
  readonly flights: readonly { readonly arc: number; readonly name: string; readonly passengers: readonly number[] }[];
}

export interface Routing {
  readonly carried: number;
  readonly passengers: number;
  readonly routes: readonly FlownRoute[];
}

export interface Evidence {
  /** The answer in a sentence or two. */
  readonly sentence: string;
  /** The slack of an LCP or an eigenvalue problem at the point, and how far the two are from complementary. */
  readonly w?: readonly number[];
  readonly residual?: number;
  /** Whole numbers x >= 0 with x'Mx < 0, and that value as an exact decimal. Text, since they may outgrow a double. */
  readonly witness?: { readonly x: readonly string[]; readonly value: string };
  /** Whether the answer was confirmed in exact arithmetic, each entry being the decimal that it is written as. */
  readonly exact?: boolean;
  /** Where it was not: x'Mx >= -tolerance on the simplex. */
  readonly tolerance?: number;
  /** The least value on the simplex: a fraction if it is exact. */
  readonly minimum?: string;
  /** For the matrix of a graph: vertices, counted from 1, that are all joined. */
  readonly clique?: readonly number[];
  /** Every complementary eigenvalue, rising, each with one of its vectors. Small matrices only. */
  readonly spectrum?: readonly ListedEigenpair[];
  readonly design?: DesignReport;
  readonly routing?: Routing;
}

/** What the result of a question has beyond that of a model. */
export interface Findings {
  readonly answer?: CopositivityAnswer;
  readonly eigenvalue?: number | null;
  readonly evidence?: Evidence;
}
