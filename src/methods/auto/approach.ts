import { isSolved, type NlpOptions, type NlpStart } from '../../engines/nlp/nlp.ts';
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
const FAILURES = 3;
/** A penalty this heavy that no longer lowers the products has reached their local minimum. */
const HEAVY = 1e5;

/** Follows a route until the nearest piece has a feasible point. */
export function* approach(
  search: Search,
  route: Route,
  start: NlpStart,
): Steps<Candidate | 'locally-infeasible' | undefined> {
  const { form, context } = search;
  const { relaxation } = route;
  let [last, tried, failures, lastProduct] = [start, '', 0, Infinity];
  for (let tau = route.tau; tau >= LEAST_TAU && failures < FAILURES && !search.isOver; tau /= 10) {
    const result = yield* search.solve(relaxedProgram(form, relaxation, tau), last, settings(relaxation, tau, last));
    context.count('iterations');
    yield { ...relaxedStep(form, relaxation, tau, result), phase: 'approach' };
    const reached = search.candidate({ x: result.x });
    if (result.status === 'locally-infeasible') return reached ?? 'locally-infeasible';
    if (result.status === 'diverged' || result.status === 'failed') {
      // A light penalty can be unbounded although the model is not.
      if (result.status === 'failed' || 1 / tau > HEAVY) failures++;
      continue;
    }
    if (!isSolved(result)) failures++;
    last = isSolved(result) ? result : { x: result.x };
    const { residual, product } = form.complementarity(result.x);
    const zeros = search.zerosAt(result.x);
    if (residual <= NEAR && zeros.join('') !== tried) {
      tried = zeros.join('');
      const candidate = yield* search.minimiseOn(zeros, last, { barrier: 1e-6, iterationLimit: 60 });
      if (candidate) return candidate;
    }
    if (reached) return reached;
    if (relaxation !== 'reg' && isSolved(result) && 1 / tau > HEAVY && product > 0.99 * lastProduct)
      return 'locally-infeasible';
    lastProduct = product;
  }
  return undefined;
}

/** Only the piece is solved to full accuracy. */
function settings(relaxation: Relaxation, tau: number, { rowDuals }: NlpStart): NlpOptions {
  const [barrier, tolerance] =
    relaxation === 'reg' ? [clamp(tau / 100, 1e-9, 1e-3), clamp(tau / 100, 1e-10, 1e-6)] : [1e-3, 1e-8];
  return { barrier: rowDuals && barrier, tolerance, iterationLimit: 300 };
}
