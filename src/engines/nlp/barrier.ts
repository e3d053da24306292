import { clamp, dot } from '../../numerics/vector.ts';
import type { Advance, InteriorPoint } from './interior-point.ts';

/** A free iterate must beat the worst of so many before it. */
const REMEMBERED = 4;
/** How far mu may rise above its first value. */
const GROWTH = 1e3;

/**
 * Chooses mu afresh at every step while the optimality error keeps falling, and otherwise solves one barrier problem
 * to its end (Nocedal, Wächter and Waltz 2009).
 */
export class AdaptiveBarrier {
  private free: boolean;
  private readonly ceiling: number;
  private readonly errors: number[] = [];

  constructor(
    private readonly method: InteriorPoint,
    private readonly floor: number,
  ) {
    this.free = method.point.z.length > 0;
    this.ceiling = Math.max(floor, GROWTH * method.mu);
  }

  advance(): Advance {
    const { method, floor, ceiling } = this;
    const { gaps, z } = method.point;
    if (!this.free) {
      this.free = method.updateBarrier(floor) && z.length > 0 && this.madeProgress();
    } else if (!this.madeProgress() || method.isCreeping) {
      this.free = false;
      method.restart(clamp((0.8 * dot(gaps, z)) / z.length, floor, ceiling));
    }
    return this.free ? method.advanceFreely(floor, ceiling) : method.advance();
  }

  private madeProgress(): boolean {
    const { errors } = this;
    const error = this.method.point.error(0);
    if (errors.length >= REMEMBERED && error > 0.9999 * Math.max(...errors)) return false;
    if (errors.push(error) > REMEMBERED) errors.shift();
    return true;
  }
}
