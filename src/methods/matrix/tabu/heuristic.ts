import { range } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { LcpTableau } from '../../shared/lcp-tableau.ts';
import type { Table } from '../../steps.ts';
import { exhibitsIf } from '../exhibits.ts';

export interface Move {
  readonly rule: keyof typeof REASONS;
  readonly leaving: number;
  readonly entering: number;
}

const REASONS = {
  'I.i': 'mends a violating pair without harm to feasibility',
  'I.ii': 'mends a violating pair, whatever becomes of feasibility',
  'I.iii': 'takes out a violating variable, as no free one can replace it',
  'II.ii': 'swaps the most negative variable for its complement',
  'II.iii': 'takes out the most negative variable, at the cost of complementarity',
};

const SMALLEST_PIVOT = 1e-7;
const REFACTOR_EVERY = 100;

/** The tableau with its tabu vector, and the rules that choose a pivot. */
export class TabuPivoting {
  penalties: Vector;
  /** The basic variables whose complement is nonzero too, and those that are negative, in the order of the rows. */
  violating: number[] = [];
  negative: number[] = [];
  private made = 0;

  constructor(
    readonly tableau: LcpTableau,
    private readonly tenure: number,
    private readonly pointAt: (z: Vector) => Vector,
    private readonly context: Pick<Context, 'clock' | 'count'>,
  ) {
    this.penalties = filled(tableau.variables, 0);
    this.survey();
  }

  get noCompl(): number {
    return this.violating.length / 2;
  }

  get isSolved(): boolean {
    return this.violating.length + this.negative.length === 0;
  }

  get point(): Vector {
    return this.pointAt(this.tableau.levels().z);
  }

  /** Call it whenever the basis has been changed from outside. */
  survey(): void {
    const { tableau } = this;
    const nonzero = (v: number) => !tableau.isDust(v);
    const present = [...tableau.basic].filter(nonzero);
    this.violating = present.filter((v) => nonzero(tableau.complement(v)));
    this.negative = present.filter((v) => tableau.level(v) < 0);
  }

  /** Pivots up to `limit` times, and then on while the basis is complementary. It says whether any basis was feasible. */
  *run(limit: number): Steps<{ stuck: boolean; sawFeasible: boolean }> {
    let sawFeasible = this.negative.length === 0;
    const extended = limit + 10 + 2 * this.tableau.order;
    for (let k = 0; !this.isSolved && k < (this.noCompl > 0 ? limit : extended) && !this.context.clock.expired(); k++) {
      const move = this.noCompl > this.negative.length ? this.towardsComplementarity() : this.towardsFeasibility();
      if (!move) return { stuck: true, sawFeasible };
      yield* this.make(move);
      sawFeasible ||= this.negative.length === 0;
    }
    return { stuck: false, sawFeasible };
  }

  *make({ rule, leaving, entering }: Move): Steps<void> {
    const { tableau } = this;
    const pivot = tableau.mark(entering, leaving);
    const table = pivot.tableau && this.pairTable(leaving, entering);
    const values = {
      rule,
      entering: pivot.entering,
      leaving: tableau.nameOf(leaving),
      noCompl: this.noCompl,
      noFeasib: this.negative.length,
    };
    tableau.pivot(leaving, entering);
    this.context.count('pivots');
    this.penalties = this.penalties.map((penalty, v) => (v === leaving ? this.tenure : Math.max(0, penalty - 1)));
    this.survey();
    if (++this.made % REFACTOR_EVERY === 0 || this.isSolved) {
      tableau.refactor();
      this.survey();
    }
    const n = tableau.order;
    const series = { z: this.penalties.slice(0, n), w: this.penalties.slice(n) };
    yield {
      kind: 'pivot',
      phase: 'tabu',
      values,
      pivot,
      table,
      x: this.point,
      say: `Rule {rule} ${REASONS[rule]}: {leaving} leaves and {entering} enters.`,
      exhibits: exhibitsIf(n, () => [{ kind: 'bars', title: 'Tabu penalties after the pivot', series }]),
    };
  }

