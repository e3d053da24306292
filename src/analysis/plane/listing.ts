import { excess, measure, pairViolation, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import type { Bounded, Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import { PAIR_STATES, type PairState, type PairValues } from './pair-states.ts';

/** A pair as 0 <= G perp H >= 0: G is measured from its nearer bound, and at the upper one both are turned round. */
function standardPair({ lower, upper }: Bounded, G: number, H: number): [number, number] {
  if (lower === -Infinity && upper === Infinity) return [Infinity, Math.abs(H)];
  if (lower === upper) return [G - lower, Math.abs(H)];
  return G - lower <= upper - G ? [G - lower, H] : [upper - G, -H];
}

function pairState(pair: Bounded, G: number, H: number): PairState {
  if (pairViolation(G, H, pair) > TOLERANCE.feasibility) return 'violated';
  const [g, h] = standardPair(pair, G, H).map((value) => Math.abs(value) <= TOLERANCE.activity);
  return g && h && pair.lower < pair.upper ? 'biactive' : g ? 'G = 0' : 'H = 0';
}

export function pairValues(problem: Problem, x: Vector): PairValues {
  const values = problemFunctions(problem).values(x);
  const at = rowLayout(problem);
  const standard = problem.pairs.map((pair, i) => standardPair(pair, values[at.G + i], values[at.H + i]));
  return {
    G: Float64Array.from(standard, ([G]) => G),
    H: Float64Array.from(standard, ([, H]) => H),
    states: Uint8Array.from(problem.pairs, (pair, i) =>
      PAIR_STATES.indexOf(pairState(pair, values[at.G + i], values[at.H + i])),
    ),
  };
}

/** One line of the table of a point. A pair has one for each side. */
export interface Entry extends Bounded {
  readonly kind: 'variable' | 'constraint' | 'pair';
  readonly name: string;
  readonly side?: 'G' | 'H';
  readonly value: number;
  readonly state: PairState | 'inactive' | 'at lower' | 'at upper' | 'equal' | 'fractional';
}

function stateOf(value: number, bounds: Bounded): Entry['state'] {
  if (excess(value, bounds) > TOLERANCE.feasibility) return 'violated';
  if (bounds.lower === bounds.upper) return 'equal';
  return value - bounds.lower <= TOLERANCE.activity
    ? 'at lower'
    : bounds.upper - value <= TOLERANCE.activity
      ? 'at upper'
      : 'inactive';
}

export function entriesAt(problem: Problem, x: Vector): Entry[] {
  const { values } = measure(problem, x);
  const at = rowLayout(problem);
  const entry = (kind: Entry['kind'], { name, lower, upper }: Bounded & { name: string }, value: number): Entry => ({
    kind,
    name,
    lower,
    upper,
    value,
    state: stateOf(value, { lower, upper }),
  });
  return [
    ...problem.variables.map((own, j): Entry => {
      const isFractional = own.integer && Math.abs(x[j] - Math.round(x[j])) > TOLERANCE.feasibility;
      return { ...entry('variable', own, x[j]), ...(isFractional && { state: 'fractional' }) };
    }),
    ...problem.constraints.map((row, i) => entry('constraint', row, values[at.constraints + i])),
    ...problem.pairs.flatMap((pair, i): Entry[] => {
      const [G, H] = [values[at.G + i], values[at.H + i]];
      const state = pairState(pair, G, H);
      const signs = { lower: pair.upper < Infinity ? -Infinity : 0, upper: pair.lower > -Infinity ? Infinity : 0 };
      return [
        { ...entry('pair', pair, G), side: 'G', state },
        { ...entry('pair', pair, H), ...signs, side: 'H', state },
      ];
    }),
  ];
}
