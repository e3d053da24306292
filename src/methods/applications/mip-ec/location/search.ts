import { isAffordable, type Design, type Location } from '../../../../model/questions/location/location.ts';
import { pointOf } from '../../../../model/questions/location/state.ts';
import { total } from '../../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../../numerics/tolerances.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import type { Context } from '../../../method.ts';
import type { Step } from '../../../steps.ts';
import { equilibriumOf } from './equilibrium.ts';

/** What is known of a design. One that is not settled may capture every user. */
export interface Worth {
  readonly captured: number;
  readonly settled: boolean;
  /** Only when it has just been computed. */
  readonly x?: Vector;
  readonly isBest?: boolean;
}

/** What all the trees of a run share: the incumbent, with its true z, and the designs that have been evaluated. */
export class Search {
  best?: { readonly captured: number; readonly x: Vector };
  private readonly known = new Map<string, Worth | undefined>();

  constructor(
    readonly question: Location,
    readonly context: Context,
  ) {}

  /** A bound at or below this promises no real gain. */
  get toBeat(): number {
    return this.best ? this.best.captured * (1 + 0.1 * TOLERANCE.gap) : -Infinity;
  }

  /** Solves the equilibrium, once for each design. One within the budget may become the incumbent. */
  evaluate(design: Design): Worth | undefined {
    const key = design.join();
    if (this.known.has(key)) return this.known.get(key);
    const worth = this.evaluateAfresh(design);
    this.known.set(key, worth && { captured: worth.captured, settled: worth.settled });
    return worth;
  }

  /** For a caller that never comes back to a design. */
  evaluateAfresh(design: Design): Worth | undefined {
    const { question, context } = this;
    const equilibrium = equilibriumOf(question, design);
    if (!equilibrium) return undefined;
    const affordable = isAffordable(question, design);
    context.count('equilibria');
    context.count('designs', Number(affordable));
    const { captured, settled } = equilibrium;
    if (!settled) return { captured: total(question.demand), settled };
    const x = pointOf(design, equilibrium.flows);
    const isBest = affordable && captured > (this.best?.captured ?? -Infinity);
    if (isBest) this.best = { captured, x };
    return { captured, settled, x, isBest };
  }

  /** `open` bounds every design that has not been dealt with. */
  bounds(open: number): NonNullable<Step['bounds']> {
    const incumbent = this.best?.captured;
    return { incumbent, bound: Math.min(total(this.question.demand), Math.max(open, incumbent ?? 0)) };
  }
}
