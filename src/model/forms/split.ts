import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { compile } from '../derivatives/compile.ts';
import { asScaledVariable, splitLinear } from '../derivatives/linear-part.ts';
import { constant, scaled, shifted, sum, variable, type Expression } from '../expression.ts';
import { presolved } from '../presolve.ts';
import { oncePerProblem, senseFactor, type Constraint, type Pair, type Problem } from '../problem.ts';
import { substituted } from './substitute.ts';

export interface NamedRow {
  readonly name: string;
  readonly body: Expression;
}

/**
 * min objective  s.t.  equations = 0, inequalities >= 0, 0 <= G perp H >= 0, over free variables and without slacks.
 * Fixed variables are gone, and so are bounds that repeat a pair's side: both would make the gradients dependent.
 * A pair with two bounds is split in two, at the cost of one more variable.
 */
export interface SplitForm {
  readonly size: number;
  readonly objective: Expression;
  readonly equations: readonly NamedRow[];
  readonly inequalities: readonly NamedRow[];
  readonly pairs: readonly Pick<Pair, 'name' | 'G' | 'H'>[];
  lift(x: Vector): Vector;
  restore(point: Vector): Vector;
}

export const splitForm = oncePerProblem((problem): SplitForm => {
  const { reduced, kept, values } = withoutFixedVariables(problem);
  const rows = new RowBuilder(kept.length);
  for (const pair of reduced.pairs) rows.addPair(pair);
  for (const row of reduced.constraints) rows.addRange(row);
  reduced.variables.forEach((bounds, j) => rows.addRange({ ...bounds, body: variable(j) }));
  const { equations, inequalities, pairs, splitSides } = rows;
  const size = kept.length + splitSides.length;
  return {
    size,
    objective: scaled(senseFactor(problem), reduced.objective?.body ?? constant(0)),
    equations,
    inequalities,
    pairs,
    lift(x) {
      const point = new Float64Array(size);
      kept.forEach((j, k) => (point[k] = x[j]));
      if (splitSides.length === 0) return point;
      const sides = compile(splitSides, size).values(point);
      sides.forEach((side, k) => (point[kept.length + k] = clamp(-side || 0, 0, 1e20)));
      return point;
    },
    restore(point) {
      const x = values.slice();
      kept.forEach((j, k) => (x[j] = point[k]));
      return x;
    },
  };
});

/** Fixing a variable can turn a row into a bound that fixes another. So many rounds of that are followed. */
const ROUNDS = 8;

function withoutFixedVariables(problem: Problem) {
  let current = presolved(problem);
  const fixed = ({ variables }: Problem) => variables.filter(({ lower, upper }) => lower === upper).length;
  for (let round = 0, known = 0; round < ROUNDS && fixed(current) > known; round++) {
    const { variables } = current;
    known = fixed(current);
    const value = (j: number) =>
      variables[j].lower === variables[j].upper ? constant(variables[j].lower) : variable(j);
    current = presolved({ variables, ...substituted(current, value) });
  }
  const { variables } = current;
  const kept = [...variables.keys()].filter((j) => variables[j].lower !== variables[j].upper);
  if (kept.length === 0) kept.push(0);
  const images = variables.map(({ lower }) => constant(lower));
  kept.forEach((j, k) => (images[j] = variable(k)));
  const rest = kept.length < variables.length ? substituted(current, (j) => images[j]) : current;
  const reduced: Problem = { ...rest, variables: kept.map((j) => variables[j]) };
  return { reduced, kept, values: Float64Array.from(variables, ({ lower }) => lower) };
}

/** The same for two ways of writing one bound on one variable. */
function boundKey(side: Expression): string | undefined {
  const bare = asScaledVariable(side);
  return bare && `${bare.index} ${Math.sign(bare.factor)} ${bare.offset / bare.factor}`;
}

/** The value of a constant, or of a linear row whose terms cancel, as a[i] - a[1] does for i = 1. */
function constantValue(body: Expression): number | undefined {
  if (body.degree > 1) return undefined;
  const { offset, indices, values } = splitLinear(body);
  const totals = new Map<number, number>();
  indices.forEach((j, k) => totals.set(j, (totals.get(j) ?? 0) + values[k]));
  return [...totals.values()].every((total) => total === 0) ? offset : undefined;
}

class RowBuilder {
  readonly equations: NamedRow[] = [];
  readonly inequalities: NamedRow[] = [];
  readonly pairs: Pick<Pair, 'name' | 'G' | 'H'>[] = [];
  /** The H of each pair with two bounds. Its new variable is max(0, -H). */
  readonly splitSides: Expression[] = [];
  private readonly impliedBounds = new Set<string | undefined>();

  constructor(private readonly ownVariables: number) {}

  addPair({ name, G, H, lower, upper }: Pair): void {
    const [above, below] = [shifted(G, -lower), sum([G], [-1], upper)];
    if (lower > -Infinity && upper < Infinity) {
      const push = variable(this.ownVariables + this.splitSides.push(H) - 1);
      this.addUsualPair(`${name}.lower`, above, sum([H, push]));
      this.addUsualPair(`${name}.upper`, below, push);
    } else if (lower > -Infinity) this.addUsualPair(name, above, H);
    else if (upper < Infinity) this.addUsualPair(name, below, scaled(-1, H));
    else this.equations.push({ name, body: H });
  }

  addRange({ name, body, lower, upper }: Constraint): void {
    const value = constantValue(body);
    if (value !== undefined && value >= lower - TOLERANCE.lp && value <= upper + TOLERANCE.lp) return;
    if (lower === upper) return void this.equations.push({ name, body: shifted(body, -lower) });
    if (lower > -Infinity) this.addInequality(`${name} ≥ ${lower}`, shifted(body, -lower));
    if (upper < Infinity) this.addInequality(`${name} ≤ ${upper}`, sum([body], [-1], upper));
  }

  private addUsualPair(name: string, G: Expression, H: Expression): void {
    this.pairs.push({ name, G, H });
    this.impliedBounds.add(boundKey(G)).add(boundKey(H));
  }

  private addInequality(name: string, body: Expression): void {
    const key = boundKey(body);
    if (key === undefined || !this.impliedBounds.has(key)) this.inequalities.push({ name, body });
  }
}
