import type { Clock } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import { Dictionary } from './dictionary.ts';
import { cleaned, type Definition } from './equations.ts';
import { dualResidual, primalResidual, SpotCheck } from './residuals.ts';
import { ENDINGS } from './storage.ts';

/** `cutoff`: the duals show that the objective cannot be below it. `limit` and `failed` establish nothing. */
export type LpStatus = 'optimal' | 'infeasible' | 'unbounded' | 'cutoff' | 'limit' | 'failed';

export interface Limits {
  readonly cutoff?: number;
  readonly pivotLimit?: number;
  readonly clock?: Clock;
}

/** Residuals beyond these call for a refactorisation; if they are still beyond `failed` after it, nothing is claimed. */
const RESIDUAL = { primal: 1e-10, dual: 2e-8, failed: 1e-6 };
/** The rounding error of an entry, against the largest in its row or column. */
const NOISE = 1e-11;
/** Entries that are updated between two looks at the clock. */
const SLICE = 2e7;

/** The one dense tableau: a bounded-variable simplex method that starts from whatever basis it was left in. */
export class Tableau extends Dictionary {
  private inTrial = false;
  private checked?: { definitions: readonly Definition[]; times: number; spot?: SpotCheck };

  /** Dual simplex until the rows are feasible, then primal. Each conclusion is checked against the rows as given. */
  solve({ cutoff = Infinity, pivotLimit = 1000 + 50 * this.variables, clock }: Limits = {}): LpStatus {
    const entries = (this.rows + 1) * (this.stride + 4);
    const lifespan = 500 + 10 * Math.min(this.rows, this.columns);
    this.kernel.setFine(false);
    for (let left = pivotLimit, repairs = 0, fine = false; ;) {
      if (!this.inTrial && this.age > lifespan) this.refactor();
      const slice = Math.min(left, Math.ceil(SLICE / entries), lifespan);
      const wary = this.inTrial || (this.age > 0 && repairs < 3);
      const ending = ENDINGS[this.kernel.optimise(cutoff / this.costUnit, slice, wary)];
      left -= Math.max(1, this.countPivots());
      if (ending === 'limit' && left > 0 && !this.inTrial && !clock?.expired()) continue;
      this.kernel.unshift();
      if (ending === 'limit') return ending;
      const fresh = repairs > 0 && this.age < 10;
      const holds = ending !== 'doubtful' && this.holds(ending, fresh);
      if (holds && (fine || !this.overlooks(ending))) return ending;
      if (this.inTrial) return 'limit';
      if (holds && fresh) this.kernel.setFine((fine = true));
      if (++repairs > 6) return 'failed';
      this.refactor();
    }
  }

  /**
   * Runs `explore` and then undoes it, at a fraction of the cost of real pivots: they are held back as products.
   * Inside, change bounds, solve once and read. That solve ends with `limit` after 64 pivots, and its `optimal` is
   * not checked, but `infeasible` and `cutoff` are. A `thorough` trial makes real pivots, and has none of these limits.
   */
  trial<T>(explore: () => T, thorough = false): T {
    if (thorough) {
      const restore = this.save();
      try {
        return explore();
      } finally {
        restore();
      }
    }
    const { age } = this;
    this.kernel.beginTrial();
    this.inTrial = true;
    try {
      return explore();
    } finally {
      this.kernel.endTrial();
      this.inTrial = false;
      this.age = age;
    }
  }

  /**
   * After `optimal` or `cutoff`, by variable: the objective is the sum of duals[v] times variable v. A positive one
   * rests on its variable's lower bound, a negative one on the upper.
   */
  duals(): Vector {
    return this.scaledDuals().map((dual, v) => (this.resting(dual, v) * this.costUnit) / this.units[v]);
  }

  /**
   * After `infeasible`, by variable: the sum of farkas[v] times variable v is 0 for every x, yet positive at the
   * bounds, read as for `duals`. All 0 if some variable's own bounds cross.
   */
  farkas(): Vector {
    return this.scaledFarkas().map((weight, v) => this.resting(weight, v) / this.units[v]);
  }

  /** What `duals` prove about the objective, in any state and checked against the rows as given. */
  dualBound(): number {
    const { nonbasic, reducedCosts, columnValues, lower, upper } = this.at;
    const noise = Math.min(NOISE * Math.max(1, normInf(reducedCosts)), 2 * TOLERANCE.lp);
    let total = 0;
    for (let j = 0; j < nonbasic.length; j++) {
      const price = reducedCosts[j];
      total += price * (Math.abs(price) <= noise ? columnValues[j] : (price > 0 ? lower : upper)[nonbasic[j]]);
    }
    return this.holds('cutoff', false) ? total * this.costUnit : -Infinity;
  }

  /** How far a variable moves when the nonbasic ones, in their units, move by a step of length 1. */
  steepness(variable: number): number {
    const place = this.at.places[variable];
    return this.units[variable] * (place < 0 ? 1 : Math.sqrt(this.at.weights[place]));
  }

