import { clamp, normInf, type Vector } from '../../numerics/vector.ts';
import { KktTableau } from './kkt-tableau.ts';
import { isDescentRay, isStationary, provesEmpty } from './quadratic-checks.ts';
import type { Limits, LpStatus } from './tableau.ts';

type Method = 'primal' | 'dual';

/** A trial holds 64 pivots. */
const TRIAL_PIVOTS = 60;
const SMALLEST_PIVOT = 1e-9;

/** A convex QP by the primal and dual methods of Dantzig, van de Panne and Whinston. Its members are those of `Tableau`. */
export class QuadraticTableau extends KktTableau {
  private inTrial = false;
  private lastPivot = Infinity;
  private refactoredAt = 0;
  /** A scaled size against which multipliers can be rounding errors, besides that of the largest of them. */
  private gradientSize = 0;
  /** After a path that nothing stops, by variable: how the multipliers, or the values, change along it. */
  private escape: Vector = new Float64Array(0);
  private readonly rates = new Float64Array(2 * this.variables);

  solve({ cutoff = Infinity, pivotLimit = 1000 + 50 * this.variables, clock }: Limits = {}): LpStatus {
    this.escape = new Float64Array(this.variables);
    if (this.lowers.some((lower, v) => lower > this.uppers[v] + this.tolerance(this.primalOf(v)))) return 'infeasible';
    // A path that ended on a ray has left one variable basic together with its multiplier.
    if (!this.isComplementary()) {
      if (this.inTrial) return 'limit';
      this.setBasis(new Uint8Array(0));
    }
    for (let attempt = 0; ; attempt++) {
      if (!this.inTrial && (attempt > 0 || this.pivots > this.refactoredAt + 40 * this.variables)) {
        this.refactor();
        this.refactoredAt = this.pivots;
      }
      this.lastPivot = this.pivots + (this.inTrial ? Math.min(pivotLimit, TRIAL_PIVOTS) : pivotLimit);
      const status = this.optimise(cutoff, () => clock?.expired() ?? false);
      const sound = status === 'limit' || (status === 'optimal' && this.inTrial) || this.holds(status);
      if (this.inTrial || (sound && status !== 'limit')) return sound ? status : 'limit';
      this.setBasis(attempt === 0 && this.isComplementary() ? super.basis() : new Uint8Array(0));
      if (clock?.expired() || attempt === 2) return clock?.expired() ? 'limit' : 'failed';
    }
  }

  trial<T>(explore: () => T, thorough = false): T {
    const restore = this.saveBounds();
    this.inTrial = !thorough;
    try {
      return this.tableau.trial(explore, thorough);
    } finally {
      this.inTrial = false;
      restore();
    }
  }

  override basis(): Uint8Array {
    return this.isComplementary() ? super.basis() : new Uint8Array(0);
  }

  dualBound(): number {
    return this.isComplementary() && !this.worst('primal') && this.holds('cutoff') ? this.objective : -Infinity;
  }

  duals(): Vector {
    return this.resting(
      this.costs.map((_, v) => (this.isBasic(v) ? 0 : this.multiplier(v))),
      this.gradientSize,
    ).map((dual) => dual / this.weight);
  }

  farkas(): Vector {
    return this.resting(this.escape);
  }

  ray(): Vector {
    return this.escape;
  }

  /** The dual method, after holding the multipliers that have the wrong sign out of its way; then the primal one. */
  private optimise(cutoff: number, expired: () => boolean): LpStatus {
    const run = (method: Method, limit: number): LpStatus => {
      for (let next = this.worst(method); next; next = this.worst(method)) {
        if (limit < Infinity && this.objective >= limit) return 'cutoff';
        const ending = expired() ? 'limit' : this.repair(method, next.variable, next.goal);
        if (ending) return ending;
      }
      return 'optimal';
    };
    const { costs } = this;
    const truth = this.worst('primal') && this.worst('dual') && costs.slice();
    for (let v = 0; truth && v < costs.length; v++) {
      const [low, high] = this.rangeOf(v, 'dual');
      const inwards = (Math.sign(low) + Math.sign(high)) * 1e-4 * (1 + ((0.618 * v) % 1));
      if (!this.isBasic(v)) costs[v] += clamp(this.multiplier(v), low, high) + inwards - this.multiplier(v);
    }
    let status = run('dual', truth ? Infinity : cutoff);
    if (truth) costs.set(truth);
    if (status === 'optimal') status = run('primal', Infinity);
    else if (truth)
      for (let v = 0; v < costs.length; v++)
        if (!this.tableau.isBasic(this.dualOf(v))) this.tableau.move(this.dualOf(v), -costs[v]);
    return status === 'optimal' && this.worst('dual') ? 'limit' : status;
  }

  /** What the method keeps in range: the dual one a multiplier's sign, the primal one a variable's bounds. */
  private rangeOf(variable: number, method: Method): [number, number] {
    const [lower, upper] = [this.lowers[variable], this.uppers[variable]];
    if (method === 'primal') return [lower, upper];
    if (this.isBasic(variable)) return [0, 0];
    const value = this.value(variable);
    return [value < upper ? 0 : -Infinity, value > lower ? 0 : Infinity];
  }

