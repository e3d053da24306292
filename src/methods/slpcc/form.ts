import { asScaledVariable } from '../../model/derivatives/linear-part.ts';
import { rowLayout } from '../../model/evaluate.ts';
import type { Expression } from '../../model/expression.ts';
import { sideRanges } from '../../model/pieces.ts';
import { sidesOf, type Bounded, type Constraint, type Pair, type Problem } from '../../model/problem.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Domain, Segment } from './domain.ts';

/** scale * (row of `problemFunctions` - target) - x[slack] = 0. A row that is an equation already has no slack. */
export interface Equation {
  readonly row: number;
  readonly scale: number;
  readonly target: number;
  readonly slack?: number;
}

/**
 * A model as equations over a domain. The model's own variables come first, and slacks after them. Unlike the slack
 * form it keeps shifted, scaled and mixed pairs as they are, so a model of bounds and such pairs has no equations.
 */
export interface BoundForm {
  readonly domain: Domain;
  readonly equations: readonly Equation[];
}

/** `scales` has a positive factor for each row of `problemFunctions`. */
export function boundForm(problem: Problem, scales?: Vector): BoundForm {
  const builder = new FormBuilder(problem, scales);
  const at = rowLayout(problem);
  problem.constraints.forEach((constraint, i) => builder.addConstraint(constraint, at.constraints + i));
  const pairs = problem.pairs.map((pair, i) => builder.addPair(pair, at.G + i, at.H + i));
  const { bounds, paired, equations } = builder;
  const singles = bounds.flatMap(({ lower, upper }, moving) => (paired.has(moving) ? [] : [{ moving, lower, upper }]));
  return { domain: { size: bounds.length, singles, pairs }, equations };
}

/** A row that equals factor * x[index] + offset. */
type Member = NonNullable<ReturnType<typeof asScaledVariable>>;

/** A bound that differs from a variable's own by rounding alone is the same bound. */
const ROUNDING = 4 * Number.EPSILON;

class FormBuilder {
  readonly bounds: Bounded[];
  readonly paired = new Set<number>();
  readonly equations: Equation[] = [];

  constructor(
    problem: Problem,
    private readonly scales?: Vector,
  ) {
    this.bounds = [...problem.variables];
  }

  addConstraint({ body, lower, upper }: Constraint, row: number): void {
    if (body.op === 'constant' && lower <= body.value && body.value <= upper) return;
    const bare = asScaledVariable(body);
    const bounds = bare && this.within(bare, lower, upper);
    if (bare && bounds) {
      this.bounds[bare.index] = bounds;
    } else if (lower === upper) {
      this.equations.push({ row, scale: this.scales?.[row] ?? 1, target: lower });
    } else {
      const { index, factor } = this.addSlack(row);
      this.bounds[index] = { lower: lower / factor, upper: upper / factor };
    }
  }

  addPair(pair: Pair, rowG: number, rowH: number): Segment[] {
    const members = [this.member(pair.G, rowG), this.member(pair.H, rowH)];
    const segments = this.segments(pair, members);
    if (segments.length > 0) return segments;
    // The bounds of its variables rule the pair out. With slacks, that shows as a residual which will not vanish.
    const slacks = [this.addSlack(rowG), this.addSlack(rowH)];
    for (const { index } of members) this.paired.delete(index);
    for (const { index } of slacks) this.paired.add(index);
    return this.segments(pair, slacks);
  }

  private segments(pair: Pair, [G, H]: Member[]): Segment[] {
    return sidesOf(pair).flatMap((side) => {
      const [lowG, highG, lowH, highH] = sideRanges(pair, side);
      const [rangeG, rangeH] = [this.within(G, lowG, highG), this.within(H, lowH, highH)];
      if (!rangeG || !rangeH) return [];
      const [moving, range, held, at] =
        side === 'H' ? [G.index, rangeG, H.index, rangeH.lower] : [H.index, rangeH, G.index, rangeG.lower];
      return [{ side, moving, lower: range.lower, upper: range.upper, held, at }];
    });
  }

  private member(side: Expression, row: number): Member {
    const bare = asScaledVariable(side);
    const member = bare && !this.paired.has(bare.index) ? bare : this.addSlack(row);
    this.paired.add(member.index);
    return member;
  }

  private addSlack(row: number): Member {
    const scale = this.scales?.[row] ?? 1;
    const slack = this.bounds.push({ lower: -Infinity, upper: Infinity }) - 1;
    this.equations.push({ row, scale, target: 0, slack });
    return { index: slack, factor: 1 / scale, offset: 0 };
  }

  /** The values of a member's variable, among its own bounds, that put the member in [low, high]. */
  private within({ index, factor, offset }: Member, low: number, high: number): Bounded | undefined {
    const own = this.bounds[index];
    const ends = [low, high].map((end) => {
      const value = (end - offset) / factor + 0;
      return [own.lower, own.upper].find((bound) => Math.abs(value / bound - 1) <= ROUNDING) ?? value;
    });
    const lower = Math.max(own.lower, Math.min(...ends));
    const upper = Math.min(own.upper, Math.max(...ends));
    return lower <= upper ? { lower, upper } : undefined;
  }
}