  /** After `unbounded`, by variable: a direction from the present values. */
  ray(): Vector {
    const [variable, sign] = [this.kernel.witness.value, this.kernel.witnessSign.value];
    const ray = new Float64Array(this.variables);
    const { basic } = this;
    this.column(variable).forEach((rate, i) => {
      const blocked = Number.isFinite(sign * rate > 0 ? this.upper(basic[i]) : this.lower(basic[i]));
      ray[basic[i]] = blocked ? 0 : sign * rate + 0;
    });
    ray[variable] = sign;
    return ray;
  }

  /** A multiplier with no bound to rest on is within the tolerance of 0. */
  private resting(weight: number, variable: number): number {
    return Number.isFinite((weight > 0 ? this.at.lower : this.at.upper)[variable]) ? cleaned(weight) : 0;
  }

  private scaledDuals(): Vector {
    const { nonbasic, reducedCosts } = this.at;
    const duals = new Float64Array(this.variables);
    for (let j = 0; j < nonbasic.length; j++) duals[nonbasic[j]] = reducedCosts[j];
    return duals;
  }

  private scaledFarkas(): Vector {
    const [variable, sign] = [this.kernel.witness.value, this.kernel.witnessSign.value];
    const { nonbasic, pivotRow, places } = this.at;
    const weights = new Float64Array(this.variables);
    if (variable < 0) return weights;
    this.kernel.fetchRow(places[variable]);
    for (let j = 0; j < nonbasic.length; j++) weights[nonbasic[j]] = -sign * pivotRow[j];
    weights[variable] = sign;
    return weights;
  }

  private holds(ending: Exclude<LpStatus, 'limit' | 'failed'>, fresh: boolean): boolean {
    const goalOr = (goal: number) => (fresh ? RESIDUAL.failed : goal);
    if (ending === 'infeasible') {
      const farkas = this.scaledFarkas();
      return this.contradicts(farkas) && this.vanishes(farkas, goalOr(RESIDUAL.primal));
    }
    if (ending !== 'cutoff' && this.inTrial) return true;
    if (ending !== 'cutoff' && !this.satisfiesRows(goalOr(RESIDUAL.primal))) return false;
    const weights = this.scaledDuals();
    for (let v = 0; v < weights.length; v++) weights[v] -= this.at.costs[v];
    return this.vanishes(weights, goalOr(RESIDUAL.dual));
  }

  /** The violation that the simplex method saw may be drift in a row's value, so it is worked out afresh. */
  private contradicts(farkas: Vector): boolean {
    const { nonbasic, columnValues, lower, upper, tolerances } = this.at;
    const witness = this.kernel.witness.value;
    if (witness < 0) return true;
    let margin = farkas[witness] * (farkas[witness] > 0 ? lower : upper)[witness];
    for (let j = 0; j < nonbasic.length; j++) margin += farkas[nonbasic[j]] * columnValues[j];
    return margin > 0.5 * tolerances[witness];
  }

  /** Whether the conclusion ignores an entry that is below the tolerances, yet too large for a rounding error. */
  private overlooks(ending: Exclude<LpStatus, 'limit' | 'failed'>): boolean {
    const { basic, nonbasic, places, lower, upper, pivotRow, pivotColumn, reducedCosts } = this.at;
    const [witness, sign] = [this.kernel.witness.value, this.kernel.witnessSign.value];
    if ((ending === 'optimal' && this.inTrial) || (ending === 'infeasible' && witness < 0)) return false;
    if (ending === 'unbounded') {
      this.kernel.fetchColumn(~places[witness]);
      const rates = pivotColumn.subarray(0, this.rows);
      const noise = NOISE * Math.max(1, normInf(rates));
      return rates.some(
        (rate, i) => Math.abs(rate) > noise && Number.isFinite((sign * rate > 0 ? upper : lower)[basic[i]]),
      );
    }
    if (ending === 'infeasible') this.kernel.fetchRow(places[witness]);
    const [entries, way] = ending === 'infeasible' ? [pivotRow, -sign] : [reducedCosts, 1];
    const { columnValues } = this.at;
    const noise = NOISE * Math.max(1, normInf(entries));
    for (let j = 0; j < nonbasic.length; j++) {
      const weight = way * entries[j];
      if (Math.abs(weight) <= noise) continue;
      if (weight * (columnValues[j] - (weight > 0 ? lower : upper)[nonbasic[j]]) > 10 * TOLERANCE.lp) return true;
    }
    return false;
  }

  private vanishes(weights: Vector, goal: number): boolean {
    return this.spotCheck()?.passesWeights(weights, goal) || dualResidual(this.definitions, weights) <= goal;
  }

  /** Whether the values fit the rows as given, to this share of their terms. */
  satisfiesRows(goal: number): boolean {
    const values = new Float64Array(this.variables);
    for (let v = 0; v < values.length; v++) values[v] = this.value(v) / this.units[v];
    return this.spotCheck()?.passesValues(values, goal) || primalResidual(this.definitions, values) <= goal;
  }

  /** Worth setting up only once the same rows have been checked a few times. */
  private spotCheck(): SpotCheck | undefined {
    const { definitions } = this;
    if (this.checked?.definitions !== definitions) this.checked = { definitions, times: 0 };
    if (++this.checked.times > 8) this.checked.spot ??= new SpotCheck(definitions, this.columns);
    return this.checked.spot;
  }
}
