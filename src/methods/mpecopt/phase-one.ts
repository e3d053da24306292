import { isSolved } from '../../engines/nlp/nlp.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import { senseFactor, type Problem } from '../../model/problem.ts';
import { addScaled, type Vector } from '../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../method.ts';
import { Homotopy } from '../relaxation/relaxed-problem.ts';
import { NLP_ENDINGS } from '../shared/nlp.ts';
import { partitionOf, solveBranchNlp, unboundedBranch } from './branch.ts';
import { solveLpec } from './lpec-solvers.ts';
import { buildLpec } from './lpec.ts';
import type { MpecoptOptions } from './method.ts';

export const FEASIBLE = 1e-10;
const phase = 'Phase I';

/** Algorithm 2. Gives a feasible point of the lifted form, or the outcome if the run ends here. */
export function* phaseOne(problem: Problem, options: MpecoptOptions, context: Context): Steps<Vector | Outcome> {
  const homotopy = new Homotopy(problem, options.relaxation, context, phase);
  const { form } = homotopy;
  for (let k = 0, tau = options.tau; k < options.solves && !context.clock.expired(); k++, tau *= options.factor) {
    const relaxed = yield* homotopy.solve(tau);
    if (relaxed.status === 'locally-infeasible')
      return { stop: 'converged', x: form.restore(relaxed.x), infeasible: 'locally' };
    if (relaxed.status === 'time-limit') break;
    const { x } = homotopy.last;
    const { residual } = form.complementarity(x);
    if (isSolved(relaxed) && Math.max(residual, relaxed.violation) <= FEASIBLE) return x;
    const found = residual < options.phaseOneRadius ? yield* tryNearbyPiece(problem, x, options, context) : undefined;
    if (found) return found;
  }
  const x = form.restore(homotopy.last.x);
  if (context.clock.expired()) return { stop: 'time-limit', x };
  return { stop: 'iteration-limit', x, message: `Phase I found no feasible piece in ${options.solves} relaxations.` };
}

function* tryNearbyPiece(
  problem: Problem,
  x: Vector,
  options: MpecoptOptions,
  context: Context,
): Steps<Vector | Outcome | undefined> {
  const form = liftedForm(problem);
  const radius = options.phaseOneRadius;
  const lpec = buildLpec(form, x, radius, 'phase-one');
  if (!lpec) return undefined;
  const step = yield* solveLpec(
    lpec,
    { solver: options.lpecSolver, target: options.early ? Infinity : -Infinity },
    context,
  );
  const box = { kind: 'trust-region', phase, trustRegion: { center: form.restore(x), radius } } as const;
  if (!('d' in step)) {
    const say =
      step.status === 'infeasible'
        ? 'No linearised piece comes within {radius} of this point.'
        : 'The LPEC of radius {radius} was not solved.';
    yield { ...box, say, values: { radius, lpec: step.status } };
    return undefined;
  }
  const firstIsZero = partitionOf(lpec, step, options);
  const piece = form.slack.pieceOf(firstIsZero);
  const trial = { x: form.restore(addScaled(x, radius, step.d)), accepted: true };
  yield {
    ...box,
    say: 'The LPEC finds a linearised piece within {radius}.',
    values: { radius, lpec: 'feasible' },
    piece,
    trial,
  };

  const branch = yield* solveBranchNlp(problem, firstIsZero, x, context);
  const solved = isSolved(branch);
  yield {
    kind: 'piece',
    phase,
    piece,
    say: solved
      ? 'The NLP on that piece gives a feasible point, with objective {f}.'
      : `The NLP on that piece ${NLP_ENDINGS[branch.status]}.`,
    values: solved ? { f: senseFactor(problem) * branch.objective } : {},
    x: solved ? form.restore(branch.x) : undefined,
  };
  if (branch.status === 'diverged') return unboundedBranch(problem, firstIsZero, undefined, context);
  return solved ? branch.x : undefined;
}
