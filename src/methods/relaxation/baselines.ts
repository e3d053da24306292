import { isSolved } from '../../engines/nlp/nlp.ts';
import type { Problem } from '../../model/problem.ts';
import type { Context, Outcome, Steps, Stop } from '../method.ts';
import type { OptionsOf } from '../options.ts';
import { NLP_ENDINGS } from '../shared/nlp.ts';
import { startStep } from '../shared/start.ts';
import { identifyAndTest } from './identify.ts';
import type { HOMOTOPY_OPTIONS } from './method.ts';
import { Homotopy, type Relaxation } from './relaxed-problem.ts';

type Options = OptionsOf<typeof HOMOTOPY_OPTIONS>;

/** The pairs must be this close before their zero members can be told from the rest. */
const IDENTIFIABLE = 1e-4;

export function* followRelaxation(problem: Problem, relaxation: Relaxation, options: Options, context: Context): Steps {
  const homotopy = new Homotopy(problem, relaxation, context);
  const { form } = homotopy;
  function* end(stop: Stop, message?: string): Steps {
    let { x } = homotopy.last;
    if (options.identify && form.complementarity(x).residual <= IDENTIFIABLE)
      x = yield* identifyAndTest(form, x, context);
    return { stop, x: form.restore(x), message };
  }

  yield startStep(context);
  for (let k = 0, tau = options.tau; k < options.solves; k++, tau *= options.factor) {
    const result = yield* homotopy.solve(tau);
    if (result.status === 'time-limit') return { stop: 'time-limit', x: form.restore(result.x) };
    if (result.status === 'locally-infeasible')
      return { stop: 'converged', x: form.restore(result.x), infeasible: 'locally' };
    const { residual, product } = form.complementarity(result.x);
    if (isSolved(result) && (options.test === 'min' ? residual : product) < options.tolerance)
      return yield* end('converged');
  }
  return yield* end('iteration-limit', `The pairs were not within ${options.tolerance} after ${options.solves} NLPs.`);
}

/** The pairs written as G H <= 0, solved once. */
export function* solveDirectly(problem: Problem, { identify }: { identify: boolean }, context: Context): Steps {
  const homotopy = new Homotopy(problem, 'reg', context);
  const { form } = homotopy;
  yield startStep(context);
  const result = yield* homotopy.solve(0);
  const outcome: Outcome = {
    stop: 'failed',
    x: form.restore(homotopy.last.x),
    message: `The NLP ${NLP_ENDINGS[result.status]}.`,
  };
  if (result.status === 'time-limit' || result.status === 'iteration-limit') return { ...outcome, stop: result.status };
  if (result.status === 'locally-infeasible') return { ...outcome, stop: 'converged', infeasible: 'locally' };
  if (!isSolved(result)) return outcome;
  const close = identify && form.complementarity(result.x).residual <= IDENTIFIABLE;
  return { stop: 'converged', x: form.restore(close ? yield* identifyAndTest(form, result.x, context) : result.x) };
}
