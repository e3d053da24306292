import { distanceInf, normInf } from '../../numerics/vector.ts';
import type { Context, Outcome, Steps, Stop } from '../method.ts';
import type { Divergence } from '../shared/divergence.ts';
import { criticality } from './domain.ts';
import type { Iterate } from './iterate.ts';
import type { SlpccOptions } from './method.ts';
import type { Narrator } from './narrator.ts';
import { BqpSteps, lpccTrial, type BqpTrial, type Trial } from './trials.ts';

const HALVINGS = 50;
/** At the end, all slopes together come to no more than this many times the tolerance. */
const MOST_SLOPES = 8;
/** U: an objective below -U is taken to be on its way to infinity. */
const UNBOUNDED = 1e20;

export interface Goal {
  readonly tolerance: number;
  readonly iterations: number;
}

export interface Ending {
  readonly stop: Stop | 'diverged';
  readonly at: Iterate;
  readonly chi: number;
  /** With `diverged`: what that shows about the model. */
  readonly escape?: Outcome;
  readonly iterations: number;
}

/** Minimises over bounds and pairs. One descent may serve a sequence of subproblems. */
export class Descent {
  /** Delta_min, the least radius that an iteration starts with. */
  private readonly least: number;
  private readonly bqp: BqpSteps;
  private escape?: Outcome;

  constructor(
    private readonly options: SlpccOptions,
    private readonly context: Context,
    private readonly tell: Narrator,
    private readonly divergence: Divergence,
  ) {
    this.least = options.reset || options.radius;
    this.bqp = new BqpSteps(this.least, context.clock);
  }

  /** Algorithm 1 of Kirches, Larson, Leyffer and Manns 2021. */
  *slpcc(start: Iterate, goal: Goal): Steps<Ending> {
    const { options, context, tell, bqp } = this;
    const progress = new Progress(start, options.bqp ? 10 : 200);
    let [at, largest] = [start, this.least];
    bqp.radius = this.escape ? this.least : Math.max(bqp.radius, this.least);
    for (let k = 0; ; k++) {
      const { chi, total } = criticality(at.merit.form.domain, at.x, at.gradient);
      const isCritical = Math.max(chi, total / MOST_SLOPES) <= goal.tolerance;
      const stop = isCritical ? 'converged' : this.obstacle(at, k, goal, progress.stalled(at, chi));
      if (stop) return { stop, at, chi, iterations: k, escape: this.escape };
      context.count('iterations');

      // The reset: however small the last radius was, this one is large enough to see round a corner.
      const step = yield* this.halveUntilAccepted(at, options.reset || largest, chi);
      if (step) {
        at = step.to;
        largest = Math.max(largest, 2 * step.radius);
      }

      const least = Math.min(options.sigma, (step?.rho ?? 1) / 2);
      const second = options.bqp ? yield* bqp.trial(at, least, goal.tolerance / 10) : undefined;
      if (second) {
        context.count('qps');
        yield tell.bqp(second);
        if (second.accepted) at = second.to;
      }
      if (!step && !second) progress.giveUp();
    }
  }

  /** The counterexample of Section 3: second-order steps alone, which never look past the end of their branch. */
  *sqp(start: Iterate, goal: Goal): Steps<Ending> {
    const { options, context, tell, bqp } = this;
    let [at, settled] = [start, false];
    // Section 3 takes a trust region so large that it does not hold the steps back.
    bqp.radius = Math.max(this.least, normInf(start.x));
    for (let k = 0; ; k++) {
      const { chi } = criticality(at.merit.form.domain, at.x, at.gradient);
      const stop = settled && chi <= goal.tolerance ? 'converged' : this.obstacle(at, k, goal, settled);
      if (stop) return { stop, at, chi, iterations: k, escape: this.escape };
      const step: BqpTrial | undefined = yield* bqp.trial(at, options.sigma, goal.tolerance / 10);
      settled = !step || distanceInf(at.x, step.to.x) <= goal.tolerance;
      if (!step) continue;
      context.count('iterations');
      context.count('qps');
      yield tell.bqp(step);
      if (step.accepted) at = step.to;
    }
  }

  private *halveUntilAccepted(at: Iterate, reset: number, chi: number): Steps<Trial | undefined> {
    for (let halvings = 0; halvings <= HALVINGS && !this.context.clock.expired(); halvings++) {
      const trial = lpccTrial(at, reset / 2 ** halvings, this.options);
      if (!trial) break;
      this.context.count('lpccs');
      yield this.tell.lpcc(trial, chi, halvings);
      if (trial.accepted) return trial;
    }
    return undefined;
  }

  private obstacle(at: Iterate, iterations: number, goal: Goal, stalled: boolean): Ending['stop'] | undefined {
    this.escape = this.divergence.check(this.tell.own(at.x));
    if (this.escape || at.value <= -UNBOUNDED) return 'diverged';
    if (this.context.clock.expired()) return 'time-limit';
    if (stalled) return 'stalled';
    return iterations >= goal.iterations ? 'iteration-limit' : undefined;
  }
}

/** Notices when neither the value nor chi has improved beyond rounding for a while. */
class Progress {
  private value: number;
  private chi = Infinity;
  private idle = 0;

  constructor(
    start: Iterate,
    private readonly patience: number,
  ) {
    this.value = start.value;
  }

  stalled({ value, noise }: Iterate, chi: number): boolean {
    if (value < this.value - noise / 100 || chi < 0.5 * this.chi) [this.value, this.chi, this.idle] = [value, chi, 0];
    return ++this.idle > this.patience;
  }

  giveUp(): void {
    [this.value, this.chi, this.idle] = [-Infinity, 0, Infinity];
  }
}
