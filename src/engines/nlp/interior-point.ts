import { normInf } from '../../numerics/vector.ts';
import { Acceptance } from './acceptance.ts';
import { monotoneBarrier, smallerBarrier } from './barrier.ts';
import { PrimalDualVector, type Iterate } from './iterate.ts';
import { LineSearch } from './line-search.ts';
import { Newton } from './newton.ts';
import { Watchdog } from './watchdog.ts';

/** `tiny`: the step is lost in rounding. `blocked`: no acceptable step was found, and the point has not moved. */
export type Advance = 'moved' | 'tiny' | 'blocked';

const RESIDUAL_STEPS = 10;

/** The iteration of Wächter and Biegler (2006), a step at a time. It moves the point that it is given. */
export class InteriorPoint {
  readonly newton: Newton;
  readonly acceptance: Acceptance;
  readonly search: LineSearch;
  readonly step: PrimalDualVector;
  private readonly watchdog: Watchdog;
  private residualSteps = 0;
  private tinyRun = 0;

  /** The point must have been evaluated and differentiated. */
  constructor(
    readonly point: Iterate,
    public mu: number,
  ) {
    const { problem } = point;
    this.newton = new Newton(problem);
    this.acceptance = new Acceptance(point.infeasibility);
    this.search = new LineSearch(problem, point, this.newton, this.acceptance);
    this.watchdog = new Watchdog(point, this.search, this.acceptance);
    this.step = new PrimalDualVector(problem);
  }

  /** Begins a new barrier problem: for a new mu, or after a change of the objective. */
  restart(mu: number): void {
    this.mu = mu;
    this.acceptance.reset();
    this.watchdog.reset();
    this.residualSteps = this.tinyRun = 0;
  }

  /** Lowers mu if its barrier problem is solved, as far as it can be. */
  updateBarrier(floor: number): void {
    const mu = this.tinyRun >= 2 ? smallerBarrier(this.mu, floor) : monotoneBarrier(this.point, this.mu, floor);
    if (mu < this.mu) this.restart(mu);
  }

  advance(): Advance {
    const { point, step, mu, search } = this;
    if (!this.newton.step(point, mu, step)) return 'blocked';
    if (isTiny(step, point) && search.leap(step, mu)) return ++this.tinyRun > 2 ? 'tiny' : 'moved';
    this.tinyRun = 0;
    if (this.watchdog.advance(step, mu)) {
      this.residualSteps = 0;
      return 'moved';
    }
    return this.residualSteps++ < RESIDUAL_STEPS && search.reduceResidual(step, mu) ? 'moved' : 'blocked';
  }
}

function isTiny(step: PrimalDualVector, { v, residuals }: Iterate): boolean {
  for (let j = 0; j < v.length; j++) {
    if (Math.abs(step.v[j]) > 10 * Number.EPSILON * (1 + Math.abs(v[j]))) return false;
  }
  return normInf(residuals) <= 1e-4;
}
