import { isSolved, type NlpResult, type NlpStart } from '../../engines/nlp/nlp.ts';
import { liftedForm, type LiftedForm } from '../../model/forms/lifted.ts';
import type { Problem } from '../../model/problem.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Context, Steps } from '../method.ts';
import { nlp, NLP_ENDINGS } from '../shared/nlp.ts';
import type { Step } from '../steps.ts';

/** Scholtes' regularisation, or a penalty on the sum or the largest of the products. */
export type Relaxation = 'reg' | 'l1' | 'linf';

export const relaxedProgram = (form: LiftedForm, relaxation: Relaxation, tau: number): NonlinearProgram =>
  relaxation === 'reg' ? form.relaxed(tau) : form.penalised(relaxation, 1 / tau);

const PROBLEMS: Readonly<Record<Relaxation, string>> = {
  reg: 'With every product G·H allowed up to τ = {tau}, the NLP',
  l1: 'With the sum of the products G·H weighted by 1/τ = {penalty}, the NLP',
  linf: 'With the largest product G·H weighted by 1/τ = {penalty}, the NLP',
};

const hasMoved = ({ status }: NlpResult) => status !== 'diverged' && status !== 'failed';

export function relaxedStep(form: LiftedForm, relaxation: Relaxation, tau: number, result: NlpResult): Step {
  const { residual, product } = form.complementarity(result.x);
  const ending = isSolved(result) ? '; the pairs are off by {residual}, with products up to {product}.' : '.';
  return {
    kind: 'parameter',
    say: `${PROBLEMS[relaxation]} ${NLP_ENDINGS[result.status]}${ending}`,
    values: {
      tau,
      ...(relaxation !== 'reg' && { penalty: 1 / tau }),
      residual,
      product,
      nlpIterations: result.iterations,
    },
    x: hasMoved(result) ? form.restore(result.x) : undefined,
    relaxation: relaxation === 'reg' ? tau : undefined,
    productPenalty: relaxation === 'l1' ? 1 / tau : undefined,
  };
}

/** A sequence of relaxed problems, each started from the last one that was solved. */
export class Homotopy {
  readonly form: LiftedForm;
  /** In the lifted form. */
  last: NlpStart;

  constructor(
    private readonly problem: Problem,
    private readonly relaxation: Relaxation,
    private readonly context: Context,
    private readonly phase?: string,
  ) {
    this.form = liftedForm(problem);
    this.last = { x: this.form.lift(context.start) };
  }

  *solve(tau: number): Steps<NlpResult> {
    const { form, relaxation, context, phase } = this;
    const program = relaxedProgram(form, relaxation, tau);
    const result = yield* nlp(program, this.last, context, { tolerance: clamp(tau * tau, 1e-13, 1e-9) });
    context.count('iterations');
    // A penalty problem can be unbounded although the model is not: the next one starts from the point before.
    if (hasMoved(result)) this.last = isSolved(result) ? result : { x: result.x };
    const multipliers = isSolved(result) ? this.pairMultipliers(program, result) : undefined;
    yield { ...relaxedStep(form, relaxation, tau, result), phase, multipliers };
    return result;
  }

  /** nu = a - delta H and xi = b - delta G, where a and b belong to the bounds and delta to the product. */
  private pairMultipliers({ weights }: NonlinearProgram, { x, rowDuals, boundDuals }: NlpResult): Step['multipliers'] {
    const count = this.problem.pairs.length;
    const [nu, xi, nearest] = [0, 0, Infinity].map((value) => new Float64Array(count).fill(value));
    this.form.slack.pairs.forEach(({ first, second, pair }, k) => {
      if (x[first] >= nearest[pair]) return;
      const delta = weights[this.form.productRow + k] - rowDuals[this.form.productRow + k];
      nearest[pair] = x[first];
      nu[pair] = boundDuals[first] - delta * x[second];
      xi[pair] = boundDuals[second] - delta * x[first];
    });
    return { nu, xi };
  }
}
