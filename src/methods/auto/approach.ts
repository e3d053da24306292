import { isSolved, type NlpStart } from '../../engines/nlp/nlp.ts';
import type { Steps } from '../method.ts';
import { relaxedProgram, relaxedStep, type Relaxation } from '../relaxation/relaxed-problem.ts';
import type { Candidate, Search } from './search.ts';
import { A } from './tune.ts';

/** A way from any start to a feasible piece: relaxed problems under a falling tau. */
export interface Route {
  readonly relaxation: Relaxation;
  readonly tau: number;
  readonly factor: number;
}

const LEAST_TAU = 1e-13;

/** Follows a route until the nearest piece has a feasible point. */
export function* approach(
  search: Search,
  route: Route,
  start: NlpStart,
): Steps<Candidate | 'locally-infeasible' | undefined> {
  const { form, context } = search;
  const { relaxation } = route;
  let last = start;
  let tried = '';
  let failures = 0;
  for (let tau = route.tau; tau >= LEAST_TAU && failures < 3 && !search.isOver; tau *= route.factor) {
    const barrier = last.rowDuals && (relaxation === 'reg' ? Math.min(1e-3, Math.max(1e-9, A.mu * tau)) : 1e-3);
    const tolerance = relaxation === 'reg' ? Math.min(A.tol, Math.max(1e-10, 0.01 * tau)) : 1e-8;
    const result = yield* search.solve(relaxedProgram(form, relaxation, tau), last, {
      barrier,
      tolerance,
      iterationLimit: 300,
    });
    context.count('iterations');
    yield { ...relaxedStep(form, relaxation, tau, result), phase: 'approach' };
    const { residual } = form.complementarity(result.x);
    A.log(relaxation, tau, result.status, result.iterations, result.objective, residual);
    const reached = search.candidate({ x: result.x });
    if (result.status === 'locally-infeasible') return 'locally-infeasible';
    if (result.status === 'diverged' || result.status === 'failed') {
      if (result.status === 'failed' || tau < 1e-6) failures++;
      continue;
    }
    if (!isSolved(result)) failures++;
    last = isSolved(result) ? result : { x: result.x };
    const zeros = search.zerosAt(result.x);
    if (residual > A.near || zeros.join('') === tried) {
      if (reached) return reached;
      continue;
    }
    tried = zeros.join('');
    const candidate = yield* search.minimiseOn(zeros, last, { barrier: A.pmu, iterationLimit: 60 });
    if (candidate ?? reached) return candidate ?? reached;
  }
  return undefined;
}
