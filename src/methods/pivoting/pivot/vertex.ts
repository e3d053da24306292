import { ratioTest, type Block } from '../../../engines/tableau/ratio-test.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';

/** The edge that opens when row q leaves the working set, and the row that ends it. */
export interface Edge {
  readonly q: number;
  readonly direction: number;
  readonly block?: Block;
}

const SMALLEST_PIVOT = 1e-9;
const REFACTOR_EVERY = 200;

/**
 * The paper's state on the tableau. Its rows are the tableau's variables, the working set W is the nonbasic ones, and
 * their reduced costs are the multipliers. A nonbasic variable that is at no bound is an artificial row.
 */
export class Vertex {
  readonly tableau: Tableau;
  /** E: members of pairs that are outside W and must stay at 0. */
  extension = new Set<number>();
  /** The other member, for each member of a pair that is enforced. */
  readonly partners = new Map<number, number>();
  private negligible = 0;
  private age = 0;

  constructor(readonly form: LpccForm) {
    this.tableau = new Tableau(form.program);
  }

  minimise(cost: Vector): void {
    this.tableau.setCost(cost);
    this.negligible = TOLERANCE.lp * normInf(cost.map((c, v) => c * this.tableau.unit(v)));
  }

  level(v: number): number {
    return this.tableau.value(v) - this.tableau.lower(v);
  }

  isActive(v: number): boolean {
    return this.level(v) <= this.margin(v);
  }

  /** The bound that a variable is at, if any. */
  boundAt(v: number): number | undefined {
    const { tableau } = this;
    return [tableau.lower(v), tableau.upper(v)].find((bound) => Math.abs(tableau.value(v) - bound) <= this.margin(v));
  }

  isWorking(member: number): boolean {
    return !this.tableau.isBasic(member) && this.isActive(member);
  }

  /** The way in which a row of W can leave so that the objective falls, or 0. */
  descent(v: number): number {
    const { tableau } = this;
    const multiplier = tableau.reducedCost(v);
    if (Math.abs(multiplier) * tableau.unit(v) <= this.negligible) return 0;
    const room = multiplier < 0 ? tableau.upper(v) - tableau.value(v) : this.level(v);
    return room > this.margin(v) ? -Math.sign(multiplier) : 0;
  }

  /** Whether the row has to stay because its partner is positive. */
  isHeldBack(v: number): boolean {
    const partner = this.partners.get(v);
    return partner !== undefined && !this.isActive(partner);
  }

  /** A row of E that the edge would move blocks it at once. Otherwise the ratio test decides. */
  edge(q: number, direction: number, leastIndex: boolean): Edge {
    const { tableau, extension } = this;
    let guard: Block | undefined;
    let largest = SMALLEST_PIVOT;
    const { basic } = tableau;
    tableau.column(q).forEach((entry, i) => {
      const variable = basic[i];
      const size = (Math.abs(entry) * tableau.unit(q)) / tableau.unit(variable);
      if (size <= largest || !extension.has(variable)) return;
      largest = size;
      guard = { variable, bound: tableau.lower(variable), step: 0, rate: direction * entry };
    });
    return { q, direction, block: guard ?? ratioTest(tableau, q, direction, { leastIndex }) };
  }

  isDegenerate(q: number, block: Block): boolean {
    return block.step <= this.margin(q) && block.step * Math.abs(block.rate) <= this.margin(block.variable);
  }

  /** s_q, over the columns. */
  directionOf({ q, direction }: Edge): Vector {
    const { tableau } = this;
    const s = new Float64Array(tableau.variables).fill(direction, q, q + 1);
    tableau.column(q).forEach((rate, i) => (s[tableau.basic[i]] = direction * rate + 0));
    return s.slice(0, tableau.columns);
  }

  exchange(q: number, { variable, bound }: Pick<Block, 'variable' | 'bound'>): void {
    if (variable === q) this.tableau.move(q, bound);
    else this.tableau.pivot(variable, q, bound);
    this.extension.delete(variable);
    if (++this.age % REFACTOR_EVERY === 0) this.tableau.refactor();
  }

  /** Enforces every pair that holds, and leaves in E one active row for each that has none in W. */
  enforceSatisfied(): void {
    const previous = this.extension;
    this.extension = new Set();
    for (const [y, w] of this.form.pairs) {
      if (!this.partners.has(y) && !this.isActive(y) && !this.isActive(w)) continue;
      this.partners.set(y, w).set(w, y);
      if (this.isWorking(y) || this.isWorking(w)) continue;
      this.extension.add([y, w].find((v) => previous.has(v)) ?? (this.level(y) <= this.level(w) ? y : w));
    }
  }

  private margin(v: number): number {
    return Math.min(TOLERANCE.lp * Math.max(1, this.tableau.unit(v)), 0.1 * TOLERANCE.feasibility);
  }
}
