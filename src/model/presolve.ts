import { asScaledVariable } from './derivatives/linear-part.ts';
import type { Expression } from './expression.ts';
import { oncePerProblem, type Bounded, type Constraint, type Pair, type Problem, type Variable } from './problem.ts';

/**
 * The same feasible set in the same variables, written with more room for an interior point: a row in one variable
 * becomes a bound, and a pair whose side is settled by the bounds becomes two rows.
 */
export const presolved = oncePerProblem((problem): Problem => {
  const variables = problem.variables.map((v) => (v.integer ? { ...v, ...wholeRange(v) } : v));
  const constraints = problem.constraints.filter((row) => !becomesBound(row, variables));
  const pairs: Pair[] = [];
  for (const pair of problem.pairs) {
    const rows = settledRows(pair, variables);
    if (rows) constraints.push(...rows.filter((row) => !becomesBound(row, variables)));
    else pairs.push(pair);
  }
  return { variables, objective: problem.objective, constraints, pairs };
});

const wholeRange = ({ lower, upper }: Bounded): Bounded => ({
  lower: Math.ceil(lower - 1e-9),
  upper: Math.floor(upper + 1e-9),
});

function becomesBound(row: Constraint, variables: Variable[]): boolean {
  const bare = asScaledVariable(row.body);
  if (!bare || variables[bare.index].integer) return false;
  const own = variables[bare.index];
  const ends = [row.lower, row.upper].map((bound) => (bound - bare.offset) / bare.factor + 0);
  const lower = Math.max(own.lower, Math.min(...ends));
  const upper = Math.min(own.upper, Math.max(...ends));
  // Bounds that cross, if only by rounding, are for the solver to weigh.
  if (lower > upper || row.lower > row.upper) return false;
  variables[bare.index] = { ...own, lower, upper };
  return true;
}

function rangeOf(side: Expression, variables: readonly Variable[]): Bounded {
  if (side.op === 'constant') return { lower: side.value, upper: side.value };
  const bare = asScaledVariable(side);
  if (!bare) return { lower: -Infinity, upper: Infinity };
  const { lower, upper } = variables[bare.index];
  const ends = [lower, upper].map((bound) => bare.factor * bound + bare.offset);
  return { lower: Math.min(...ends), upper: Math.max(...ends) };
}

/** A side this far from 0 is not 0 within any tolerance. */
const CLEAR = 1e-4;

function settledRows({ G, H, lower, upper, ...named }: Pair, variables: readonly Variable[]): Constraint[] | undefined {
  const [g, h] = [rangeOf(G, variables), rangeOf(H, variables)];
  const rows = (lowG: number, highG: number, lowH: number, highH: number) => [
    { ...named, body: G, lower: lowG, upper: highG },
    { ...named, body: H, lower: lowH, upper: highH },
  ];
  if (lower === upper) return rows(lower, upper, -Infinity, Infinity);
  if ((g.lower > lower + CLEAR && g.upper < upper - CLEAR) || (h.lower === 0 && h.upper === 0))
    return rows(lower, upper, 0, 0);
  if (lower > -Infinity && (g.upper <= lower || h.lower > CLEAR)) return rows(lower, lower, 0, Infinity);
  if (upper < Infinity && (g.lower >= upper || h.upper < -CLEAR)) return rows(upper, upper, -Infinity, 0);
  return undefined;
}
