import { Filter } from './filter.ts';
import type { Iterate } from './iterate.ts';

const INFEASIBILITY_MARGIN = 1e-5;
const OBJECTIVE_MARGIN = 1e-8;
const ARMIJO = 1e-8;
/** After this many searches in a row in which the filter alone refused a point, it is emptied. */
const BLOCKED_SEARCHES = 5;
const FILTER_RESETS = 5;

/** The point that a search starts from: its infeasibility, its barrier objective, and that one's slope. */
export interface Reference {
  readonly theta: number;
  readonly phi: number;
  readonly slope: number;
}

/** Which trial points are good enough: the filter rules of Wächter and Biegler, Section 2.3. */
export class Acceptance {
  private readonly filter = new Filter();
  private readonly thetaMax: number;
  private readonly thetaMin: number;
  private blocked = false;
  private blockedRun = 0;
  private resets = 0;

  constructor(firstInfeasibility: number) {
    this.thetaMax = 1e4 * Math.max(1, firstInfeasibility);
    this.thetaMin = 1e-4 * Math.max(1, firstInfeasibility);
  }

  /** For a new barrier objective. */
  reset(): void {
    this.filter.clear();
  }

  accepts(from: Reference, length: number, trial: Iterate, mu: number): boolean {
    const theta = trial.infeasibility;
    const phi = trial.barrierObjective(mu);
    if (theta > this.thetaMax || phi - from.phi > 1e5 * Math.max(10, Math.abs(from.phi))) return false;
    const progress =
      from.theta <= this.thetaMin && aimsAtObjective(from, length)
        ? meetsArmijo(from, length, phi)
        : theta <= (1 - INFEASIBILITY_MARGIN) * from.theta ||
          phi <= from.phi - OBJECTIVE_MARGIN * from.theta + rounding(from.phi);
    if (progress && this.filter.accepts(theta, phi)) return true;
    this.blocked = progress;
    return false;
  }

  /** Notes that a step was taken. */
  record(from: Reference, length: number, reached: Iterate, mu: number): void {
    if (!aimsAtObjective(from, length) || !meetsArmijo(from, length, reached.barrierObjective(mu))) this.exclude(from);
    this.blockedRun = this.blocked ? this.blockedRun + 1 : 0;
    this.blocked = false;
    if (this.blockedRun >= BLOCKED_SEARCHES && this.resets++ < FILTER_RESETS) this.reset();
  }

  exclude({ theta, phi }: Omit<Reference, 'slope'>): void {
    this.filter.add((1 - INFEASIBILITY_MARGIN) * theta, phi - OBJECTIVE_MARGIN * theta);
  }

  filterAccepts(point: Iterate, mu: number): boolean {
    return point.infeasibility <= this.thetaMax && this.filter.accepts(point.infeasibility, point.barrierObjective(mu));
  }

  /** Below this length the linear models promise no acceptable point, (23). */
  shortestStep({ theta, slope }: Reference): number {
    let length = INFEASIBILITY_MARGIN;
    if (slope < 0) length = Math.min(length, (OBJECTIVE_MARGIN * theta) / -slope);
    if (slope < 0 && theta <= this.thetaMin) length = Math.min(length, theta ** 1.1 / (-slope) ** 2.3);
    return Math.max(0.05 * length, 1e-14);
  }
}

const rounding = (value: number) => 10 * Number.EPSILON * Math.abs(value);

/** The switching condition, (19). */
const aimsAtObjective = ({ theta, slope }: Reference, length: number) =>
  slope < 0 && length * (-slope) ** 2.3 > theta ** 1.1;

const meetsArmijo = (from: Reference, length: number, phi: number) =>
  phi <= from.phi + ARMIJO * length * from.slope + rounding(from.phi);
