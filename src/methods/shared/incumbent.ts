import { measure, OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { senseFactor, type Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';

/** The best feasible point seen so far, measured in the model as written. */
export class Incumbent {
  x?: Vector;
  /** The minimised objective. */
  value = Infinity;

  constructor(private readonly problem: Problem) {}

  /** In the model's own sense. */
  get objective(): number | undefined {
    return this.x && senseFactor(this.problem) * this.value;
  }

  /** A minimised value at or above this is no real gain. */
  get cutoff(): number {
    return this.x ? this.value - 0.1 * TOLERANCE.gap * (1 + Math.abs(this.value)) : Infinity;
  }

  /** Takes x if it is feasible and better. */
  offer(x: Vector): boolean {
    const { violation, values } = measure(this.problem, x);
    if (violation > TOLERANCE.feasibility || values[OBJECTIVE_ROW] >= this.value) return false;
    this.x = x;
    this.value = values[OBJECTIVE_ROW];
    return true;
  }
}
