import { isSolved, type NlpOptions, type NlpResult, type NlpStart } from '../../engines/nlp/nlp.ts';
import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import type { Work } from '../../numerics/clock.ts';
import { clamp } from '../../numerics/vector.ts';
import type { Steps } from '../method.ts';
import { relaxedProgram, relaxedStep, type Relaxation } from '../relaxation/relaxed-problem.ts';
import type { Candidate, Search } from './search.ts';

/** A way from any start to a feasible piece: relaxed problems under a tau that falls from this one. */
export interface Route {
  readonly relaxation: Relaxation;
  readonly tau: number;
}

/** The l1 penalty is the quickest; each of the others succeeds somewhere that it fails. */
export const ROUTES: readonly Route[] = [
  { relaxation: 'l1', tau: 1 },
  { relaxation: 'reg', tau: 1 },
  { relaxation: 'l1', tau: 0.01 },
  { relaxation: 'linf', tau: 1 },
];

const LEAST_TAU = 1e-13;
/** With every pair this close, the nearest piece is worth a try. */
const NEAR = 1e-3;
const CLEAR = 1e-7;
const SHARPER = { barrier: 1e-10, tolerance: 1e-8, complementarity: 1e-14, iterationLimit: 15 };
const PIECE = { barrier: 1e-6, iterationLimit: 60, patience: 20 };
/** Far above what the barrier leaves of a product whose least value is 0. */
const REAL_PRODUCT = 1e-9;
const FAILURES = 3;
/** A penalty this heavy that no longer lowers the products has reached their local minimum. */
const HEAVY = 1e5;

/** Follows a route until the nearest piece has a feasible point, or it comes to a dead end. */
export function* approach(search: Search, route: Route, start: NlpStart): Steps<Candidate | undefined> {
  const { form, context } = search;
  const { relaxation } = route;
  let [last, tried, failures, lastResidual, lastProduct] = [start, '', 0, 0, Infinity];
  const first = relaxation === 'reg' ? route.tau : route.tau / search.scales.penalty;
  for (let tau = first; tau >= LEAST_TAU && failures < FAILURES && !search.isOver; tau /= 10) {
    const result = yield* solveRelaxed(search, relaxation, tau, last);
    context.count('iterations');
    yield { ...relaxedStep(form, relaxation, tau, result), phase: 'approach' };
    const reached = search.candidate({ x: result.x });
    if (result.status === 'locally-infeasible') {
      if (!reached) search.noteDeadEnd(result.x);
      return reached;
    }
    if (result.status === 'diverged' || result.status === 'failed') {
      // A light penalty can be unbounded although the model is not.
      if (result.status === 'failed' || 1 / tau > HEAVY) failures++;
      continue;
    }
    if (!isSolved(result)) failures++;
    // A tighter relaxation only costs more.
    else if (result.objective >= search.cutoff) return undefined;
    else search.extend();
    last = isSolved(result) ? result : { x: result.x };
    const { residual, product } = form.complementarity(result.x);
    const zeros = search.zerosAt(result.x);
    // A penalty that has only just brought the pairs near is often one step short of being exact, and of the best piece.
    const isEarly = relaxation === 'l1' && isSolved(result) && !reached && lastResidual > NEAR && tau / 10 >= LEAST_TAU;
    if (residual <= NEAR && !isEarly && zeros.join('') !== tried) {
      tried = zeros.join('');
      const candidate = yield* search.minimiseOn(zeros, last, PIECE);
      if (candidate) return candidate;
    }
    if (reached) return reached;
    if (relaxation !== 'reg' && isSolved(result) && 1 / tau > HEAVY && product > 0.99 * lastProduct)
      return yield* withoutObjective(search, result);
    [lastResidual, lastProduct] = [residual, product];
  }
  return undefined;
}

/** The barrier keeps both members of a nearly biactive pair off 0. A few more steps show which of them belongs there. */
function* solveRelaxed(search: Search, relaxation: Relaxation, tau: number, start: NlpStart): Work<NlpResult> {
  const program = relaxedProgram(search.form, relaxation, tau);
  const result = yield* search.solve(program, start, settings(relaxation, tau, start));
  const { residual } = search.form.complementarity(result.x);
  if (relaxation === 'reg' || !isSolved(result) || residual > NEAR || residual <= CLEAR) return result;
  const sharper = yield* search.solve(program, result, SHARPER);
  return isSolved(sharper) ? sharper : result;
}

/** Minimises the products alone. That ends at a feasible piece, or at a stationary point of the pairs' violation. */
function* withoutObjective(search: Search, { x }: NlpResult): Work<Candidate | undefined> {
  const { form } = search;
  const program = form.penalised('l1', 1);
  program.weights[OBJECTIVE_ROW] = 0;
  const result = yield* search.solve(program, { x }, { complementarity: 1e-13, iterationLimit: 300 });
  const { residual, product } = form.complementarity(result.x);
  const found =
    residual <= NEAR ? yield* search.minimiseOn(search.zerosAt(result.x), { x: result.x }, PIECE) : undefined;
  const reached = found ?? search.candidate({ x: result.x });
  if (!reached && isSolved(result) && product > REAL_PRODUCT) search.noteDeadEnd(result.x);
  return reached;
}

/** Only the piece is solved to full accuracy. */
function settings(relaxation: Relaxation, tau: number, { rowDuals }: NlpStart): NlpOptions {
  const [barrier, tolerance] =
    relaxation === 'reg' ? [clamp(tau / 100, 1e-9, 1e-3), clamp(tau / 100, 1e-10, 1e-6)] : [1e-3, 1e-8];
  return { barrier: rowDuals && barrier, tolerance, iterationLimit: 300 };
}
