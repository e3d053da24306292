import { isSolved } from '../../engines/nlp/nlp.ts';
import type { LiftedForm } from '../../model/forms/lifted.ts';
import { distanceInf, type Vector } from '../../numerics/vector.ts';
import type { Context, Steps } from '../method.ts';
import { buildLpec } from '../mpecopt/lpec.ts';
import { descentTolerance, solveLpec } from '../mpecopt/lpec-solvers.ts';
import { nlp } from '../shared/nlp.ts';

const ATTEMPTS = 5;
const RADII = [1e-3, 1e-4, 1e-5, 1e-6];
const PHASE = 'Identification';

/**
 * Appendix B of Nurkanović and Leyffer 2025: finds which members are zero at the limit of a relaxation, and tests
 * for B-stationarity there and, failing that, at x itself. Both points are in the lifted form.
 */
export function* identifyAndTest(form: LiftedForm, x: Vector, context: Context): Steps<Vector> {
  const tightened = yield* tighten(form, x, context);
  for (const point of tightened ? [tightened, x] : [x]) {
    if (yield* passesLpec(form, point, context)) return point;
  }
  return tightened ?? x;
}

function* tighten(form: LiftedForm, x: Vector, context: Context): Steps<Vector | undefined> {
  // A relaxation leaves a biactive pair at the square root of its product, so the limit can be that far away.
  const reach = Math.max(1e-7, 10 * form.complementarity(x).residual);
  let zero = Math.max(1e-6, reach);
  for (let attempt = 0; attempt < ATTEMPTS && !context.clock.expired(); attempt++, zero /= 10) {
    const program = form.withoutPairs();
    for (const { first, second } of form.slack.pairs) {
      if (x[first] <= Math.max(zero, x[second] > x[first] ? x[first] : 0)) program.upper[first] = 0;
      if (x[second] <= Math.max(zero, x[first] >= x[second] ? x[second] : 0)) program.upper[second] = 0;
    }
    const result = yield* nlp(program, { x }, context, { barrier: 1e-10 });
    const moved = distanceInf(result.x, x);
    const accepted = isSolved(result) && moved <= reach;
    const point = form.restore(result.x);
    yield {
      kind: 'piece',
      phase: PHASE,
      say: accepted
        ? 'Holding every member below {zero} at exactly 0 moves the point by only {moved}, so it is moved there.'
        : 'Holding every member below {zero} at exactly 0 gives no solution close by.',
      values: { zero, moved },
      x: accepted ? point : undefined,
      trial: { x: point, accepted },
    };
    if (accepted) return result.x;
  }
  return undefined;
}

function* passesLpec(form: LiftedForm, x: Vector, context: Context): Steps<boolean> {
  for (const radius of RADII) {
    const lpec = buildLpec(form, x, radius, 'full');
    if (!lpec || context.clock.expired()) return false;
    const tolerance = descentTolerance(lpec, 1e-7);
    const step = yield* solveLpec(lpec, { solver: 'milp', enough: -tolerance, target: -1000 * tolerance }, context);
    if (!('d' in step)) return false;
    const passes = step.status === 'optimal' && step.slope >= -tolerance;
    yield {
      kind: 'trust-region',
      phase: PHASE,
      say: `The linearised pieces within {radius} of the point hold ${passes ? 'no descent direction' : 'a direction of slope {slope}'}.`,
      values: { radius, slope: step.slope },
      trustRegion: { center: form.restore(x), radius },
    };
    if (passes) return true;
  }
  return false;
}
