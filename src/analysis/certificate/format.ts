/**
 * A proof object, as plain JSON. docs/certificates.md is its reference.
 *
 * A row is a linear function with no constant. Rows are numbered from 0: the variables, the constraints, every G, every
 * H, and then the certificate's own `rows`. Rows that are equal up to sign share their bounds.
 */
export interface Certificate {
  readonly format: 'biactive-certificate';
  readonly version: 1;
  /** `optimal`: x is feasible and nothing is better than `bound`, close by. `bound`: the latter alone, and x if given. */
  readonly claim: 'optimal' | 'bound' | 'feasible' | 'infeasible' | 'unbounded';
  readonly x?: readonly number[];
  readonly ray?: readonly number[];
  /** In the model's own sense. */
  readonly bound?: number;
  /** Cuts and the like, over the variables. They have no bounds until a `cut` node gives them some. */
  readonly rows?: readonly Terms[];
  /** By pair: a multiple of (G - lower) H to add to the minimised objective. It is 0 wherever the pair holds. */
  readonly penalties?: Terms;
  /** A tree that closes every part of the feasible set. The root comes first, and a child after its parent. */
  readonly nodes?: readonly ProofNode[];
}

/** A sparse vector. */
export interface Terms {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/**
 * Multipliers by row, each resting on its row's lower bound if positive and its upper bound if negative. Those of the
 * variables are left out: they are whatever remains. `farkas` shows that the part is empty. `dual` shows that the
 * minimised objective is not below the bound in it; a convex quadratic is replaced by its tangent `at` a point.
 */
export type Leaf =
  ({ readonly kind: 'farkas' } & Terms) | ({ readonly kind: 'dual'; readonly at?: readonly number[] } & Terms);

export type Branching =
  /** A child for each side of the pair, in the order G, H, U. */
  | { readonly kind: 'pair'; readonly pair: number }
  /** variable <= below, then variable >= below + 1. */
  | { readonly kind: 'integer'; readonly variable: number; readonly below: number }
  /** The row is strictly beyond its new bound, which derives the cut; then it keeps the bound. */
  | { readonly kind: 'cut'; readonly row: number; readonly side: 'lower' | 'upper'; readonly bound: number }
  /**
   * All of `first` are at rest, then all of `second`. These are rows of pairs that have a lower bound only; G rests at
   * that bound and H at 0. Each of one list conflicts with each of the other. The first child may also use
   * `conflicts`, each between two rows that together conflict with all of `second`; a row named twice is at rest.
   */
  | {
      readonly kind: 'sets';
      readonly first: readonly number[];
      readonly second: readonly number[];
      readonly conflicts?: readonly (readonly [number, number])[];
    };

/** `piece` has G, H, U or ? for each pair, and the leaf closes all pieces that agree with it. */
export interface Clause {
  readonly piece: string;
  readonly leaf: Leaf;
}

export type ProofNode =
  | Leaf
  | (Branching & { readonly children: readonly number[] })
  /** Together the clauses close every piece that is left. */
  | { readonly kind: 'clauses'; readonly clauses: readonly Clause[] };
