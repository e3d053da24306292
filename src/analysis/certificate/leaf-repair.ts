import type { Combination, Estimate } from './combination.ts';
import { exactly, negated, ONE, ZERO } from './dyadic.ts';
import { coefficientOf } from './exact-model.ts';
import type { Region } from './region.ts';
import { changed, coreOf, solveCore, type Budget, type Core } from './repair.ts';

/** A bound up to this size can carry a residual of rounding size at no real loss. */
const MODEST = 1e3;
/** A residual this far on its safe side, against the size of its terms, needs no repair. */
const CLEAR = 1e-10;
/** Nudges of residuals to their safe side, against the size of their terms, in the order tried. */
const NUDGES = [2e-15, 1e-13, 1e-11];

/** Multipliers near to those of a leaf that may hold better. They are only proposals: each is checked in full. */
export class LeafRepair {
  /** The variables whose residual has to be moved. */
  private readonly open: number[];
  private matrix?: Float64Array[];

  constructor(
    private readonly region: Region,
    private readonly combination: Combination,
    private readonly estimated: Estimate,
  ) {
    const { residuals, sizes, vanishing } = estimated;
    const clearance = (j: number) => (this.extent(j, residuals[j]) <= MODEST ? Math.abs(residuals[j]) / sizes[j] : 0);
    // If there are more equations than multipliers, those left out are the ones that are furthest on their safe side.
    this.open = vanishing
      .filter((j) => Math.max(this.extent(j, 1), this.extent(j, -1)) > MODEST && clearance(j) < CLEAR)
      .sort((i, j) => clearance(i) - clearance(j));
  }

  /** The multipliers as given; then nudged so that each residual is on the side of its bound; then solved exactly. */
  *candidates(budget: Budget) {
    const { open, region } = this;
    const { forms, values, goal } = this.combination;
    const { residuals } = this.estimated;
    if (open.every((j) => residuals[j] === 0 || this.extent(j, residuals[j]) <= MODEST))
      yield { values: values.map(exactly), scale: ONE };
    if (open.length === 0 || !budget.spend((open.length ** 2 * forms.length) / 50)) return;

    const sided = open.every((j) => Math.min(this.extent(j, 1), this.extent(j, -1)) < Infinity);
    for (const nudge of sided ? NUDGES : []) yield { values: this.nudged(nudge).map(exactly), scale: ONE };

    const core = this.coreFor(0);
    const equationAt = (equation: number) => ({
      coefficients: forms.map((form) => coefficientOf(form, open[equation])),
      constant: goal === undefined ? ZERO : negated(coefficientOf(region.model.cost, open[equation])),
    });
    const solved = budget.spendOnElimination(core.unknowns.length) && solveCore(core, equationAt, values);
    if (solved) yield solved;
  }

  /** In floating point, with each open residual this share of its terms on its safe side. */
  nudged(nudge: number): readonly number[] {
    return changed(this.combination.values, this.coreFor(nudge));
  }

  /** Without the multipliers that add next to nothing, and may be rounding errors themselves. */
  pruned(): readonly number[] {
    const { forms, values } = this.combination;
    const shares = forms.map((form, k) => form.values.reduce((most, a) => Math.max(most, Math.abs(a * values[k])), 0));
    const largest = shares.reduce((most, share) => Math.max(most, share), 0);
    return values.map((value, k) => (shares[k] > CLEAR * largest ? value : 0));
  }

  private extent(variable: number, sign: number): number {
    return Math.abs(this.region.limit(variable, sign)?.about ?? Infinity);
  }

  private coreFor(nudge: number): Core {
    const { values, bounded } = this.combination;
    const { residuals, sizes } = this.estimated;
    const safeSide = (j: number) => Math.sign(Math.min(this.extent(j, -1), 1e300) - Math.min(this.extent(j, 1), 1e300));
    return coreOf(
      (this.matrix ??= this.openEquations()),
      values.map((value, k) => Math.abs(value) + (k < bounded.length ? 0 : 1)),
      this.open.map((j) => residuals[j] - safeSide(j) * nudge * sizes[j]),
    );
  }

  private openEquations(): Float64Array[] {
    const { forms } = this.combination;
    const equations = new Map(this.open.map((j) => [j, new Float64Array(forms.length)]));
    forms.forEach(({ indices, values }, k) => {
      for (let e = 0; e < indices.length; e++) {
        const equation = equations.get(indices[e]);
        if (equation) equation[k] = values[e];
      }
    });
    return [...equations.values()];
  }
}
