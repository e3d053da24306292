import { filled, type Vector } from '../../numerics/vector.ts';
import { compile } from '../derivatives/compile.ts';
import { constant, difference, product, scaled, variable } from '../expression.ts';
import type { Functions } from '../functions.ts';
import { objectiveWeights } from '../pieces.ts';
import { lowerBounds, oncePerProblem, senseFactor, upperBounds, type Problem } from '../problem.ts';
import type { NonlinearProgram } from '../programs.ts';
import { slackForm, type SlackForm } from './slack.ts';

/** The slack form, compiled once for all its relaxations, penalties and pieces. Integrality is left out of them. */
export const liftedForm = oncePerProblem((problem) => new LiftedForm(problem));

/**
 * Variables: those of the slack form, then a ceiling s on the products, held at 0 except in the l-infinity penalty.
 * Rows: the minimised objective; the slack form's constraints; x[first] x[second] - s for each pair; s.
 */
export class LiftedForm {
  readonly slack: SlackForm;
  readonly functions: Functions;
  /** The row of the first pair's product. */
  readonly productRow: number;
  private readonly ceiling: number;

  constructor(problem: Problem) {
    const { variables, constraints, pairs } = (this.slack = slackForm(problem));
    const s = variable((this.ceiling = variables.length));
    const objective = scaled(senseFactor(problem), problem.objective?.body ?? constant(0));
    const products = pairs.map(({ first, second }) => difference(product(variable(first), variable(second)), s));
    this.functions = compile([objective, ...constraints.map(({ body }) => body), ...products, s], variables.length + 1);
    this.productRow = 1 + constraints.length;
  }

  lift(x: Vector): Vector {
    const lifted = new Float64Array(this.functions.variableCount);
    lifted.set(this.slack.lift(x));
    return lifted;
  }

  restore(lifted: Vector): Vector {
    return this.slack.restore(lifted);
  }

  /** Both members of each pair are nonnegative, and nothing more. Its arrays are new, for the caller to change. */
  withoutPairs(): NonlinearProgram {
    const { functions } = this;
    const { variables, constraints } = this.slack;
    const lower = new Float64Array(functions.variableCount);
    const upper = new Float64Array(functions.variableCount);
    const rowLower = filled(functions.count, -Infinity);
    const rowUpper = filled(functions.count, Infinity);
    lower.set(lowerBounds(variables));
    upper.set(upperBounds(variables));
    rowLower.set(lowerBounds(constraints), 1);
    rowUpper.set(upperBounds(constraints), 1);
    return { functions, weights: objectiveWeights(functions.count), lower, upper, rowLower, rowUpper };
  }

  /** Scholtes' relaxation: every product is at most tau. */
  relaxed(tau: number): NonlinearProgram {
    const program = this.withoutPairs();
    program.rowUpper.fill(tau, this.productRow, -1);
    return program;
  }

  /** The objective plus `weight` times the sum (l1) or the largest (linf) of the products. */
  penalised(norm: 'l1' | 'linf', weight: number): NonlinearProgram {
    const firm = this.slack.pairs.flatMap(({ first, second }) => [first, second]);
    if (norm === 'l1') {
      const program = this.withoutPairs();
      program.weights.fill(weight, this.productRow, -1);
      return { ...program, firm };
    }
    const program = this.relaxed(0);
    program.upper[this.ceiling] = Infinity;
    program.weights[program.weights.length - 1] = weight;
    return { ...program, firm };
  }

  /** One member of each pair is held at 0: the first where `firstIsZero` says so, else the second. */
  branch(firstIsZero: ArrayLike<number | boolean>): NonlinearProgram {
    const program = this.withoutPairs();
    this.slack.pairs.forEach(({ first, second }, k) => (program.upper[firstIsZero[k] ? first : second] = 0));
    return program;
  }

  /** The largest min(x[first], x[second]), and the largest product. */
  complementarity(lifted: Vector): { residual: number; product: number } {
    let [residual, largest] = [0, 0];
    for (const { first, second } of this.slack.pairs) {
      residual = Math.max(residual, Math.abs(Math.min(lifted[first], lifted[second])));
      largest = Math.max(largest, Math.abs(lifted[first] * lifted[second]));
    }
    return { residual, product: largest };
  }
}