  /** What the method has to repair most: the dual one a variable, the primal one a multiplier. */
  private worst(method: Method): { variable: number; goal: number } | undefined {
    let [found, largest]: [ReturnType<typeof this.worst>, number] = [undefined, 0];
    for (let variable = 0; variable < this.variables; variable++) {
      const dual = method === 'dual';
      const [id, value] = dual
        ? [this.primalOf(variable), this.value(variable)]
        : [this.dualOf(variable), this.multiplier(variable)];
      const goal = dual
        ? clamp(value, this.lowers[variable], this.uppers[variable])
        : clamp(value, ...this.rangeOf(variable, 'dual'));
      const excess = Math.abs(value - goal);
      if (!(excess <= 2 * this.tolerance(id)) && !(excess / this.tableau.steepness(id) <= largest)) {
        [found, largest] = [{ variable, goal }, excess / this.tableau.steepness(id)];
      }
    }
    return found;
  }

  /** Follows a complementary path: the partner of whatever blocks is the next to move, until the goal is met. */
  private repair(method: Method, variable: number, goal: number): LpStatus | undefined {
    const { tableau, costs } = this;
    const dual = method === 'dual';
    const kept = (v: number) => (dual ? this.dualOf(v) : this.primalOf(v));
    const partner = (v: number) => (dual ? this.primalOf(v) : this.dualOf(v));
    const target = partner(variable);
    const end = dual ? goal : goal - costs[variable];
    const towards = Math.sign(end - tableau.value(target));
    // A multiplier that is nonbasic, and off 0 since its cost changed, is moved itself.
    let [driver, way] = [tableau.isBasic(target) ? kept(variable) : target, towards];
    for (;;) {
      if (this.pivots >= this.lastPivot) return 'limit';
      if (tableau.isBasic(driver)) return 'limit';
      const rates = this.ratesOf(driver, way);
      const usable = (id: number) => Math.abs(rates[id]) * tableau.unit(driver) > SMALLEST_PIVOT * tableau.unit(id);
      const stops: { id: number; at: number; owner: number; step: number }[] = [];
      const stopAt = (id: number, at: number, owner: number) =>
        stops.push({ id, at, owner, step: Math.max(0, (at - tableau.value(id)) / rates[id]) });
      if (usable(target) && rates[target] * towards > 0) stopAt(target, end, variable);
      for (let v = 0; v < this.variables; v++) {
        if (!usable(kept(v)) || (dual && v === variable)) continue;
        const bound = this.rangeOf(v, method)[rates[kept(v)] > 0 ? 1 : 0];
        if (Number.isFinite(bound)) stopAt(kept(v), dual ? bound - costs[v] : bound, v);
      }
      if (stops.length === 0) {
        this.escape = costs.map((_, v) => rates[kept(v)] + 0);
        return dual ? 'infeasible' : 'unbounded';
      }
      // Harris's test: the largest pivot among the stops that come within a tolerance of the first.
      const window = stops.reduce(
        (least, { id, step }) => Math.min(least, step + (0.1 * this.tolerance(id)) / Math.abs(rates[id])),
        Infinity,
      );
      if (!(window < Infinity)) return 'limit';
      const size = ({ id }: { id: number }) => Math.abs(rates[id]) / tableau.unit(id);
      const { id, at, owner } = stops
        .filter(({ step }) => step <= window)
        .reduce((a, b) => (size(b) > size(a) ? b : a));
      if (id === driver) tableau.move(id, at);
      else tableau.pivot(id, driver, at);
      if (owner === variable) return undefined;
      [driver, way] = [partner(owner), -Math.sign(rates[id])];
    }
  }

  /** By variable of the tableau. */
  private ratesOf(driver: number, way: number): Vector {
    const { basic } = this.tableau;
    const rates = this.rates.fill(0);
    this.tableau.column(driver).forEach((entry, i) => (rates[basic[i]] = way * entry));
    rates[driver] = way;
    return rates;
  }

  private isComplementary(): boolean {
    return this.costs.every((_, v) => this.isBasic(v) !== this.tableau.isBasic(this.dualOf(v)));
  }

  /** Without rounding errors, and without what has no bound to rest on. */
  private resting(weights: Vector, size = 0): Vector {
    const scaled = weights.map((weight, v) => Math.abs(weight) / this.tableau.unit(this.dualOf(v)));
    const noise = 1e-13 * Math.max(normInf(scaled), size);
    return weights.map((weight, v) =>
      scaled[v] > noise && Number.isFinite((weight > 0 ? this.lowers : this.uppers)[v]) ? weight : 0,
    );
  }

  /** Holds a conclusion against the program as given. */
  private holds(status: LpStatus): boolean {
    const { program, lowers, uppers } = this;
    if (status === 'infeasible') return provesEmpty(program, this.farkas(), lowers, uppers);
    if (!this.tableau.satisfiesRows(1e-9)) return false;
    if (status === 'unbounded') return isDescentRay(program, this.escape.subarray(0, this.columns), lowers, uppers);
    const stationary = () => isStationary(program, this.point(), this.duals(), this.objective);
    this.gradientSize = 0;
    if (stationary()) return true;
    // Where the gradient vanishes, as it often does for a singular Hessian, all the multipliers are rounding errors.
    const scaledValue = (v: number) => this.value(v) / this.tableau.unit(this.primalOf(v));
    this.gradientSize = 100 * normInf(this.costs.map((_, v) => scaledValue(v)));
    return stationary();
  }
}
