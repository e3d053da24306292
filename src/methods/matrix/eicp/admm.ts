import { isEigenpair } from '../../../analysis/questions/eigen-residual.ts';
import { startOf, type Problem } from '../../../model/problem.ts';
import { eigenpairAt, pointOf, rayleigh, slackOf } from '../../../model/questions/pencil.ts';
import type { Eicp } from '../../../model/questions/question.ts';
import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import { barycentre, ontoSimplex } from '../../../model/questions/simplex.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { allFinite, distanceInf, type Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps, Stop } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { exhibitsIf, LONGEST_LISTED } from '../exhibits.ts';
import { eigenEquations, packed, polished, unpacked, wellScaled } from '../shared/eigen-equations.ts';
import { newton } from '../shared/newton.ts';
import { recognised } from '../shared/recognised.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import type { AdmmOptions } from './method.ts';
import {
  generalSweeps,
  shiftFor,
  sigmaResidual,
  simplexSweeps,
  symmetricSweeps,
  type Sweep,
  type Sweeps,
} from './splitting.ts';

/** The penalties of the restarts, in turn. */
const PENALTIES = [1, 100, 0.1, 20, 500];

export function runAdmm(problem: Problem, options: AdmmOptions, context: Context): Steps {
  const { question } = problem;
  return question?.class === 'EiCP'
    ? findEigenpair(question, options, context)
    : findKktPoint(problem, options, context);
}

export function* findEigenpair(question: Eicp, options: AdmmOptions, context: Context): Steps {
  const { A, B } = question;
  const n = A.length;
  const nu = dense.vectorFrom(n, (i) => dense.leastEntry(A.map((_, j) => A[j][i] * B[i][i] - A[i][i] * B[j][i])));
  const vertex = dense.unitVector(n, dense.argmin(nu.map((entry) => -entry)));
  const at = (x: Vector) => pointOf({ x, lambda: rayleigh(question, x) });
  if (options.preprocess && nu.some((entry) => entry >= 0)) {
    const values = { vertex: vertex.indexOf(1) + 1, lambda: rayleigh(question, vertex) };
    yield {
      kind: 'iterate',
      phase: 'preprocessing',
      say: 'Unit vector {vertex} is already a solution, with λ = {lambda}.',
      values,
      x: at(vertex),
    };
    return { stop: 'converged', x: at(vertex) };
  }

  const given = ontoSimplex(context.start.slice(0, n));
  const start = options.start === 'vertex' ? vertex : allFinite(given) ? given : barycentre(n);
  yield {
    kind: 'iterate',
    phase: 'start',
    say: 'Start with λ = {lambda}.',
    values: { lambda: rayleigh(question, start) },
    x: at(start),
  };
  let outcome = yield* attempt(question, start, options, context);
  const random = seededRandom(1);
  for (let k = 0; k < options.restarts && outcome.stop !== 'converged' && !context.clock.expired(); k++) {
    const rho = PENALTIES[k % PENALTIES.length];
    const x = ontoSimplex(start.map(() => random.uniform() ** (1 + k)));
    context.count('restarts');
    yield {
      kind: 'parameter',
      phase: 'restart',
      say: 'That run failed. Start again elsewhere, with ρ = {rho}.',
      values: { rho },
      x: at(x),
    };
    const iterations = Math.min(options.iterations, 300);
    outcome = yield* attempt(question, x, { ...options, mode: 'hybrid', handover: Infinity, rho, iterations }, context);
  }
  return outcome;
}

function* attempt(question: Eicp, start: Vector, options: AdmmOptions, context: Context): Steps {
  const { scaled, unit } = wellScaled(question);
  const show = (point: Vector): Partial<Step> => {
    const { x, lambda } = unpacked(point);
    return { x: pointOf({ x, lambda: unit * lambda }), values: { lambda: unit * lambda } };
  };
  function* byNewton(x: Vector): Steps<Vector | undefined> {
    const pair = { x, lambda: rayleigh(scaled, x) };
    const settings = { tolerance: 1e-6, lineSearch: options.lineSearch, singular: options.singular };
    const found = yield* newton(
      { ...eigenEquations(scaled), show },
      packed(slackOf(scaled, pair), pair),
      settings,
      context,
    );
    return found && unpacked(found).x;
  }

  let end: { stop: Stop; x?: Vector };
  if (options.mode === 'newton') {
    const x = yield* byNewton(start);
    end = { stop: x ? 'converged' : context.clock.expired() ? 'time-limit' : 'failed', x };
  } else {
    const mu = shiftFor(scaled);
    const say = 'A is not positive definite, so A + μB takes its place, with μ = {mu}.';
    if (mu > 0) yield { kind: 'parameter', phase: 'shift', say, values: { mu: unit * mu } };
    const pencil = { A: mu > 0 ? dense.plus(scaled.A, mu, scaled.B) : scaled.A, B: scaled.B };
    const symmetric = options.symmetry && dense.isSymmetric(question.A) && dense.isSymmetric(question.B);
    const sweeps = (symmetric ? symmetricSweeps : generalSweeps)(pencil, start, options.rho);
    const hybrid = options.mode === 'hybrid' || (options.mode === 'automatic' && !symmetric);
    const view = ({ x, lambda }: Sweep) => ({
      x: pointOf({ x, lambda: unit * (lambda - mu) }),
      lambda: unit * (lambda - mu),
    });
    end = yield* iterate(sweeps, view, options, context, hybrid ? byNewton : undefined);
  }
  const last = end.x ?? start;
  if (end.stop !== 'converged') return { stop: end.stop, x: pointOf({ x: last, lambda: rayleigh(question, last) }) };
  const x = yield* polished(question, last, context);
  return { stop: isEigenpair(question, eigenpairAt(x)) ? 'converged' : 'stalled', x };
}

