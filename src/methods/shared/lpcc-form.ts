import { splitLinear } from '../../model/derivatives/linear-part.ts';
import { measure, rowLayout } from '../../model/evaluate.ts';
import { constant, scaled, shifted, sum, variable, type Expression } from '../../model/expression.ts';
import { lowerBounds, oncePerProblem, senseFactor, upperBounds } from '../../model/problem.ts';
import type { Constraint, Pair, Problem, Variable } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { fromRows, multiply, multiplyTransposed, type SparseRow } from '../../numerics/sparse.ts';
import { addScaled, dot, type Vector } from '../../numerics/vector.ts';

export const nonnegative = (name: string, upper = Infinity): Variable => ({
  name,
  lower: 0,
  upper,
  start: 0,
  integer: false,
});

export const usualPair = (name: string, G: Expression, H: Expression): Pair => ({
  name,
  G,
  H,
  lower: 0,
  upper: Infinity,
});

export const lpccForm = oncePerProblem((problem) => new LpccForm(problem));

/**
 * An LPCC as an LP and pairs of its variables, numbered as in a tableau: columns, then rows. Unlike in `linearForm`,
 * every pair is 0 <= y perp w >= 0, and each member is a variable of its own, less that variable's lower bound.
 */
export class LpccForm {
  /** The model with only such pairs. A pair with two bounds becomes two, and adds a variable after the model's. */
  readonly problem: Problem;
  readonly program: LinearProgram;
  readonly pairs: readonly (readonly [y: number, w: number])[];
  /** By variable. */
  readonly lower: Vector;
  readonly names: readonly string[];
  private readonly offset: number;
  private readonly twoSided: number[] = [];

  constructor(private readonly model: Problem) {
    const { variables, constraints, pairs, objective } = (this.problem = this.withUsualPairs());
    const n = variables.length;
    const [lower, upper] = [[...lowerBounds(variables)], [...upperBounds(variables)]];
    const names = variables.map(({ name }) => name);
    const rows: SparseRow[] = [];
    function addRow(name: string, body: Expression, low: number, high: number): number {
      const row = linearRow(body);
      rows.push(row);
      lower.push(low - row.offset);
      upper.push(high - row.offset);
      return names.push(name) - 1;
    }
    const taken = new Set<number>();
    function addMember(name: string, body: Expression): number {
      const { indices, values, offset } = linearRow(body);
      const [j] = indices;
      const bare = indices.length === 1 && values[0] === 1 && !taken.has(j) && lower[j] <= -offset;
      if (!bare) return addRow(name, body, 0, Infinity);
      taken.add(j);
      lower[j] = 0 - offset;
      return j;
    }
    for (const row of constraints) addRow(row.name, row.body, row.lower, row.upper);
    this.pairs = pairs.map(({ name, G, H }) => [addMember(`G(${name})`, G), addMember(`H(${name})`, H)]);
    const goal = linearRow(scaled(senseFactor(model), objective?.body ?? constant(0)));
    const cost = new Float64Array(n);
    goal.indices.forEach((j, k) => (cost[j] = goal.values[k]));
    [this.offset, this.names, this.lower] = [goal.offset, names, Float64Array.from(lower)];
    this.program = {
      cost,
      matrix: fromRows(rows, n),
      lower: this.lower.slice(0, n),
      upper: Float64Array.from(upper.slice(0, n)),
      rowLower: this.lower.slice(n),
      rowUpper: Float64Array.from(upper.slice(n)),
    };
  }

  /** Whether its pairs are the model's own, with y as G and w as H, so that a step may speak of them. */
  get keepsPairs(): boolean {
    return this.model.pairs.every(({ lower, upper }) => lower > -Infinity && upper === Infinity);
  }

  /** The minimised objective. */
  value(x: Vector): number {
    return dot(this.program.cost, x) + this.offset;
  }

  /** In the model's own sense. */
  objective(x: Vector): number {
    return senseFactor(this.model) * this.value(x) + 0;
  }

  /** The y and the w of every pair. */
  sides(x: Vector): [y: Vector, w: Vector] {
    const rows = multiply(this.program.matrix, x);
    const level = (v: number) => (v < x.length ? x[v] : rows[v - x.length]) - this.lower[v];
    return [Float64Array.from(this.pairs, ([y]) => level(y)), Float64Array.from(this.pairs, ([, w]) => level(w))];
  }

  /** The sum of weights[v] times variable v, as coefficients of the columns. */
  expand(weights: Vector): Vector {
    const { matrix } = this.program;
    return addScaled(weights.slice(0, matrix.columns), 1, multiplyTransposed(matrix, weights.slice(matrix.columns)));
  }

  lift(x: Vector): Vector {
    const H = measure(this.model, x).values.subarray(rowLayout(this.model).H);
    return Float64Array.from([...x, ...this.twoSided.map((i) => Math.max(0, -H[i]))]);
  }

  restore(point: Vector): Vector {
    return point.slice(0, this.model.variables.length);
  }

  private withUsualPairs(): Problem {
    const variables = [...this.model.variables];
    const constraints: Constraint[] = [...this.model.constraints];
    const pairs: Pair[] = [];
    this.model.pairs.forEach(({ name, G, H, lower, upper }, i) => {
      const [above, below] = [() => shifted(G, -lower), () => sum([G], [-1], upper)];
      if (lower === upper) constraints.push({ name, body: G, lower, upper });
      else if (lower > -Infinity && upper < Infinity) {
        const push = variable(variables.push(nonnegative(`${name}.push`)) - 1);
        this.twoSided.push(i);
        pairs.push(usualPair(`${name}.lower`, above(), sum([H, push])), usualPair(`${name}.upper`, below(), push));
      } else if (lower > -Infinity) pairs.push(usualPair(name, above(), H));
      else if (upper < Infinity) pairs.push(usualPair(name, below(), scaled(-1, H)));
      else constraints.push({ name, body: H, lower: 0, upper: 0 });
    });
    return { variables, objective: this.model.objective, constraints, pairs };
  }
}

/** Each variable once, in order, and none with the coefficient 0. */
function linearRow(body: Expression): { indices: number[]; values: number[]; offset: number } {
  const { indices, values, offset } = splitLinear(body);
  const merged = new Map<number, number>();
  indices.forEach((j, k) => merged.set(j, (merged.get(j) ?? 0) + values[k]));
  const terms = [...merged].filter(([, value]) => value !== 0).sort(([a], [b]) => a - b);
  return { indices: terms.map(([j]) => j), values: terms.map(([, value]) => value), offset };
}
