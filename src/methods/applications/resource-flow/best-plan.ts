import { byTaxi, pointOf, type Plan } from '../../../model/questions/air-taxi/model.ts';
import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { seat } from './seating.ts';

/** The best plan so far. Routes are scored by seating their passengers, since labels may count one twice. */
export class BestPlan {
  plan?: Plan;
  /** The passengers that it leaves to the taxi. */
  value = Infinity;

  constructor(private readonly question: ResourceFlow) {}

  get x(): Vector | undefined {
    return this.plan && pointOf(this.question, this.plan);
  }

  /** Takes feasible routes if they are better. */
  offer(routes: readonly Route[]): boolean {
    const plan = seat(this.question, routes);
    if (byTaxi(plan) >= this.value) return false;
    this.plan = plan;
    this.value = byTaxi(plan);
    return true;
  }
}
