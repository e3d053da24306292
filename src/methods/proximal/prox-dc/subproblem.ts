import { compile } from '../../../model/derivatives/compile.ts';
import { constant, product, scaled, square, sum, variable, type Expression } from '../../../model/expression.ts';
import { slackForm, type SlackForm, type VariablePair } from '../../../model/forms/slack.ts';
import type { Functions } from '../../../model/functions.ts';
import { lowerBounds, senseFactor, upperBounds, type Problem } from '../../../model/problem.ts';
import type { NonlinearProgram } from '../../../model/programs.ts';
import { multiplyTransposed } from '../../../numerics/sparse.ts';
import { addScaled, filled, type Vector } from '../../../numerics/vector.ts';
import type { ProxDcOptions } from './method.ts';
import { differenceOfConvex } from './split.ts';

/** The first rows: g, h, the sum of the alpha u², the sum of the beta v², and |z|² / 2 in the variables (u, v). */
const [G, H, BOWL, CAP, METRIC, FIRST_CONSTRAINT] = [0, 1, 2, 3, 4, 5];

/** Theorem 6.1: G H = alpha u² - beta v², where H = a u + b v and G = c u - (b c / a) v. */
class Rotation {
  readonly alpha: number;
  readonly beta: number;
  /** u and v as combinations of (G, H). */
  readonly u: readonly [number, number];
  readonly v: readonly [number, number];

  constructor({ a, b, c }: Pick<ProxDcOptions, 'a' | 'b' | 'c'>) {
    [this.alpha, this.beta] = [a * c, (b * b * c) / a];
    this.u = [1 / (2 * c), 1 / (2 * a)];
    this.v = [-a / (2 * b * c), 1 / (2 * b)];
  }

  at(z: Vector, { first, second }: VariablePair): [u: number, v: number] {
    return [this.u[0] * z[first] + this.u[1] * z[second], this.v[0] * z[first] + this.v[1] * z[second]];
  }
}

/**
 * The convex problems of step 1, compiled once. Variables: z, those of the slack form; for the l-infinity penalty also
 * eta, and each pair's last v as a fixed variable. Rows: the five above; the constraints; one for each pair under that
 * penalty; and z and eta themselves, whose weights make up the linear term.
 */
export class Subproblem {
  readonly form: SlackForm;
  readonly rotation: Rotation;
  /** The number of variables in z. */
  readonly size: number;
  private readonly functions: Functions;
  private readonly firstLinear: number;

  constructor(
    problem: Problem,
    private readonly options: ProxDcOptions,
  ) {
    const { variables, constraints, pairs } = (this.form = slackForm(problem));
    const rotation = (this.rotation = new Rotation(options));
    const n = (this.size = variables.length);
    const combined = (weights: readonly number[]) =>
      pairs.map(({ first, second }) => sum([variable(first), variable(second)], weights));
    const [u, v] = [combined(rotation.u), combined(rotation.v)];
    const squares = (terms: Expression[], weight: number) => sum(terms.map(square), filled(terms.length, weight));
    const paired = new Set(pairs.flatMap(({ first, second }) => [first, second]));
    const z = variables.map((_, j) => variable(j));
    const { g, h } = differenceOfConvex(scaled(senseFactor(problem), problem.objective?.body ?? constant(0)));
    const metric = squares([...z.filter((_, j) => !paired.has(j)), ...u, ...v], 1 / 2);
    const tangents = (options.norm === 'linf' ? pairs : []).map((_, k) => {
      const last = variable(n + 1 + k);
      return sum(
        [square(u[k]), product(last, v[k]), square(last), variable(n)],
        [rotation.alpha, -2 * rotation.beta, rotation.beta, -1],
      );
    });
    const rows = [
      g,
      h,
      squares(u, rotation.alpha),
      squares(v, rotation.beta),
      metric,
      ...constraints.map(({ body }) => body),
      ...tangents,
    ];
    this.firstLinear = rows.length;
    this.functions = compile([...rows, ...z, variable(n)], n + 1 + tangents.length);
  }

  /** The minimised objective, and theta. */
  measure(z: Vector): { f: number; theta: number } {
    const values = this.functions.values(this.padded(z));
    const products = this.form.pairs.map(({ first, second }) => z[first] * z[second]);
    const theta = products.reduce(
      (total, each) => (this.options.norm === 'l1' ? total + each : Math.max(total, each)),
      0,
    );
    return { f: values[G] - values[H], theta };
  }

  distance(from: Vector, to: Vector): number {
    return Math.sqrt(2 * this.functions.values(this.padded(addScaled(to, -1, from)))[METRIC]);
  }

  /** z with room for the other variables. */
  padded(z: Vector): Vector {
    const point = new Float64Array(this.functions.variableCount);
    point.set(z);
    return point;
  }

  /** The problem around z. */
  around(z: Vector, gamma: number, tau: number): NonlinearProgram {
    const { functions, form, options, size, firstLinear } = this;
    const summed = options.norm === 'l1' ? gamma : 0;
    // A function less its tangent is the proximal term in its own Hessian: exactly so if it is quadratic.
    const newton = options.proximal === 'newton' ? 1 : 0;
    const weights = new Float64Array(functions.count);
    [weights[G], weights[H], weights[BOWL], weights[CAP], weights[METRIC]] = [newton, 1, newton * summed, summed, tau];
    const tangent = multiplyTransposed(functions.jacobian(this.padded(z)), weights);
    [weights[G], weights[H], weights[BOWL], weights[CAP]] = [1 + newton, 0, (1 + newton) * summed, 0];
    weights.set(
      tangent.subarray(0, size).map((slope) => -slope),
      firstLinear,
    );

    const [lower, upper] = [this.padded(lowerBounds(form.variables)), this.padded(upperBounds(form.variables))];
    const [rowLower, rowUpper] = [filled(functions.count, -Infinity), filled(functions.count, Infinity)];
    rowLower.set(lowerBounds(form.constraints), FIRST_CONSTRAINT);
    rowUpper.set(upperBounds(form.constraints), FIRST_CONSTRAINT);
    if (options.norm === 'linf' && gamma > 0) {
      [weights[firstLinear + size], upper[size]] = [gamma, Infinity];
      rowUpper.fill(0, FIRST_CONSTRAINT + form.constraints.length, firstLinear);
      form.pairs.forEach((pair, k) => (lower[size + 1 + k] = upper[size + 1 + k] = this.rotation.at(z, pair)[1]));
    }
    return { functions, weights, lower, upper, rowLower, rowUpper };
  }
}