/** The loop of all three algorithms, with both criteria and the hybrid's switch. */
function* iterate(
  sweeps: Sweeps,
  view: (sweep: Sweep) => { x: Vector; lambda?: number },
  options: AdmmOptions,
  context: Context,
  finisher?: (x: Vector) => Steps<Vector | undefined>,
): Steps<{ stop: Stop; x?: Vector }> {
  let { handover } = options;
  let record = { residual: Infinity, iterations: 0 };
  let [iterations, x]: [number, Vector?] = [0];
  for (const sweep of sweeps) {
    x = sweep.x;
    const residual = sigmaResidual(sweep);
    context.count('iterations');
    context.count('systems', sweep.systems);
    yield sweepStep(sweep, residual, view(sweep));
    if (residual <= options.tolerance) return { stop: 'converged', x };
    if (residual < 0.9 * record.residual) record = { residual, iterations };
    const oscillates = iterations - record.iterations >= options.patience;
    // Criterion 2 alone can fire far from a solution, while y is still on its way.
    const stalled = oscillates || Math.max(sweep.change, sweep.changeInY) <= options.stall;
    const spent = ++iterations >= options.iterations;
    if (finisher && (residual <= handover || stalled || spent)) {
      const finished = yield* finisher(x);
      if (finished) return { stop: 'converged', x: finished };
      handover = (handover < Infinity ? handover : residual) / 10;
    }
    if (stalled) return { stop: 'stalled', x };
    if (spent) return { stop: 'iteration-limit', x };
    if (context.clock.expired()) return { stop: 'time-limit', x };
  }
  return { stop: 'failed', x };
}

function sweepStep(sweep: Sweep, residual: number, { x, lambda }: { x: Vector; lambda?: number }): Step {
  const { free, systems, change, gaps, sigma } = sweep;
  const set = sigma.length <= LONGEST_LISTED && { F: `{${free.map((i) => i + 1).join(', ')}}` };
  return {
    kind: 'iterate',
    phase: 'ADMM',
    watch: ['residual', 'change'],
    say: `${lambda === undefined ? 'The' : 'λ = {lambda}, and the'} residual is {residual}, with {free} of the variables free.`,
    values: { ...(lambda !== undefined && { lambda }), residual, change, free: free.length, ...set, systems, ...gaps },
    x,
    exhibits: exhibitsIf(sigma.length, () => [
      { kind: 'bars', title: 'At a solution each pair has a zero', series: { x: sweep.x, σ: sigma } },
    ]),
  };
}

/** Algorithm 3. It makes no global claim. */
function* findKktPoint(problem: Problem, options: AdmmOptions, context: Context): Steps<Outcome> {
  const { Q, scales } = recognised(standardQpOf(problem));
  const inModel = (y: Vector) => y.map((entry, j) => entry * scales[j]);
  const given = ontoSimplex(context.start.map((entry, j) => entry / scales[j]));
  const moved = allFinite(given) && distanceInf(context.start, startOf(problem)) > 0;
  const sweeps = simplexSweeps(Q, moved ? given : undefined, options.rho);
  const { stop, x } = yield* iterate(sweeps, (sweep) => ({ x: inModel(sweep.x) }), options, context);
  if (!x || stop !== 'converged') return { stop, x: x && inModel(x) };
  const exact = inModel(descendOnSimplex(Q, x));
  yield {
    kind: 'iterate',
    phase: 'polish',
    say: 'Polished to a stationary point, which need not be the global minimum.',
    x: exact,
  };
  return { stop, x: exact };
}
