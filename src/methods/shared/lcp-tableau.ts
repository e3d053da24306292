import { Tableau } from '../../engines/tableau/tableau.ts';
import type { Lcp } from '../../model/questions/question.ts';
import { range, vectorFrom } from '../../numerics/dense/matrix.ts';
import { fromDense } from '../../numerics/sparse.ts';
import { filled, type Vector } from '../../numerics/vector.ts';
import type { PivotMark } from '../steps.ts';
import { pictureOf } from './tableau-picture.ts';

export type LcpData = Pick<Lcp, 'M' | 'q'>;

/** The names of z_i and w_i, for i from 0. */
export type PairNames = (i: number) => readonly [z: string, w: string];

const PLAIN_NAMES: PairNames = (i) => [`z${i + 1}`, `w${i + 1}`];

/** w = q + Mz + z0 d, all nonnegative. Without a covering vector d there is no z0. Variable i is z_i, and n is z0. */
export class LcpTableau extends Tableau {
  readonly order: number;

  constructor(
    { M, q }: LcpData,
    private readonly names = PLAIN_NAMES,
    covering?: Vector,
  ) {
    const columns = q.length + (covering ? 1 : 0);
    super({
      cost: filled(columns, 0),
      matrix: fromDense(covering ? M.map((row, i) => [...row, covering[i]]) : M, columns),
      lower: filled(columns, 0),
      upper: filled(columns, Infinity),
      rowLower: q.map((entry) => 0 - entry),
      rowUpper: filled(q.length, Infinity),
    });
    this.order = q.length;
  }

  /** The variable of w_i. */
  w(i: number): number {
    return this.columns + i;
  }

  pairOf(variable: number): number {
    return variable < this.columns ? variable : variable - this.columns;
  }

  complement(variable: number): number {
    return variable < this.columns ? variable + this.columns : variable - this.columns;
  }

  /** The value as the LCP sees it, with q in w. */
  level(variable: number): number {
    return this.value(variable) - this.lower(variable);
  }

  levels(): { z: Vector; w: Vector } {
    return { z: vectorFrom(this.order, (i) => this.level(i)), w: vectorFrom(this.order, (i) => this.level(this.w(i))) };
  }

  /** Whether its value is 0 but for rounding. */
  isDust(variable: number): boolean {
    const unit = this.unit(variable);
    return Math.abs(this.level(variable)) <= Math.max(1e-9 * Math.min(1, unit), 1e-13 * unit);
  }

  isFixed(variable: number): boolean {
    return this.upper(variable) < Infinity;
  }

  /** Holds exactly these members of pairs at 0. */
  fixOnly(fixed: readonly number[]): void {
    const wanted = new Set(fixed);
    for (const variable of range(this.order).flatMap((i) => [i, this.w(i)])) {
      const lower = this.lower(variable);
      if (wanted.has(variable) !== this.isFixed(variable))
        this.setBounds(variable, lower, wanted.has(variable) ? lower : Infinity);
    }
  }

  nameOf(variable: number): string {
    if (variable === this.order && this.columns > this.order) return 'z0';
    return this.names(this.pairOf(variable))[variable < this.columns ? 0 : 1];
  }

  /** To be taken before the pivot. */
  mark(entering: number, leaving?: number): PivotMark {
    const plain = pictureOf(this, (v) => this.nameOf(v), { withObjective: false, shift: (v) => -this.lower(v) });
    const tableau = plain && {
      ...plain,
      rows: plain.rows.map(({ name, value }, i) => ({
        name,
        value: this.isDust(this.basic[i]) ? 0 : value,
        note: this.faultsOf(this.basic[i]),
      })),
      columns: plain.columns.map((column, j) => ({
        ...column,
        note: this.isFree(this.nonbasic[j]) ? 'free' : undefined,
      })),
    };
    return {
      entering: this.nameOf(entering),
      leaving: leaving === undefined ? undefined : this.nameOf(leaving),
      tableau,
    };
  }

  /** z0 and the slacks of added rows are in no pair. */
  private isPaired(variable: number): boolean {
    return this.pairOf(variable) < this.order;
  }

  private isFree(nonbasic: number): boolean {
    return this.isPaired(nonbasic) && !this.isFixed(nonbasic) && !this.isBasic(this.complement(nonbasic));
  }

  private faultsOf(basic: number): string | undefined {
    if (this.isDust(basic)) return undefined;
    const violates = this.isPaired(basic) && !this.isDust(this.complement(basic));
    return [violates && 'violating', this.level(basic) < 0 && 'negative'].filter(Boolean).join(', ') || undefined;
  }
}
