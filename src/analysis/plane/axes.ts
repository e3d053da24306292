import { OBJECTIVE_ROW, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { seededRandom } from '../../numerics/random.ts';
import { dot, norm2, normInf, type Vector } from '../../numerics/vector.ts';
import type { Axes } from './geometry.ts';
import { withSession } from './polygon.ts';
import { affinePart, isAffine, regionOf, variablesOf, within } from './region.ts';
import type { Effort, Survey } from './survey.ts';

const MOST_CANDIDATES = 24;
const SAMPLED = { pieces: 8, each: 6 };

/**
 * The two variables that show most: each varies over the feasible set, neither follows from the other, and where
 * possible they make up the objective or one pair.
 */
export function chooseAxes(problem: Problem, survey: Survey, effort: Effort): Axes {
  const count = problem.variables.length;
  if (count === 2) return [0, 1];
  const functions = problemFunctions(problem);
  const inObjective = new Set(variablesOf(functions, OBJECTIVE_ROW));
  const { G, H } = rowLayout(problem);
  const pairs = problem.pairs.map((_, i) => [
    ...new Set([...variablesOf(functions, G + i), ...variablesOf(functions, H + i)]),
  ]);
  const inPairs = new Set(pairs.flat());
  const spread = spreadOf(sample(problem, survey, effort), count);
  const varies = (j: number) =>
    spread ? norm2(spread[j]) > 0 : problem.variables[j].lower < problem.variables[j].upper;
  const alone = (j: number) => 8 * +varies(j) + 2 * +inObjective.has(j) + +inPairs.has(j) / 2;

  function together(i: number, j: number): number {
    const areApart = !spread || Math.abs(dot(spread[i], spread[j])) < 0.999;
    const areBoth = (variables: readonly number[]) => variables.every((k) => k === i || k === j);
    const makePair = pairs.some((own) => own.length === 2 && areBoth(own));
    return alone(i) + alone(j) + 3 * +areApart + 3 * +areBoth([...inObjective]) + 2.5 * +makePair;
  }

  const candidates = [...problem.variables.keys()]
    .sort((i, j) => alone(j) - alone(i))
    .slice(0, MOST_CANDIDATES)
    .sort((i, j) => i - j);
  return candidates
    .flatMap((i, k) => candidates.slice(k + 1).map((j) => ({ axes: [i, j] as const, score: together(i, j) })))
    .reduce((best, other) => (other.score > best.score ? other : best)).axes;
}

/** Feasible points that are far apart. */
function sample(problem: Problem, { pieces }: Survey, { engines, clock }: Effort): Vector[] {
  const random = seededRandom(1);
  return pieces.flatMap(({ piece, points }, k) => {
    const region = regionOf(problem, piece);
    if (k >= SAMPLED.pieces || !isAffine(region)) return points;
    const [x] = points;
    const reach = 10 * (1 + normInf(x));
    const near = within(
      affinePart(region),
      [...x.keys()],
      Array.from(x, (value) => [value - reach, value + reach]),
    );
    return withSession(engines, near, (session) =>
      Array.from({ length: SAMPLED.each }, () => {
        const result = session.solve({ cost: x.map(() => random.normal()) }, clock);
        return result.status === 'optimal' ? result.x : x;
      }),
    );
  });
}

/** For each variable its deviations from the mean, at length 1, or zeros if it is constant. */
function spreadOf(points: readonly Vector[], count: number): Vector[] | undefined {
  if (points.length < 3) return undefined;
  return Array.from({ length: count }, (_, j) => {
    const values = Float64Array.from(points, (x) => x[j]);
    const mean = values.reduce((total, value) => total + value) / values.length;
    const deviations = values.map((value) => value - mean);
    const length = norm2(deviations);
    return deviations.map((value) => (length > 1e-5 * (1 + Math.abs(mean)) ? value / length : 0));
  });
}
