import { measure, OBJECTIVE_ROW, problemFunctions } from '../../../model/evaluate.ts';
import { liftedForm } from '../../../model/forms/lifted.ts';
import type { Problem } from '../../../model/problem.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { Divergence } from '../../shared/divergence.ts';
import type { Step } from '../../steps.ts';
import { BarrierProblem, type Progress, type Reading } from './barrier.ts';
import type { InteriorPenaltyOptions as Options } from './method.ts';
import { stepOf, thresholdOf } from './narration.ts';

const PENALTY = { factor: 10, most: 1e12 };
const LEAST_MU = 1e-18;
/** The share of a sum's terms that rounding leaves in it. */
const ROUNDING = 1e-10;

/** Figures 3 and 4 of Leyffer, López-Calva and Nocedal 2005. */
export function* run(problem: Problem, options: Options, context: Context): Steps {
  const form = liftedForm(problem);
  const barrier = BarrierProblem.begin(
    form,
    form.lift(context.start),
    options.mu,
    firstPenalty(problem, options, context),
  );
  if (!barrier)
    return { stop: 'failed', message: 'The model is undefined inside its bounds near the start. Start elsewhere.' };
  const { update, tolerance } = options;
  const divergence = new Divergence(problem, context);
  let at = barrier.read();
  let [k, j] = [1, 0];
  let history: number[] = [];
  const allowed = () => Math.max(barrier.mu ** options.gamma, tolerance);
  const tell = (event: Parameters<typeof stepOf>[0], more?: Step['values']) =>
    stepOf(event, problem, barrier, at, { k, j, allowed: allowed(), ...more });
  const end = (stop: Outcome['stop'], message?: string): Outcome => ({ stop, x: form.restore(at.x), message });
  yield tell(update === 'nlp' ? 'startWithoutPenalty' : 'start');

  for (let steps = 0; steps < options.iterations; steps++) {
    if (context.clock.expired()) return end('time-limit');
    const progress = barrier.step();
    at = barrier.read();
    j++;
    context.count('iterations');
    const wanted = history.length === options.memory ? options.eta * Math.max(...history) : undefined;
    const { lastStep } = barrier;
    yield tell(progress === 'restoring' ? progress : lastStep.shift > 0 ? 'shiftedStep' : 'step', {
      ...lastStep,
      ...(wanted !== undefined && { wanted }),
    });
    if (progress === 'infeasible') return { ...end('converged'), infeasible: 'locally' };
    const escape = divergence.check(form.restore(at.x));
    if (escape?.ray) return escape;
    if (escape) {
      yield tell('diverged');
      return end(
        'stalled',
        `The iterates run off to infinity with π = ${formatNumber(barrier.penalty)}. The penalty problem may be unbounded, which the model need not be.`,
      );
    }
    if (progress === 'restoring') continue;

    const isSolved = solvesBarrierProblem(at, barrier.mu, progress);
    const isLagging = update === 'dynamic' && wanted !== undefined && at.products > wanted;
    history = [...history, at.products].slice(-options.memory);
    if (at.gap > allowed() && (isLagging || (isSolved && (update === 'dynamic' || update === 'classic')))) {
      if (barrier.penalty >= PENALTY.most) {
        return end(
          'stalled',
          'The penalty diverges, and the pairs still do not hold. That does not prove the model infeasible.',
        );
      }
      barrier.setPenalty(PENALTY.factor * barrier.penalty);
      history = [];
      yield isLagging ? tell('raisedAfterStep', { wanted }) : tell('raisedAfterSolve');
    } else if (isSolved) {
      if (solvesModel(at, barrier.mu, tolerance)) {
        // The engine leaves out fixed variables, and rows that hold no others.
        if (measure(problem, form.restore(at.x)).violation > Math.max(10 * tolerance, TOLERANCE.feasibility)) {
          return { ...end('converged'), infeasible: 'locally' };
        }
        yield update === 'nlp' ? tell('endWithoutPenalty') : tell('end', { threshold: thresholdOf(problem, at) });
        return end('converged');
      }
      if (barrier.mu <= LEAST_MU)
        return end('stalled', `The barrier has vanished, with the pairs off by ${formatNumber(at.gap, 3)}.`);
      const nextMu = Math.max(
        LEAST_MU,
        Math.min(0.2 * barrier.mu, options.barrier === 'superlinear' ? barrier.mu ** 1.5 : Infinity),
      );
      yield tell('solved', { nextMu });
      barrier.setMu(nextMu);
      [k, j] = [k + 1, 0];
    } else if (progress === 'stuck') {
      return end('stalled', 'The line search finds no acceptable step.');
    }
  }
  return end('iteration-limit');
}

function firstPenalty(problem: Problem, options: Options, { start }: Context): number | undefined {
  if (options.update === 'nlp') return undefined;
  if (options.update === 'fixed') return options.fixedPenalty;
  const slope =
    options.first === 'gradient' ? normInf(rowOf(problemFunctions(problem).jacobian(start), OBJECTIVE_ROW).values) : 0;
  return Number.isFinite(slope) ? Math.max(options.penalty, slope) : options.penalty;
}

/** (2.7), as far as rounding allows. */
function solvesBarrierProblem(
  { x, dual, centrality, primal, scale }: Reading,
  mu: number,
  progress: Progress,
): boolean {
  const slack = progress === 'moved' ? ROUNDING : 1e4 * ROUNDING;
  return (
    dual <= Math.max(mu, slack * scale) &&
    primal <= Math.max(mu, slack * Math.max(1, normInf(x))) &&
    centrality <= Math.max(mu, progress === 'moved' ? 0 : slack)
  );
}

/** The paper gives no final test. The inactive bounds get a tighter one, as their rows may be steep. */
const solvesModel = ({ gap, primal, dual, slackness, slope }: Reading, mu: number, tolerance: number): boolean =>
  Math.max(gap, primal) <= tolerance &&
  (Math.max(dual, 20 * slackness) <= tolerance * slope || mu <= (tolerance / 10) ** 2);
