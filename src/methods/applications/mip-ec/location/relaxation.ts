import { Tableau } from '../../../../engines/tableau/tableau.ts';
import type { Design } from '../../../../model/questions/location/location.ts';
import { clamp, type Vector } from '../../../../numerics/vector.ts';
import type { Context } from '../../../method.ts';
import type { Formulation } from './formulation.ts';
import { plus, valueAt, type Choice, type Form } from './milp.ts';
import type { Range } from './scope.ts';

/** A node of a tree: the servers that each site may have, and the columns of other binaries that are fixed. */
export interface Region {
  readonly servers: readonly Range[];
  readonly fixed: readonly (readonly [column: number, value: number])[];
  readonly label?: string;
}

/** `value` bounds z. With no point, the LP did not finish, and the value is infinite. */
export type Solution = { readonly value: number; readonly x?: Vector } | 'infeasible' | 'dominated';

const WHOLE = 1e-7;

/** A formulation on one warm tableau, with its no-good cuts. */
export class Relaxation {
  private readonly tableau: Tableau;
  private held = new Map<number, number>();

  constructor(
    private readonly formulation: Formulation,
    private readonly mu: number,
    private readonly context: Pick<Context, 'clock' | 'count'>,
  ) {
    this.tableau = new Tableau(formulation.milp.maximising(formulation.captured));
  }

  solve({ servers, fixed }: Region, toBeat: number): Solution {
    const { tableau, context, mu } = this;
    const held = new Map(fixed);
    this.formulation.staffing.forEach(({ least, choice }, k) => {
      const barred = choice.filter((_, more) => least + more < servers[k][0] || least + more > servers[k][1]);
      for (const [column] of zeroed(barred)) held.set(column, 0);
    });
    for (const column of this.held.keys()) if (!held.has(column)) tableau.setBounds(column, 0, 1);
    for (const [column, value] of held) if (this.held.get(column) !== value) tableau.setBounds(column, value, value);
    this.held = held;

    const before = tableau.pivots;
    const status = tableau.solve({ cutoff: -toBeat / mu, clock: context.clock });
    context.count('lps');
    context.count('pivots', tableau.pivots - before);
    if (status === 'infeasible') return status;
    if (status === 'cutoff') return 'dominated';
    return status === 'optimal' ? { value: -tableau.objective * mu + 0, x: tableau.point() } : { value: Infinity };
  }

  /** y: how far each site is open. */
  openings(x: Vector): number[] {
    return this.opened().map((open) => valueAt(open, x));
  }

  /** c: the mean number of servers at each site, and whether all its weight is on one number. */
  servers(x: Vector): { mean: number; isWhole: boolean }[] {
    return this.formulation.staffing.map(({ least, choice }) => {
      const { mean, isWhole } = spread(choice, x);
      return { mean: least + mean, isWhole };
    });
  }

  /** The two sides of the binary, other than those of the servers, that is furthest from having a value that fits x. */
  splitOthers(region: Region, x: Vector): Region[] | undefined {
    const child = (label: string, ...more: Region['fixed']) => ({
      ...region,
      label,
      fixed: [...region.fixed, ...more],
    });
    const { milp, segments } = this.formulation;
    let [worst, children]: [number, Region[] | undefined] = [0, undefined];
    for (const { column, name, first, second } of milp.switches) {
      const [a, b] = [valueAt(first, x), valueAt(second, x)];
      if (Math.min(a, b) <= WHOLE || a * b <= worst || this.held.has(column)) continue;
      [worst, children] = [a * b, [child(`${name} in use`, [column, 1]), child(`${name} unused`, [column, 0])]];
    }
    for (const { name, choice } of segments) {
      const { mean, isWhole } = spread(choice, x);
      if (isWhole) continue;
      const cut = clamp(Math.floor(mean), 0, choice.length - 2) + 1;
      const [low, high] = [zeroed(choice.slice(cut)), zeroed(choice.slice(0, cut))];
      return [child(`chord ≤ ${cut} at ${name}`, ...low), child(`chord > ${cut} at ${name}`, ...high)];
    }
    return children;
  }

  /** (68). */
  rejectSites(open: readonly boolean[]): void {
    this.cut(plus(...this.opened().map((y, k) => (open[k] ? plus(1, [-1, y]) : y))));
  }

  /** (72): some site has another number of servers. */
  rejectDesign(design: Design): void {
    const kept = this.formulation.staffing.flatMap(({ least, choice }, k) => choice[design[k] - least] ?? []);
    this.cut(plus(kept.length, [-1, plus(...kept)]));
  }

  dispose(): void {
    this.tableau.dispose();
  }

  private opened(): Form[] {
    return this.formulation.staffing.map(({ least, choice }) => plus(...choice.slice(least > 0 ? 0 : 1)));
  }

  private cut(differences: Form): void {
    this.tableau.addRow(this.formulation.milp.dense(differences), 1 - differences.offset, Infinity);
    this.context.count('cuts');
  }
}

const zeroed = (binaries: Choice) => binaries.flatMap(({ terms }) => terms.map(([column]) => [column, 0] as const));

function spread(choice: Choice, x: Vector): { mean: number; isWhole: boolean } {
  const weights = choice.map((binary) => valueAt(binary, x));
  return {
    mean: weights.reduce((sum, weight, k) => sum + weight * k, 0),
    isWhole: choice.length === 0 || Math.max(...weights) >= 1 - 1e-6,
  };
}
