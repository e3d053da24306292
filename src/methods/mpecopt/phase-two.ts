import { isSolved } from '../../engines/nlp/nlp.ts';
import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { liftedForm } from '../../model/forms/lifted.ts';
import { senseFactor, type Problem } from '../../model/problem.ts';
import { addScaled, norm1, type Vector } from '../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../method.ts';
import { NLP_ENDINGS } from '../shared/nlp.ts';
import { partitionOf, solveBranchNlp, unboundedBranch } from './branch.ts';
import { descentTolerance, solveLpec } from './lpec-solvers.ts';
import { buildLpec } from './lpec.ts';
import type { MpecoptOptions } from './method.ts';

const INNER_ITERATIONS = 6;
const LEAST_RADIUS = 1e-6;
const phase = 'Phase II';

/** Algorithm 3, from a feasible point of the lifted form. */
export function* phaseTwo(problem: Problem, x: Vector, options: MpecoptOptions, context: Context): Steps {
  for (let k = 0; k < options.iterations; k++) {
    context.count('iterations');
    const next = yield* improveOrCertify(problem, x, options, context);
    if ('stop' in next) return next;
    x = next;
  }
  return { stop: 'iteration-limit', x: liftedForm(problem).restore(x) };
}

/** The inner loop: shrinks the radius until the LPEC points to a better piece, or to none at all. */
function* improveOrCertify(
  problem: Problem,
  x: Vector,
  options: MpecoptOptions,
  context: Context,
): Steps<Vector | Outcome> {
  const form = liftedForm(problem);
  const center = form.restore(x);
  let previous: string | undefined;
  for (let l = 0, radius = options.radius; l < INNER_ITERATIONS && radius > 0.99 * LEAST_RADIUS; l++, radius /= 10) {
    const lpec = buildLpec(form, x, radius, options.lpec);
    if (!lpec) return { stop: 'failed', x: center, message: 'A derivative does not exist at this point.' };
    const tolerance = descentTolerance(lpec, options.tolerance);
    const target = options.early ? -0.1 * norm1(lpec.program.cost) : -Infinity;
    const step = yield* solveLpec(lpec, { solver: options.lpecSolver, enough: -tolerance, target }, context);
    if (context.clock.expired()) return { stop: 'time-limit', x: center };
    if (!('d' in step)) continue;

    const box = { kind: 'trust-region', phase, trustRegion: { center, radius } } as const;
    const values = { radius, slope: senseFactor(problem) * step.slope, openPairs: lpec.open.length };
    if (step.slope >= -tolerance) {
      if (step.status !== 'optimal')
        return { stop: 'stalled', x: center, message: 'The LPEC gave no descent, but was not solved globally.' };
      yield {
        ...box,
        say: 'No linearised piece within {radius} improves the objective: d = 0 solves the LPEC.',
        values,
      };
      return { stop: 'converged', x: center };
    }
    const firstIsZero = partitionOf(lpec, step, options);
    const piece = form.slack.pieceOf(firstIsZero);
    const switched = firstIsZero.filter((side, k) => side !== lpec.firstIsZero[k]).length;
    const tried = previous === firstIsZero.join('');
    previous = firstIsZero.join('');
    yield {
      ...box,
      say: `Within {radius} the LPEC finds a step of slope {slope}, ${tried ? 'on the piece just rejected' : 'changing sides in {switched} of the pairs'}.`,
      values: { ...values, switched },
      piece,
      trial: { x: form.restore(addScaled(x, radius, step.d)), accepted: !tried },
    };
    const better = tried ? undefined : yield* tryBranch(problem, x, firstIsZero, context);
    if (better) return better;
  }
  return { stop: 'stalled', x: center, message: 'No radius gave a better point or a certificate.' };
}

function* tryBranch(
  problem: Problem,
  x: Vector,
  firstIsZero: Uint8Array,
  context: Context,
): Steps<Vector | Outcome | undefined> {
  const form = liftedForm(problem);
  const f = form.functions.values(x)[OBJECTIVE_ROW];
  const branch = yield* solveBranchNlp(problem, firstIsZero, x, context);
  if (branch.status === 'diverged') return unboundedBranch(problem, firstIsZero, form.restore(x), context);
  const solved = isSolved(branch);
  const accepted = solved && branch.objective + branch.doubt < f - 1e-12 * Math.max(1, Math.abs(f));
  const finding = accepted
    ? 'gives {f}, which is better: accept.'
    : 'gives {f}, which is no better: shrink the radius.';
  yield {
    kind: 'piece',
    phase,
    say: `The NLP on that piece ${solved ? finding : `${NLP_ENDINGS[branch.status]}: shrink the radius.`}`,
    values: solved ? { f: senseFactor(problem) * branch.objective } : {},
    piece: form.slack.pieceOf(firstIsZero),
    x: accepted ? form.restore(branch.x) : undefined,
    trial: solved ? { x: form.restore(branch.x), accepted } : undefined,
  };
  return accepted ? branch.x : undefined;
}
