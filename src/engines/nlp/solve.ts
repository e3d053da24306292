import type { NonlinearProgram } from '../../model/programs.ts';
import { UNLIMITED, type Work } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, normInf, type Vector } from '../../numerics/vector.ts';
import { AdaptiveBarrier } from './barrier.ts';
import { isFixed } from './layout.ts';
import type { NlpOptions, NlpResult, NlpStart, NlpStatus } from './nlp.ts';
import { Restoration } from './restoration.ts';
import { primalDualOf, resultAt, rowViolation, withoutDuals } from './result.ts';
import { Stall } from './stall.ts';
import type { StandardForm } from './standard-form.ts';
import { startIteration } from './start.ts';
import { Termination } from './termination.ts';

/** After a stall a small gain would only lead back to it. */
const THOROUGH = 1e-2;

/** A local solution by a primal-dual interior-point method. It yields once an iteration, and never throws. */
export function* solveNlp(program: NonlinearProgram, start: NlpStart, options: NlpOptions = {}): Work<NlpResult> {
  const { clock = UNLIMITED, tolerance = 1e-9, complementarity = tolerance, iterationLimit = 1000 } = options;
  const { patience = Infinity } = options;
  const unmoved = (status: NlpStatus) =>
    resultAt(program, withoutDuals(program, withinBounds(program, start.x)), status, 0);
  if (hasCrossedBounds(program)) return unmoved('locally-infeasible');
  const started = startIteration(program, start, options.barrier, Math.min(1e-10, tolerance / 10));
  if (!started) return unmoved('failed');
  const { form, method } = started;
  const { point } = method;
  if (violatesConstantRow(form, point.v)) return unmoved('locally-infeasible');

  const barrier = new AdaptiveBarrier(method, complementarity / 11);
  const termination = new Termination(form, tolerance, complementarity);
  const stall = new Stall(form);
  let restoration: Restoration | undefined;
  let status = termination.check(point);
  let iterations = 0;
  let limit = Math.min(iterationLimit, patience);
  while (!status && iterations < limit && !clock.expired()) {
    iterations++;
    if (restoration) {
      const restoring = restoration.advance();
      if (restoring === 'restored') restoration = undefined;
      else if (restoring !== 'moved') {
        const infeasible = form.unscaledViolation(point.residuals) > TOLERANCE.feasibility;
        status = restoring === 'stationary' && infeasible ? 'locally-infeasible' : 'failed';
      }
    } else {
      const advance = barrier.advance();
      status = termination.check(point);
      if (termination.hasProgressed) limit = Math.min(iterationLimit, iterations + patience);
      if (!status && advance !== 'moved') {
        if (advance === 'tiny' || termination.best || normInf(point.residuals) <= 1e-2 * tolerance) status = 'failed';
        else restoration = new Restoration(form, method);
      } else if (!status && !termination.best && stall.isSeenAt(point)) {
        restoration = new Restoration(form, method, THOROUGH);
      }
    }
    yield;
  }
  status ??= iterations < limit ? 'time-limit' : 'iteration-limit';
  const { best } = termination;
  if (best && status !== 'optimal') return resultAt(program, primalDualOf(form, best), 'acceptable', iterations);
  return resultAt(program, primalDualOf(form, point), status, iterations);
}

const withinBounds = ({ lower, upper }: NonlinearProgram, x: Vector): Vector =>
  lower.map((bound, j) => clamp(Number.isFinite(x[j]) ? x[j] : 0, bound, upper[j]));

function hasCrossedBounds({ lower, upper, rowLower, rowUpper }: NonlinearProgram): boolean {
  const crossed = (from: number, to: number) =>
    from === Infinity || to === -Infinity || !(from <= to || isFixed(to, from));
  return lower.some((bound, j) => crossed(bound, upper[j])) || rowLower.some((bound, i) => crossed(bound, rowUpper[i]));
}

function violatesConstantRow(form: StandardForm, v: Vector): boolean {
  const { program, layout } = form;
  const violations = program.functions.values(form.expanded(v)).map((value, i) => rowViolation(program, i, value));
  for (const row of layout.rows) violations[row] = 0;
  return normInf(violations) > TOLERANCE.feasibility;
}
