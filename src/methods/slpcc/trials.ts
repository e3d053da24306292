import type { Clock, Work } from '../../numerics/clock.ts';
import { distanceInf } from '../../numerics/vector.ts';
import { BoxQp } from './box-qp.ts';
import { cauchyStep, type CauchyStep } from './cauchy.ts';
import { boxOf, steepestSegment, type Segment } from './domain.ts';
import type { Iterate } from './iterate.ts';
import { lpccStep } from './lpcc-step.ts';

/** A step that was tried within a trust region, and the outcome of its ratio test. */
export interface Trial {
  readonly from: Iterate;
  readonly to: Iterate;
  readonly radius: number;
  readonly predicted: number;
  /** NaN where the model is undefined. */
  readonly actual: number;
  readonly rho: number;
  readonly accepted: boolean;
  /** Present if the Cauchy point took the place of the LPCC step. */
  readonly cauchy?: CauchyStep;
}

export interface BqpTrial extends Trial {
  readonly segments: readonly Segment[];
}

function tested(from: Iterate, to: Iterate, radius: number, predicted: number, least: number): Trial {
  const actual = from.decreaseTo(to);
  const rho = actual / predicted;
  return { from, to, radius, predicted, actual, rho, accepted: rho >= least };
}

/** The LPCC step, or the Cauchy point if that earns the share sigma of the LPCC's prediction. None if d = 0. */
export function lpccTrial(
  from: Iterate,
  radius: number,
  options: { sigma: number; cauchy: boolean },
): Trial | undefined {
  const { domain } = from.merit.form;
  const { point, predicted } = lpccStep(domain, from.x, from.gradient, radius);
  if (!(predicted > 0)) return undefined;
  if (options.cauchy) {
    const cauchy = cauchyStep(domain, from.x, from.gradient, from.hessian, radius);
    const trial = tested(from, from.movedTo(cauchy.point), radius, predicted, options.sigma);
    if (trial.accepted) return { ...trial, cauchy };
  }
  return tested(from, from.movedTo(point), radius, predicted, options.sigma);
}

/** Algorithm 3: second-order steps on the piece of the iterate, in a trust region of their own. */
export class BqpSteps {
  private readonly qp: BoxQp;

  constructor(
    public radius: number,
    clock: Clock,
  ) {
    this.qp = new BoxQp(clock);
  }

  /** A step is accepted at the ratio `least`. None if the quadratic model offers no decrease. */
  *trial(from: Iterate, least: number, tolerance: number): Work<BqpTrial | undefined> {
    const { x, gradient, hessian } = from;
    const { radius } = this;
    const { domain } = from.merit.form;
    const segments = domain.pairs.map((pair) => steepestSegment(pair, x, gradient));
    const piece = boxOf(domain, segments);
    const box = {
      lower: piece.lower.map((bound, j) => Math.max(bound, x[j] - radius)),
      upper: piece.upper.map((bound, j) => Math.min(bound, x[j] + radius)),
    };
    const best = yield* this.qp.minimise(x, gradient, hessian, box, tolerance);
    if (!(best.decrease > 0)) return undefined;
    const trial = tested(from, from.movedTo(best.x).withBestSlacks(piece), radius, best.decrease, least);
    const length = distanceInf(best.x, x);
    if (trial.rho >= 0.75) this.radius = Math.max(radius, 2 * length);
    else if (!(trial.rho >= 0.25)) this.radius = length / 4;
    return { ...trial, segments };
  }
}
