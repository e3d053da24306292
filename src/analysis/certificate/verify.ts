// Replays a certificate against a model. Nothing here comes from an engine or a method.
import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { isStatedInFull } from '../../model/questions/state.ts';
import type { Work } from '../../numerics/clock.ts';
import { formatNumber, plural } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { checkConvexity } from './convexity.ts';
import { compare, exactly, minus, rounded, type Dyadic } from './dyadic.ts';
import { ExactModel } from './exact-model.ts';
import type { Certificate } from './format.ts';
import { checkPoint, checkRay, objectiveAt } from './point.ts';
import { Region } from './region.ts';
import { demand, Rejection } from './rejection.ts';
import { Budget } from './repair.ts';
import { replay } from './replay.ts';
import { parseCertificate } from './schema.ts';

export interface Verification {
  readonly valid: boolean;
  /** Whether all was checked in rational arithmetic. If not, some step holds only up to rounding. */
  readonly exact: boolean;
  /** What was proved, or the first thing that fails. */
  readonly reason: string;
  /** What a valid certificate establishes. */
  readonly claim?: Certificate['claim'];
}

export function* verifyCertificate(problem: Problem, json: unknown): Work<Verification> {
  try {
    const certificate = parseCertificate(json);
    const { proved, doubts } = yield* check(problem, certificate);
    const how =
      doubts.length === 0 ? 'Checked in exact arithmetic.' : `Checked in floating point only: ${doubts.join('; ')}.`;
    return { valid: true, exact: doubts.length === 0, reason: `${proved} ${how}`, claim: certificate.claim };
  } catch (error) {
    if (error instanceof Rejection) return { valid: false, exact: false, reason: error.message };
    throw error;
  }
}

function* check(problem: Problem, certificate: Certificate): Work<{ proved: string; doubts: string[] }> {
  demand(isStatedInFull(problem), 'No model states the whole of this question, so no certificate applies to it.');
  const { claim, x, ray, bound, nodes } = certificate;
  const { variables, constraints, pairs, objective } = problem;
  demand(x !== undefined || claim === 'infeasible' || claim === 'bound', 'The certificate has no point.');
  for (const vector of [x, ray]) {
    demand(
      !vector || vector.length === variables.length,
      `The model has ${plural(variables.length, 'variable')}, and the certificate ${vector?.length}.`,
    );
  }
  const affine = [...constraints.map(({ body }) => body), ...pairs.flatMap(({ G, H }) => [G, H])].every(
    ({ degree }) => degree <= 1,
  );
  if (!affine || (objective?.body.degree ?? 0) > 2) {
    demand(
      claim === 'feasible' && x !== undefined,
      'Only a feasible point can be certified for a model that is not linear or quadratic.',
    );
    const { violation, worst } = measure(problem, Float64Array.from(x));
    demand(violation <= TOLERANCE.feasibility, `The point violates ${worst}.`);
    return { proved: 'The point is feasible.', doubts: ['the model is nonlinear'] };
  }

  const budget = new Budget();
  const written = new Region(new ExactModel(problem), x);
  const place = x && placeOf(written, x);
  const [sides, ofPoint] = [place?.sides, place?.doubts ?? []];
  if (claim === 'feasible')
    return { proved: 'The point is feasible.', doubts: [...ofPoint, ...doubtsOf(written.model)] };
  if (claim === 'unbounded') {
    const finding = x && sides && ray ? checkRay(written, sides, x, ray, budget) : 'false';
    demand(
      finding !== 'false',
      'The ray leaves the feasible set, or the objective does not improve along it without end.',
    );
    return {
      proved: 'The objective improves without end along a feasible ray.',
      doubts: [...ofPoint, ...doubtsOf(written.model), ...(finding === 'exact' ? [] : ['the ray'])],
    };
  }

  demand(nodes !== undefined, 'The certificate has no tree.');
  demand(
    claim === 'infeasible' || (bound !== undefined && objective !== undefined),
    'The certificate has no bound, or the model no objective.',
  );
  const goal = claim === 'infeasible' || bound === undefined ? undefined : objective?.sense === 'max' ? -bound : bound;
  if (x && goal !== undefined && claim === 'optimal') {
    const value = objectiveAt(written.model, x);
    const gap = rounded(minus(value, exactly(goal))) / (1 + Math.abs(rounded(value)));
    demand(Math.abs(gap) <= TOLERANCE.gap, 'The objective at the point does not meet the bound.');
  }
  const region =
    certificate.rows || certificate.penalties ? new Region(new ExactModel(problem, certificate), x) : written;
  const convexity = goal === undefined ? 'exact' : checkConvexity(region.model, budget);
  demand(convexity !== 'false', 'The objective is not convex, so its tangents bound nothing.');
  const tally = yield* replay(region, nodes, goal === undefined ? goal : loosened(region.model, goal), budget);
  const closed = `${plural(tally.leaves, 'part')} closed`;
  const statement =
    bound === undefined || goal === undefined
      ? 'No point is feasible'
      : `No feasible point is better than ${formatNumber(bound, 10)}`;
  return {
    proved: `${claim === 'optimal' ? 'The point is optimal. ' : ''}${statement} (${closed}).`,
    doubts: [
      ...ofPoint,
      ...doubtsOf(region.model),
      ...(convexity === 'exact' ? [] : ['convexity']),
      ...(tally.rounded > 0 ? [`${tally.rounded} of the parts`] : []),
    ],
  };
}

/** Among terms of 1e10, the rounding of a sum is itself near the tolerance. */
function placeOf(region: Region, x: readonly number[]): { sides: string[][]; doubts?: string[] } {
  try {
    return { sides: checkPoint(region, x, TOLERANCE.feasibility) };
  } catch (error) {
    if (!(measure(region.model.problem, Float64Array.from(x)).violation <= TOLERANCE.feasibility)) throw error;
    return { sides: checkPoint(region, x, 10 * TOLERANCE.feasibility), doubts: ['the point'] };
  }
}

const doubtsOf = ({ mergedNearTwins }: ExactModel): string[] =>
  mergedNearTwins ? ['rows that are equal only up to rounding'] : [];

/** An objective that takes only whole values reaches the goal as soon as it is above the whole number below. */
function loosened({ problem, cost, constant, hessian }: ExactModel, goal: number): number {
  const whole = (value: Dyadic) => compare(value, exactly(Math.round(rounded(value)))) === 0;
  const { indices, mantissas, exponent } = cost;
  const stepped = indices.every((j, k) => problem.variables[j].integer && whole({ mantissa: mantissas[k], exponent }));
  return stepped && hessian.size === 0 && whole(constant) && Math.abs(goal) < 1e9
    ? Math.min(goal, Math.ceil(goal) - 1 + 1e-6 + 1e-9 * Math.abs(goal))
    : goal;
}
