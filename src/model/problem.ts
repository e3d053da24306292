import type { Vector } from '../numerics/vector.ts';
import type { Place } from './errors.ts';
import type { Expression } from './expression.ts';
import type { Question } from './questions/question.ts';

interface Named {
  /** As AMPL displays it: `x`, `y[1,2]`, `z['a']`. */
  readonly name: string;
  /** The name in its declaration. Absent from what a reformulation adds. */
  readonly place?: Place;
}

export interface Bounded {
  readonly lower: number;
  readonly upper: number;
}

/** A fixed variable has equal bounds. */
export interface Variable extends Named, Bounded {
  readonly start: number;
  readonly integer: boolean;
}

export type Sense = 'min' | 'max';

export interface Objective extends Named {
  readonly sense: Sense;
  readonly body: Expression;
}

/** lower <= body <= upper. */
export interface Constraint extends Named, Bounded {
  readonly body: Expression;
}

/**
 * lower <= G <= upper complements H: H >= 0 where G = lower, H <= 0 where G = upper, and H = 0 in between.
 * The usual pair 0 <= G perp H >= 0 has the bounds 0 and Infinity. Equal bounds make an equation and leave H free.
 */
export interface Pair extends Named, Bounded {
  readonly G: Expression;
  readonly H: Expression;
}

/** A model as its author wrote it. Immutable, so whatever is derived from it can be kept with it. */
export interface Problem {
  readonly variables: readonly Variable[];
  readonly objective?: Objective;
  readonly constraints: readonly Constraint[];
  readonly pairs: readonly Pair[];
  /** The data that the rest was made from, if it was not written as a model. A reformulation must leave it out. */
  readonly question?: Question;
}

/** What a piece holds fixed in one pair: G at its lower bound, H at zero, or G at its upper bound. */
export type Side = 'G' | 'H' | 'U';

/** A piece of the feasible set: one Side for each pair, in order, with `?` for a pair that is left undecided. */
export type Piece = string;

export function sidesOf({ lower, upper }: Pair): Side[] {
  if (lower === upper) return ['G'];
  return [...(lower > -Infinity ? ['G' as const] : []), 'H', ...(upper < Infinity ? ['U' as const] : [])];
}

/** The factor that turns the objective into one to minimise, and back. */
export const senseFactor = ({ objective }: Problem): 1 | -1 => (objective?.sense === 'max' ? -1 : 1);

export const lowerBounds = (items: readonly Bounded[]): Vector => Float64Array.from(items, (item) => item.lower);

export const upperBounds = (items: readonly Bounded[]): Vector => Float64Array.from(items, (item) => item.upper);

export const startOf = ({ variables }: Problem): Vector => Float64Array.from(variables, (v) => v.start);

/** Makes `derive` run once for each problem. */
export function oncePerProblem<T>(derive: (problem: Problem) => T): (problem: Problem) => T {
  const known = new WeakMap<Problem, T>();
  return (problem) => {
    if (!known.has(problem)) known.set(problem, derive(problem));
    return known.get(problem) as T;
  };
}
