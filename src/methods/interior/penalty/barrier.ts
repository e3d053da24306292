import { Restoration } from '../../../engines/nlp/restoration.ts';
import { primalDualOf } from '../../../engines/nlp/result.ts';
import { startIteration, type Started } from '../../../engines/nlp/start.ts';
import { OBJECTIVE_ROW } from '../../../model/evaluate.ts';
import type { LiftedForm } from '../../../model/forms/lifted.ts';
import type { NonlinearProgram } from '../../../model/programs.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { norm1, normInf, type Vector } from '../../../numerics/vector.ts';

const WIDENING = 1e-10;

/** `settled`: the step is lost in rounding. `stuck`: there is no acceptable step. `infeasible`: the violation has a local minimum. */
export type Progress = 'moved' | 'restoring' | 'settled' | 'stuck' | 'infeasible';

/** How an iterate fares, in the model's own units. */
export interface Reading {
  /** In the lifted form. */
  readonly x: Vector;
  /** x1'x2, and the largest min(x1, x2). */
  readonly products: number;
  readonly gap: number;
  /** The three residuals of (2.7). */
  readonly dual: number;
  readonly centrality: number;
  readonly primal: number;
  /** The sum of the multipliers of the inactive bounds. */
  readonly slackness: number;
  /** The size of the terms in `dual`, and of the model's own gradient. */
  readonly scale: number;
  readonly slope: number;
  /** The estimates (3.6) of each pair's multipliers. */
  readonly sigma: readonly (readonly [number, number])[];
}

/** The barrier problem for (mu, pi), solved a step at a time by the NLP engine's interior-point iteration. */
export class BarrierProblem {
  private restoration?: Restoration;

  /** Without a penalty the products are constraints. Undefined if the model is undefined around x. */
  static begin(form: LiftedForm, x: Vector, mu: number, penalty?: number): BarrierProblem | undefined {
    const program = penalty === undefined ? form.relaxed(0) : form.penalised('l1', penalty);
    widen(program, form);
    const started = startIteration(program, { x }, undefined, 0);
    return started && new BarrierProblem(form, program, started, mu, penalty ?? 0);
  }

  private constructor(
    private readonly form: LiftedForm,
    private readonly program: NonlinearProgram,
    private readonly engine: Started,
    public mu: number,
    public penalty: number,
  ) {
    this.setMu(mu);
  }

  /** The engine scales the objective, so mu is scaled with it. */
  setMu(mu: number): void {
    this.mu = mu;
    this.engine.method.restart(mu * this.engine.form.objectiveScale);
  }

  setPenalty(penalty: number): void {
    const { form, method } = this.engine;
    const { point } = method;
    // (4.5): the bounds' multipliers grow with pi, which leaves the dual residual as it was.
    const x = form.expanded(point.v);
    const partners = new Float64Array(x.length);
    for (const { first, second } of this.form.slack.pairs) [partners[first], partners[second]] = [x[second], x[first]];
    form.bounds.variables.forEach((j, b) => {
      const partner =
        form.bounds.signs[b] > 0 && j < form.layout.variables.length ? partners[form.layout.variables[j]] : 0;
      point.z[b] += form.objectiveScale * (penalty - this.penalty) * Math.max(0, partner);
    });
    this.penalty = penalty;
    this.program.weights.fill(penalty, this.form.productRow, -1);
    point.evaluate();
    point.differentiate();
    this.setMu(this.mu);
  }

  step(): Progress {
    const { form, method } = this.engine;
    const isFeasible = () => form.unscaledViolation(method.point.residuals) <= TOLERANCE.feasibility / 100;
    if (this.restoration) {
      const restoring = this.restoration.advance();
      if (restoring === 'moved') return 'restoring';
      this.restoration = undefined;
      return restoring === 'restored' ? 'moved' : restoring === 'stationary' && !isFeasible() ? 'infeasible' : 'stuck';
    }
    const advance = method.advance();
    if (advance !== 'blocked') return advance === 'moved' && !method.isCreeping ? 'moved' : 'settled';
    if (isFeasible()) return 'stuck';
    this.restoration = new Restoration(form, method);
    return 'restoring';
  }

  /** The last step's primal and dual lengths, and what was added to the diagonal of its Hessian. */
  get lastStep(): { length: number; dualLength: number; shift: number } {
    const { form, method } = this.engine;
    const { length, dualLength } = method.search;
    return { length, dualLength, shift: method.newton.shift / form.objectiveScale };
  }

  read(): Reading {
    const { form, method } = this.engine;
    const { gaps, z, y, gradient, dualResiduals, residuals } = method.point;
    const { objectiveScale } = form;
    const { x, rowDuals, boundDuals } = primalDualOf(form, method.point);
    const { pairs } = this.form.slack;
    let [centrality, slackness] = [0, 0];
    z.forEach((scaled, b) => {
      centrality = Math.max(centrality, Math.abs((gaps[b] * scaled) / objectiveScale - this.mu));
      if (gaps[b] > TOLERANCE.activity) slackness += scaled / objectiveScale;
    });
    return {
      x,
      products: pairs.reduce((total, { first, second }) => total + x[first] * x[second], 0),
      gap: this.form.complementarity(x).residual,
      dual: normInf(dualResiduals) / objectiveScale,
      centrality,
      primal: form.unscaledViolation(residuals),
      slackness,
      scale: Math.max(1, normInf(gradient) / objectiveScale, norm1(y) / (y.length + 1) / objectiveScale),
      slope: Math.max(1, normInf(rowOf(this.form.functions.jacobian(x), OBJECTIVE_ROW).values)),
      sigma: pairs.map(({ first, second }, k) => {
        const weight = this.penalty - rowDuals[this.form.productRow + k];
        return [boundDuals[first] - weight * x[second], boundDuals[second] - weight * x[first]];
      }),
    };
  }
}

/** Gives the feasible set an interior. The sides of the pairs keep their bounds: a large penalty would reward a negative one. */
function widen({ lower, upper, rowLower, rowUpper }: NonlinearProgram, { slack }: LiftedForm): void {
  for (const [from, to] of [
    [lower, upper],
    [rowLower, rowUpper],
  ]) {
    for (let i = 0; i < from.length; i++)
      if (from[i] < to[i]) [from[i], to[i]] = [from[i] - WIDENING, to[i] + WIDENING];
  }
  for (const { first, second } of slack.pairs) lower[first] = lower[second] = 0;
}
