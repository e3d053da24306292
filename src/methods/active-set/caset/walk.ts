import { allFinite, clamp, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Objective } from './objective.ts';
import type { Partition } from './partition.ts';

/** In the tableau's units: how far a variable may pass its bound to allow a larger pivot, and the least rate that counts. */
const RATIO = { slack: 1e-10, rate: 1e-9 };
/** A step that ends before a bound and is shorter than this, relative to the point, is rounding. */
const LEAST_STEP = 1e-13;

export interface Move {
  /** The variable that was made superbasic, with its reduced gradient. */
  readonly released?: { readonly variable: number; readonly price: number };
  readonly direction: Vector;
  /** Infinity on a ray, which is not followed. */
  readonly length: number;
  readonly longest: number;
  readonly blocking?: number;
  /** The superbasic variable that took the place of a basic `blocking`. */
  readonly entering?: number;
}

/** Steps 1 to 4 of Júdice, Sherali, Ribeiro and Faustino 2007: the reduced-gradient method on a partition. */
export class Walk {
  x: Vector = new Float64Array(0);
  value = NaN;
  private gradient: Vector = this.x;
  /** A reduced gradient up to this size counts as 0. */
  private negligible = 0;
  /** The partitions seen at the present point. After one repeats the least index is chosen, as in Bland's rule. */
  private readonly seen = new Set<number>();
  private byIndex = false;
  private refactoredAt: number;

  constructor(
    readonly partition: Partition,
    readonly objective: Objective,
    private readonly tolerance: number,
    private readonly mayRelease: (variable: number) => boolean,
  ) {
    this.refactoredAt = partition.tableau.pivots;
  }

  /** Works out the reduced gradients at the present point. False if the objective has none there. */
  price(): boolean {
    const { tableau } = this.partition;
    this.partition.balance();
    if (tableau.pivots > this.refactoredAt + Math.max(20, tableau.rows / 4)) {
      tableau.refactor();
      this.refactoredAt = tableau.pivots;
    }
    this.x = tableau.point().map((value, v) => clamp(value, tableau.lower(v), this.partition.upper(v)));
    this.gradient = this.objective.gradient(this.x);
    this.value = this.objective.value(this.x);
    if (!allFinite(this.gradient) || !Number.isFinite(this.value)) return false;
    this.negligible = this.tolerance * Math.max(1, normInf(this.gradient));
    tableau.setCost(this.gradient);
    return true;
  }

  /** How steeply the objective falls if this nonbasic variable leaves its bound; 0 if it does not. */
  gain(v: number): number {
    const { partition } = this;
    const { tableau } = partition;
    if (partition.statusOf(v) !== 'nonbasic' || partition.isFixed(v)) return 0;
    const gain = (tableau.value(v) === tableau.lower(v) ? -1 : 1) * tableau.reducedCost(v);
    return gain > this.negligible ? gain : 0;
  }

  /** One move from the point that was last priced, or why there is none. */
  advance(): Move | 'stationary' | 'cycling' | 'stuck' {
    const { partition, objective, x, gradient } = this;
    const { tableau, superbasic } = partition;
    const steepest = [...superbasic].reduce((most, v) => Math.max(most, Math.abs(tableau.reducedCost(v))), 0);
    if (steepest > this.negligible) {
      const edges = [...superbasic].map((v) => partition.edge(v));
      const move = this.follow(objective.faceDirection(x, gradient, edges, this.negligible), LEAST_STEP);
      if (move) return move;
    }
    const candidates = [...tableau.nonbasic].filter((v) => this.gain(v) > 0 && this.mayRelease(v));
    if (candidates.length === 0) return steepest > 100 * this.negligible ? 'stuck' : 'stationary';
    if (this.hasCycled()) return 'cycling';
    const variable = candidates.reduce((a, b) => ((this.byIndex ? b < a : this.gain(b) > this.gain(a)) ? b : a));
    const price = tableau.reducedCost(variable);
    superbasic.add(variable);
    const move = this.follow(
      partition.edge(variable).map((rate) => -Math.sign(price) * rate),
      0,
    );
    return move ? { ...move, released: { variable, price } } : 'stuck';
  }

  /** Releases one variable after another part of the way, until the point can be priced. */
  moveInside(): boolean {
    const { partition } = this;
    const { tableau, superbasic } = partition;
    for (const v of [...tableau.nonbasic]) {
      if (partition.statusOf(v) !== 'nonbasic' || partition.isFixed(v) || !this.mayRelease(v)) continue;
      const sign = tableau.value(v) === tableau.lower(v) ? 1 : -1;
      const length = Math.min(1, this.ratioTest(partition.edge(v).map((rate) => sign * rate)).longest / 2);
      if (length === 0) continue;
      superbasic.add(v);
      tableau.move(v, tableau.value(v) + sign * length);
      if (this.price()) return true;
    }
    return false;
  }

  private hasCycled(): boolean {
    const signature = this.partition.signature();
    if (this.seen.has(signature)) {
      if (this.byIndex) return true;
      this.byIndex = true;
      this.seen.clear();
    }
    this.seen.add(signature);
    return false;
  }

  private follow(direction: Vector, leastStep: number): Move | undefined {
    const { partition, x } = this;
    const { tableau, superbasic } = partition;
    const { longest, blocking, bound } = this.ratioTest(direction);
    const length = longest === 0 ? 0 : this.objective.stepLength(x, this.gradient, direction, longest);
    if (length === Infinity) return { direction, length, longest };
    const distance = length * normInf(direction.subarray(0, x.length));
    if (length < longest && distance <= leastStep * normInf(x)) return undefined;
    for (const v of superbasic) if (direction[v] !== 0) tableau.move(v, tableau.value(v) + length * direction[v]);
    if (distance > 1e-9) {
      this.seen.clear();
      this.byIndex = false;
    }
    if (length < longest) return { direction, length, longest };
    const isBasic = tableau.isBasic(blocking);
    const entering = isBasic ? partition.entering(blocking, (v) => superbasic.has(v)) : undefined;
    if (isBasic && entering === undefined) return undefined;
    partition.hold(blocking, bound, entering);
    return { direction, length, longest, blocking, entering };
  }

  /** Among the variables that block first, give or take a little, the one that moves fastest. */
  private ratioTest(direction: Vector): { longest: number; blocking: number; bound: number } {
    const { partition } = this;
    const { tableau } = partition;
    const speeds = direction.map((rate, v) => Math.abs(rate) / tableau.unit(v));
    const least = RATIO.rate * normInf(speeds);
    const blocks = [...direction.keys()].flatMap((blocking) => {
      const bound = direction[blocking] > 0 ? partition.upper(blocking) : tableau.lower(blocking);
      if (speeds[blocking] <= least || !Number.isFinite(bound)) return [];
      return [{ longest: Math.max(0, (bound - tableau.value(blocking)) / direction[blocking]), blocking, bound }];
    });
    const reach = blocks.reduce(
      (most, block) => Math.min(most, block.longest + RATIO.slack / speeds[block.blocking]),
      Infinity,
    );
    const tied = blocks.filter(({ longest }) => longest <= reach);
    if (tied.length === 0) return { longest: Infinity, blocking: -1, bound: NaN };
    return this.byIndex ? tied[0] : tied.reduce((a, b) => (speeds[b.blocking] > speeds[a.blocking] ? b : a));
  }
}
