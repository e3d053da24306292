import type { Claim } from '../../analysis/claim.ts';
import type { Status } from '../../analysis/judge.ts';
import { isStationary, rankText, RANKS, type Rank } from '../../analysis/plane/stationary/rank.ts';
import type { NamedPoint } from '../../formats/document.ts';
import type { Sense } from '../../model/problem.ts';
import { plural } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Outcome } from '../method.ts';
import type { Step } from '../steps.ts';

/** Two ends of one class are the same if no variable differs by more than this, relative to 1 + its size. */
const SAME_PLACE = 1e-3;
/** What a point can gain on a B-stationary one just by using up the feasibility tolerance, relative to 1 + |f|. */
const ILLUSORY_GAIN = 1e-4;

interface End {
  readonly x: Vector;
  readonly rank: Rank;
  readonly objective: number | null;
  readonly violation: number;
}

/** The run from one start, judged. */
export interface Attempt {
  readonly number: number;
  readonly from: Vector;
  readonly claim: Claim;
  readonly status: Status;
  readonly end?: End;
  /** By Stop or the time limit. */
  readonly isCutOff: boolean;
}

/** A point at which starts have ended. */
export interface EndPoint {
  /** Its number in the order of discovery, from 1. */
  readonly place: number;
  readonly x: NamedPoint;
  /** The strongest that holds. `AC` is A and C without M, and `none` a feasible point that is not stationary. */
  readonly class: Rank;
  readonly objective: number | null;
  readonly violation: number;
  /** How many starts ended here, and the first of them. */
  readonly count: number;
  readonly start: NamedPoint;
}

interface Plan {
  readonly variables: readonly string[];
  readonly sense?: Sense | null;
  readonly method: string;
  readonly starts: number;
}

type Compared = Pick<End, 'rank' | 'objective'> & { readonly violation?: number };

/** Feasible points by their objective, the stronger class first where that ties; then the rest by their violation. */
export const bestFirst =
  (sense: Plan['sense']) =>
  (a: Compared, b: Compared): number => {
    const violationOf = ({ rank, violation = 1 }: Compared) => (rank === 'infeasible' ? violation : 0);
    if (violationOf(a) || violationOf(b)) return violationOf(a) - violationOf(b);
    const [f, g] = [a.objective ?? 0, b.objective ?? 0];
    const tie = (isCertified(a) === isCertified(b) ? TOLERANCE.gap : ILLUSORY_GAIN) * (1 + Math.abs(f + g) / 2);
    if (Math.abs(f - g) > tie) return sense === 'max' ? g - f : f - g;
    return RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank);
  };

const isCertified = ({ rank }: Compared) => rank === 'S' || rank === 'B';

const isSame = (a: End, b: End) =>
  a.rank === b.rank && a.x.every((value, j) => Math.abs(value - b.x[j]) <= SAME_PLACE * (1 + Math.abs(value)));

/** Sorts the attempts' ends into distinct points as they come, and keeps the best. */
export class Tally {
  best?: Attempt;
  private readonly places: (End & { readonly place: number; readonly from: Vector; count: number })[] = [];
  private done = 0;

  constructor(private readonly plan: Plan) {}

  get opening(): Step {
    const { method, starts } = this.plan;
    const say = `We run {method} from the given start${starts > 1 ? ` and from ${plural(starts - 1, 'random one')} around it` : ''}.`;
    return { kind: 'iterate', phase: 'start', say, values: { method, starts, done: 0 } };
  }

  /** Whether a start has proved something that no other can improve on. */
  get isSettled(): boolean {
    return this.best !== undefined && isProof(this.best);
  }

  /** A run that was cut off has not ended anywhere, and counts only if it is ahead of all others. */
  add(attempt: Attempt): Step | undefined {
    const { end, from, number, isCutOff } = attempt;
    const leader = this.best?.end;
    const isBest = isProof(attempt) || (end !== undefined && (!leader || bestFirst(this.plan.sense)(end, leader) < 0));
    if (isBest) this.best = attempt;
    if (isCutOff && !isBest) return undefined;
    if (!isCutOff) this.done++;
    const known = end && this.places.find((place) => isSame(place, end));
    const place = known ?? (end && { ...end, from, place: this.places.length + 1, count: 0 });
    if (place && !known) this.places.push(place);
    if (place) place.count++;
    return {
      kind: 'iterate',
      phase: known ? 'known end' : 'new end',
      say: `Start {number} ${endingOf(attempt, known !== undefined)}.${isBest && number > 0 && !isProof(attempt) ? ' That is the best so far.' : ''}`,
      values: {
        number: number + 1,
        done: this.done,
        starts: this.plan.starts,
        ...(end && place && { place: place.place, violation: end.violation, objective: end.objective ?? '' }),
      },
      x: isBest ? end?.x : undefined,
      attempt: { from, end: place && { ...pick(place), place: place.place, count: place.count } },
    };
  }

  outcome(): Outcome {
    const { best, done, plan } = this;
    const named = (x: Vector) => Object.fromEntries(plan.variables.map((name, j) => [name, x[j] + 0]));
    const endPoints = this.places
      .toSorted(bestFirst(plan.sense))
      .map(({ place, x, rank, objective, violation, count, from }): EndPoint => {
        return { place, x: named(x), class: rank, objective, violation, count, start: named(from) };
      });
    const stop = done < plan.starts && !this.isSettled ? 'time-limit' : best ? 'converged' : 'failed';
    return { stop, ...best?.claim, endPoints, message: this.summary() };
  }

  private summary(): string {
    const { best, done, plan, places } = this;
    if (best && isProof(best)) return `Start ${best.number + 1} settled the matter, so no more were needed.`;
    const ran =
      done < plan.starts
        ? `With ${done} of ${plural(plan.starts, 'start')} done, ${plan.method}`
        : `From ${plural(done, 'start')}, ${plan.method}`;
    const feasible = places.filter(({ rank }) => rank !== 'infeasible');
    if (feasible.length === 0) return `${ran} found no feasible point. There may still be one.`;
    const caveat = plan.sense ? 'Better points may lie elsewhere.' : 'There may be others.';
    return `${ran} found ${plural(feasible.length, 'feasible point')}. ${caveat}`;
  }
}

const isProof = ({ status }: Attempt) => status === 'unbounded' || status === 'infeasible';

const pick = ({ x, rank, objective }: End) => ({ x, rank, objective });

function endingOf({ end, status, isCutOff }: Attempt, isKnown: boolean): string {
  if (status === 'infeasible') return 'leads to a proof that no point is feasible';
  if (status === 'unbounded') return 'leads to a ray along which the objective improves without end';
  if (!end) return 'ends without a point';
  if (isKnown) return 'ends at point {place} too';
  const verb = isCutOff ? 'is cut off' : 'ends';
  if (end.rank === 'infeasible') return `${verb} at a new point, {place}, which is infeasible by {violation}`;
  const quality = isStationary(end.rank) || end.rank === 'none' ? rankText(end.rank) : 'feasible';
  return `${verb} at a new point, {place}, which is ${quality}${end.objective === null ? '' : ' with the objective {objective}'}`;
}
