import { measure, OBJECTIVE_ROW, problemFunctions } from '../../../model/evaluate.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { Work } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { addScaled, distanceInf, normInf, type Vector } from '../../../numerics/vector.ts';
import { classifyPoint } from '../../verdict/classify.ts';
import type { Verdict } from '../../verdict/verdict.ts';
import { tidy, type Axes, type Box, type Shape } from '../geometry.ts';
import { polygonOf, withSession } from '../polygon.ts';
import { within } from '../region.ts';
import { knownAbout } from '../scene.ts';
import type { Effort } from '../survey.ts';
import { stationaryCells } from './cells.ts';
import { isStationary, rankOf, RANKS, type Rank } from './rank.ts';
import { searchFaces } from './search.ts';
import { sharpened } from './sharpen.ts';

export interface StationarySet {
  /** The point, or one in the middle of a continuum. */
  readonly x: Vector;
  readonly rank: Rank;
  readonly objective: number;
  readonly continuum: boolean;
  /** What second derivatives say of an isolated point. */
  readonly nature?: NonNullable<Verdict['secondOrder']>['outcome'];
  /** The projection of a continuum. */
  readonly shape?: Shape;
}

export interface Census {
  /** From the best objective to the worst. */
  readonly sets: readonly StationarySet[];
  /** Whether there is provably no other W-stationary point. Otherwise these are what a search found. */
  readonly complete: boolean;
}

/** So many points get a second-order test. */
const MOST_EXAMINED = 40;

interface Continuum extends StationarySet {
  readonly cell: LinearProgram;
  readonly extremes: readonly Vector[];
}

/** The W-stationary points of a small model, each with its class. Continua are projected on the given box. */
export function* findStationary(
  problem: Problem,
  view: { axes: Axes; box: Box } | undefined,
  effort: () => Effort,
): Work<Census> {
  const isQuadratic = problemFunctions(problem).degrees.every((degree, i) => degree <= (i === OBJECTIVE_ROW ? 2 : 1));
  const enumerable = isQuadratic && !problem.variables.some(({ integer }) => integer);
  const cells = enumerable ? yield* stationaryCells(problem, effort()) : { points: [], continua: [], complete: false };
  const survey = cells.complete ? undefined : (yield* knownAbout(problem, effort())).survey;
  const searched = survey && !enumerable ? yield* searchFaces(problem, survey, effort()) : [];
  const minimisers = survey?.pieces.flatMap(({ best }) => best ?? []) ?? [];

  const judging = effort();
  let [decided, examined] = [true, 0];
  function* judged(point: Vector, continuum: boolean): Work<StationarySet> {
    const sharp = sharpened(problem, point);
    const x = sharp ?? point;
    const verdict = yield* classifyPoint(problem, x, {
      ...judging,
      depth: continuum || examined++ >= MOST_EXAMINED ? 'classes' : 'all',
    });
    const rank = !enumerable && isStrained(verdict) ? 'none' : rankOf(verdict);
    const { objective } = measure(problem, x);
    decided &&= sharp !== undefined && rank !== 'undecided';
    return { x, rank, objective, continuum, nature: verdict.secondOrder?.outcome };
  }

  let continua: Continuum[] = [];
  const covers = (larger: Continuum, rank: Rank, points: readonly Vector[]) =>
    larger.rank === rank && points.every((x) => holds(larger.cell, x, judging));
  const candidates = [...cells.points, ...searched, ...minimisers];
  for (const { cell, x } of cells.continua) {
    const extremes = extremesOf(cell, x, judging);
    const middle = extremes.reduce(
      (mean, other) => addScaled(mean, 1 / extremes.length, other),
      x.map(() => 0),
    );
    const next = { ...(yield* judged(middle, true)), cell, extremes };
    candidates.push(...extremes);
    if (!isStationary(next.rank) || continua.some((other) => covers(other, next.rank, extremes))) continue;
    continua = [...continua.filter((other) => !covers(next, other.rank, other.extremes)), next];
  }

  const points: StationarySet[] = [];
  const seen: Vector[] = [];
  for (const x of candidates) {
    if (seen.some((other) => distanceInf(x, other) <= 1e-8 * (1 + normInf(x)))) continue;
    seen.push(x);
    if (!cells.complete && points.some((other) => isBlurOf(problem, x, other))) continue;
    const point = yield* judged(x, false);
    if (isStationary(point.rank) && !continua.some((other) => covers(other, point.rank, [x]))) points.push(point);
  }

  const drawn = continua.map(({ cell, extremes: _, ...set }) => ({
    ...set,
    shape: view && shadowOfCell(cell, set.x.length, view, judging),
  }));
  const byMerit = (a: StationarySet, b: StationarySet) =>
    tidy(senseFactor(problem) * (a.objective - b.objective)) || RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank);
  return { sets: [...points, ...drawn].sort(byMerit), complete: cells.complete && decided && !judging.clock.expired() };
}

/** Beside a point where a gradient vanishes, huge multipliers make a point pass that is only nearly feasible. */
function isStrained({ witnesses, tolerance = 0 }: Verdict): boolean {
  const { constraints, G, H } = witnesses?.W ?? {};
  const most = (1e6 * tolerance) / TOLERANCE.stationarity;
  return [constraints, G, H].some((own = {}) => Object.values(own).some((value) => Math.abs(value) > most));
}

/** Where the objective is very flat or constraints touch, a solver stops anywhere near the stationary point. */
function isBlurOf(problem: Problem, x: Vector, other: StationarySet): boolean {
  const isLevel = Math.abs(measure(problem, x).objective - other.objective) <= 1e-7 * (1 + Math.abs(other.objective));
  return distanceInf(x, other.x) <= (isLevel ? 0.02 : 0.002) * (1 + normInf(x));
}

const around = (cell: LinearProgram, x: Vector, reach: number) =>
  within(
    cell,
    [...x.keys()],
    Array.from(x, (value) => [value - reach, value + reach]),
  );

const holds = (cell: LinearProgram, x: Vector, { engines, clock }: Effort) =>
  engines.solveLp(around(cell, x, 1e-8 * (1 + normInf(x))), clock).status === 'optimal';

/** The least and the largest value of each variable. Where there is none, a point on the way stands in. */
function extremesOf(cell: LinearProgram, x: Vector, { engines, clock }: Effort): Vector[] {
  const random = seededRandom(1);
  const near = around(cell, x, 1 + normInf(x));
  return withSession(engines, cell, (session) =>
    [...x.keys()].flatMap((j) =>
      [1, -1].map((sign) => {
        const cost = cell.cost.map((_, k) => (k === j ? sign : k < x.length ? 1e-3 * random.normal() : 0));
        const far = session.solve({ cost }, clock);
        const result =
          far.status === 'optimal' ? far : session.solve({ cost, lower: near.lower, upper: near.upper }, clock);
        return result.status === 'optimal' ? result.x.slice(0, x.length) : x;
      }),
    ),
  );
}

function shadowOfCell(
  cell: LinearProgram,
  count: number,
  view: { axes: Axes; box: Box },
  effort: Effort,
): Shape | undefined {
  const shape = polygonOf(cell, { ...view, ...effort });
  return (
    shape && { ...shape, paths: shape.paths.map((path) => path.map(({ at, x }) => ({ at, x: x.slice(0, count) }))) }
  );
}
