import { compile } from '../../../model/derivatives/compile.ts';
import { asScaledVariable } from '../../../model/derivatives/linear-part.ts';
import { difference, product, shifted, sum, variable, type Expression } from '../../../model/expression.ts';
import type { SplitForm } from '../../../model/forms/split.ts';
import type { Functions } from '../../../model/functions.ts';
import type { Vector } from '../../../numerics/vector.ts';

/**
 * H(z) = 0 and 0 <= x perp w >= 0, where x and w are variables less their lower bounds. The split form's variables
 * come first. A nonnegative quantity without a partner gets a new one that occurs nowhere else.
 */
export class HorizontalForm {
  /** F: the equations H, then the products. */
  readonly functions: Functions;
  readonly equations: number;
  readonly pairs: (readonly [number, number])[] = [];
  /** -Infinity for a free variable. */
  readonly lower: Vector;
  private readonly bounds: number[];
  private readonly rows: Expression[];
  private readonly slacks: { index: number; of: Expression }[] = [];

  /** `target` is for the minimised objective, (5). */
  constructor(
    private readonly split: SplitForm,
    target?: number,
  ) {
    this.bounds = new Array<number>(split.size).fill(-Infinity);
    this.rows = split.equations.map(({ body }) => body);
    for (const { G, H } of split.pairs) this.pairs.push([this.member(G), this.member(H)]);
    for (const { body } of split.inequalities) this.pairs.push([this.member(body), this.addVariable()]);
    if (target !== undefined)
      this.pairs.push([this.slackFor(sum([split.objective], [-1], target)), this.addVariable()]);
    const side = (j: number) => shifted(variable(j), -this.bounds[j]);
    this.functions = compile(
      [...this.rows, ...this.pairs.map(([x, w]) => product(side(x), side(w)))],
      this.bounds.length,
    );
    this.equations = this.rows.length;
    this.lower = Float64Array.from(this.bounds);
  }

  /** A point with the given values for the sides of the pairs, and for the free variables. */
  pointOf(side: () => number, free: () => number): Vector {
    return this.lower.map((bound) => (bound > -Infinity ? bound + side() : free()));
  }

  /** A point of the model with the slacks that suit it, and every side at least `margin`. */
  lift(x: Vector, margin: number): Vector {
    const z = new Float64Array(this.lower.length);
    z.set(this.split.lift(x));
    const values = compile(
      this.slacks.map(({ of }) => of),
      z.length,
    ).values(z);
    this.slacks.forEach(({ index }, k) => (z[index] = Number.isFinite(values[k]) ? values[k] : 1));
    return z.map((value, j) => Math.max(value, this.lower[j] + margin));
  }

  restore(z: Vector): Vector {
    return this.split.restore(z);
  }

  private member(side: Expression): number {
    const bare = asScaledVariable(side);
    if (bare?.factor !== 1 || this.bounds[bare.index] > -Infinity) return this.slackFor(side);
    this.bounds[bare.index] = 0 - bare.offset;
    return bare.index;
  }

  private slackFor(side: Expression): number {
    const index = this.addVariable();
    this.slacks.push({ index, of: side });
    this.rows.push(difference(side, variable(index)));
    return index;
  }

  private addVariable(): number {
    return this.bounds.push(0) - 1;
  }
}