  /** Rules I. Ties go to the first column, then the first row. */
  towardsComplementarity(candidates = this.violating): Move | undefined {
    const { tableau } = this;
    const rows = candidates.map((leaving) => ({
      leaving,
      level: tableau.level(leaving),
      rates: this.ratesOf(leaving),
    }));
    const columns = this.columnsByPenalty();
    const free = columns.filter(({ isFree }) => isFree);
    function first(
      rule: Move['rule'],
      among: typeof columns,
      suits: (level: number, rate: number, entering: number) => boolean,
    ) {
      for (const { entering, j } of among) {
        const row = rows.find(({ level, rates }) => rates[j] !== 0 && suits(level, rates[j], entering));
        if (row) return { rule, leaving: row.leaving, entering };
      }
    }
    const rooms = new Map<number, number>();
    const keepsFeasible = (level: number, rate: number, entering: number) => {
      if (rate > 0) return false;
      if (!rooms.has(entering)) rooms.set(entering, this.roomFor(entering));
      return level / -rate <= (rooms.get(entering) ?? 0) * (1 + 1e-9);
    };
    return (
      first('I.i', free, this.negative.length === 0 ? keepsFeasible : (level, rate) => level < 0 && rate > 0) ??
      first('I.ii', free, (level, rate) => level * rate < 0) ??
      first('I.ii', free, () => true) ??
      first('I.iii', columns, () => true)
    );
  }

  /** Rules II. Nothing can raise the most negative variable if there is no move. */
  private towardsFeasibility(): Move | undefined {
    const { tableau } = this;
    const leaving = this.negative.reduce((a, b) => (tableau.level(b) < tableau.level(a) ? b : a));
    const rates = this.ratesOf(leaving);
    const raising = this.columnsByPenalty().filter(({ j }) => rates[j] > 0);
    const complement = raising.find(({ entering }) => entering === tableau.complement(leaving));
    if (complement) return { rule: 'II.ii', leaving, entering: complement.entering };
    const chosen = raising.find(({ penalty, isFree }) => isFree && penalty === raising[0].penalty) ?? raising.at(0);
    return chosen && { rule: 'II.iii', leaving, entering: chosen.entering };
  }

  private columnsByPenalty() {
    const { tableau, penalties } = this;
    return Array.from(tableau.nonbasic, (entering, j) => ({
      entering,
      j,
      penalty: penalties[entering],
      isFree: !tableau.isBasic(tableau.complement(entering)),
    }))
      .filter(({ entering }) => !tableau.isFixed(entering))
      .sort((a, b) => a.penalty - b.penalty);
  }

  /** The row of a basic variable, without the entries that are too small to pivot on. */
  ratesOf(variable: number): Vector {
    const { tableau } = this;
    const { nonbasic } = tableau;
    const least = SMALLEST_PIVOT * tableau.unit(variable);
    return tableau.row(variable).map((rate, j) => (Math.abs(rate) * tableau.unit(nonbasic[j]) > least ? rate : 0));
  }

  /** How far a variable can enter before a basic one falls below 0. */
  private roomFor(entering: number): number {
    const { tableau } = this;
    const { basic } = tableau;
    return tableau
      .column(entering)
      .reduce(
        (room, rate, i) => (rate < 0 ? Math.min(room, Math.max(0, tableau.level(basic[i])) / -rate) : room),
        Infinity,
      );
  }

  private pairTable(...moved: number[]): Table {
    const { tableau } = this;
    const rows = range(tableau.order).map((i) => {
      const members = [i, tableau.w(i)];
      const state = [
        this.violating.includes(i) && 'violating',
        members.every((v) => !tableau.isBasic(v)) && 'free',
        members.some((v) => this.negative.includes(v)) && 'negative',
      ];
      return [i + 1, ...members.map((v) => tableau.level(v)), state.filter(Boolean).join(', ')];
    });
    return { columns: ['pair', 'z', 'w', 'before the pivot'], rows, marked: moved.map((v) => tableau.pairOf(v)) };
  }
}
