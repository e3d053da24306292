import type { NamedPoint } from '../../formats/document.ts';
import type { Piece } from '../../model/problem.ts';

// A verdict is plain JSON and a released format: add fields, never change one. docs/stationarity.md describes it.

/** From the strongest to the weakest; A and C are not comparable. */
export const CLASSES = ['S', 'B', 'M', 'A', 'C', 'W'] as const;
export type StationarityClass = (typeof CLASSES)[number];
/** All that each class implies. */
export const IMPLIES: Readonly<Record<StationarityClass, readonly StationarityClass[]>> = {
  S: ['B', 'M', 'A', 'C', 'W'],
  B: ['M', 'A', 'C', 'W'],
  M: ['A', 'C', 'W'],
  A: ['W'],
  C: ['W'],
  W: [],
};

/** The classes that one vector of multipliers proves. */
export type MultiplierClass = Exclude<StationarityClass, 'B'>;

/** `null` is undecided or undefined. */
export type Decision = boolean | null;
export type Classes = Readonly<Record<StationarityClass, Decision>>;

/**
 * grad f = the sum of multiplier * gradient, for the minimised f and with every row turned to read ">= 0".
 * Keys are the names of constraints, variables and pairs. Zeros are left out.
 */
export interface Multipliers {
  readonly constraints: NamedPoint;
  readonly bounds: NamedPoint;
  /** nu */
  readonly G: NamedPoint;
  /** xi */
  readonly H: NamedPoint;
}

/** Where a row stands. At `upper` it is turned round; a pair at `upper` is (upper - G, -H). */
export type Position = 'lower' | 'upper' | 'equal';

export interface IndexSets {
  readonly constraints: Readonly<Record<string, Position>>;
  /** Fixed and integer variables are `equal`. */
  readonly bounds: Readonly<Record<string, Position>>;
  /** The pairs with G = 0 < H, with G > 0 = H, and with G = 0 = H. */
  readonly onlyG: readonly string[];
  readonly onlyH: readonly string[];
  readonly biactive: readonly string[];
  /** The pairs that are turned round. */
  readonly atUpper: readonly string[];
  /** The variables whose active bound repeats a side of a pair, and is dropped. */
  readonly repeatedBounds: readonly string[];
}

/** A closed convex part of the (nu, xi) plane: the sign of nu, then of xi. `*` is any sign. */
export type Region = '**' | '++' | '--' | '+*' | '*+' | '0*' | '*0';

/** A direction that rules out all multipliers with the named pairs in these regions. Zeros are left out. */
export interface Obstacle {
  readonly regions: Readonly<Record<string, Region>>;
  /** The least residual of such multipliers, which is minus the slope of the direction. */
  readonly residual: number;
  readonly direction: NamedPoint;
}

/** Multipliers for all the branches that hold the named sides at zero. */
export interface ClosedNode {
  readonly zero: Readonly<Record<string, 'G' | 'H'>>;
  readonly residual: number;
  readonly multipliers: Multipliers;
}

/** Pairs that interact with no others. One node from each block, added up, gives the multipliers of a branch. */
export interface BranchBlock {
  readonly pairs: readonly string[];
  readonly nodes: readonly ClosedNode[];
}

export interface Descent {
  /** Within the unit box. Zeros are left out. */
  readonly direction: NamedPoint;
  /** Of the minimised objective, so negative. */
  readonly slope: number;
  /** A piece through the point whose linearisation holds the direction. */
  readonly piece: Piece;
}

export interface Qualifications {
  readonly LICQ: Decision;
  readonly MFCQ: Decision;
  /** Gradients can prove it, but never refute it. */
  readonly ACQ: true | null;
  /** Rows whose gradients are linearly dependent, if LICQ fails. */
  readonly dependent: readonly string[];
  /** Of the active gradients at length 1, estimated from above. */
  readonly leastSingularValue?: number;
}

/** The verdict under another activity tolerance, which changes the active set. */
export interface Borderline extends Classes {
  readonly activity: number;
  /** The rows that come or go. */
  readonly rows: readonly string[];
}

export interface Reason {
  readonly kind: 'infeasible' | 'undefined' | 'limit' | 'numerical';
  readonly message: string;
}

/** What was confirmed in rational arithmetic, with no tolerance. */
export interface Exactness {
  /** The classes whose decision, true or false, is exact. */
  readonly classes: readonly StationarityClass[];
  /** The rational point, as fractions. It is within 1e-9 of the one given, relative to its size. */
  readonly point: Readonly<Record<string, string>>;
}

/** `minimiser` is a local one that need not be strict. */
export type Minimality = 'strict-minimiser' | 'minimiser' | 'not-minimiser' | 'open';

export interface BranchMinimality {
  /** Empty where all branches were tested at once. */
  readonly zero: Readonly<Record<string, 'G' | 'H'>>;
  readonly outcome: Minimality;
  /** `sharp`: the objective rises at first order in every direction. */
  readonly test: 'descent' | 'sharp' | 'curvature' | 'convexity';
  /** The least d'Hd over critical directions of length 1, for the Hessian of the Lagrangian. */
  readonly curvature?: number;
  /** Of descent, or of that curvature. */
  readonly direction?: NamedPoint;
}

export interface SecondOrder {
  readonly outcome: Minimality;
  readonly branches: readonly BranchMinimality[];
}

/** What is true of one point. An infeasible point is in no class. */
export interface Verdict extends Classes {
  readonly feasible: boolean;
  /** Why the point is infeasible, or why a class is `null`. */
  readonly reason?: Reason;
  /** A class holds if its residual is at most this. */
  readonly tolerance?: number;
  /** 1-norms: at least the class's own residual where it holds, at most that where it fails. */
  readonly residuals?: Partial<Record<StationarityClass, number>>;
  readonly sets?: IndexSets;
  readonly witnesses?: Partial<Record<MultiplierClass, Multipliers>>;
  /** Why a class fails: obstacles that cover all its regions. Left out where there are very many. */
  readonly obstacles?: Partial<Record<MultiplierClass, readonly Obstacle[]>>;
  /** Why B holds. */
  readonly branches?: readonly BranchBlock[];
  /** Why B fails. */
  readonly descent?: Descent;
  readonly qualifications?: Qualifications;
  readonly borderline?: readonly Borderline[];
  readonly warnings?: readonly string[];
  readonly exact?: Exactness;
  readonly secondOrder?: SecondOrder;
}
