import { clamp, dot, normInf } from '../../numerics/vector.ts';
import { Acceptance } from './acceptance.ts';
import { stepToBoundary } from './boundary.ts';
import { PrimalDualVector, type Iterate } from './iterate.ts';
import { LineSearch } from './line-search.ts';
import { Newton } from './newton.ts';
import { Watchdog } from './watchdog.ts';

/** `tiny`: the step is lost in rounding. `blocked`: no acceptable step was found, and the point has not moved. */
export type Advance = 'moved' | 'tiny' | 'blocked';

const RESIDUAL_STEPS = 10;
/** A barrier problem counts as solved when its error is below this multiple of mu. */
const SOLVED = 10;

/** Linear at first and superlinear in the end, (7) of Wächter and Biegler. */
const smallerBarrier = (mu: number, floor: number): number => Math.max(floor, Math.min(0.2 * mu, mu ** 1.5));

/** The iteration of Wächter and Biegler (2006), a step at a time. It moves the point that it is given. */
export class InteriorPoint {
  readonly newton: Newton;
  readonly acceptance: Acceptance;
  readonly search: LineSearch;
  readonly step: PrimalDualVector;
  private readonly probe: PrimalDualVector;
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
    this.probe = new PrimalDualVector(problem);
  }

  /** Begins a new barrier problem: for a new mu, or after a change of the objective. */
  restart(mu: number): void {
    this.mu = mu;
    this.acceptance.reset();
    this.watchdog.reset();
    this.residualSteps = this.tinyRun = 0;
  }

  /** Whether the last step was lost in rounding. */
  get isCreeping(): boolean {
    return this.tinyRun > 0;
  }

  /** Lowers mu past every barrier problem that is solved as far as it can be, and says whether there was one. */
  updateBarrier(floor: number): boolean {
    let mu = this.tinyRun >= 2 ? smallerBarrier(this.mu, floor) : this.mu;
    while (mu > floor && this.point.error(mu) <= SOLVED * mu) mu = smallerBarrier(mu, floor);
    if (mu >= this.mu) return false;
    this.restart(mu);
    return true;
  }

  /** One step on the barrier problem for mu. */
  advance(): Advance {
    return this.newton.step(this.point, this.mu, this.step) ? this.follow() : 'blocked';
  }

  /** One predictor-corrector step, with mu chosen by how far a step for mu = 0 would get (Mehrotra 1992). */
  advanceFreely(floor: number, ceiling: number): Advance {
    const { point, step, probe, newton } = this;
    const { gaps, z } = point;
    if (!newton.step(point, this.mu, probe, 0)) return 'blocked';
    const [primal, dual] = this.reach(probe);
    let after = 0;
    for (let b = 0; b < z.length; b++) after += (gaps[b] + primal * probe.gaps[b]) * (z[b] + dual * probe.z[b]);
    const now = dot(gaps, z);
    this.restart(clamp((clamp((after / now) ** 3, 1e-6, 100) * now) / z.length, floor, ceiling));
    newton.targets.fill(this.mu);
    newton.solve(point, this.mu, point.residuals, step);
    return newton.shift === 0 && this.tryCorrected() ? 'moved' : this.follow();
  }

  /** The primal and dual lengths at which a step meets a bound. */
  private reach({ gaps, z }: PrimalDualVector): [number, number] {
    return [stepToBoundary(this.point.gaps, gaps, 1), stepToBoundary(this.point.z, z, 1)];
  }

  /** Takes the step with its second-order term, if that gets farther. */
  private tryCorrected(): boolean {
    const { point, step, probe, newton, mu } = this;
    const [primal, dual] = this.reach(step);
    if (Math.min(primal, dual) === 1) return false;
    for (let b = 0; b < step.z.length; b++) newton.targets[b] = mu - step.gaps[b] * step.z[b];
    newton.solve(point, mu, point.residuals, probe);
    newton.targets.fill(mu);
    const [newPrimal, newDual] = this.reach(probe);
    return newPrimal * newDual >= primal * dual && newPrimal >= 0.9 * primal && this.search.attempt(probe, step, mu);
  }

  private follow(): Advance {
    const { point, step, search, mu } = this;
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
