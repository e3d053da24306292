import type { Leaf } from '../../../analysis/certificate/format.ts';
import { restrictionOf, valueOf } from '../../../engines/tableau/linear-form.ts';
import { QuadraticTableau } from '../../../engines/tableau/quadratic-tableau.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { SparseMatrix } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import { termsOf } from '../../shared/proof.ts';
import { withRows } from '../../shared/rows.ts';
import type { Fixing, Fixings } from './pairs.ts';
import type { Run } from './run.ts';

/** A convex relaxation whose first variables and rows are those of the model's `linearForm`. */
export interface Convex {
  readonly program: LinearProgram;
  readonly offset: number;
  readonly hessian?: SparseMatrix;
}

/** A further row. `source` is its number in the certificate. */
export interface Row {
  readonly coefficients: Vector;
  readonly lower: number;
  readonly upper: number;
  readonly source?: number;
}

/** No piece with all of `fixings` has a minimised objective below `value`. The largest multiplier comes first. */
export interface Cut {
  readonly fixings: Fixings;
  readonly multipliers: readonly number[];
  readonly value: number;
  readonly leaf?: Leaf;
}

/** `value` is Infinity if it is infeasible, and -Infinity if it is unbounded or nothing is known. */
export interface Evaluation {
  readonly status: 'optimal' | 'infeasible' | 'unbounded' | 'unknown';
  readonly value: number;
  readonly cut: Cut;
  /** The kind of program that decided it. */
  readonly by: 'LP' | 'QP';
  /** Whether x has become the incumbent. */
  readonly improves?: boolean;
  readonly x?: Vector;
  readonly ray?: Vector;
  /** By fixing: the member at x, or far along the ray. */
  readonly sizes?: Vector;
  /** By fixing: the multiplier that holds the member up at 0. */
  readonly prices?: Vector;
}

/** Solves the relaxation under one set of fixings after another, each from the last basis. */
export class Oracle {
  /** Under a quadratic objective it has no cost, and only keeps infeasible pieces from the QP. */
  readonly lp: Tableau;
  readonly program: LinearProgram;
  readonly offset: number;
  private readonly qp?: QuadraticTableau;
  private readonly lower: number[];
  private readonly upper: number[];
  private readonly sources: number[];

  constructor(
    readonly run: Run,
    { program: plain, offset, hessian }: Convex,
    rows: readonly Row[] = [],
  ) {
    const program = (this.program = withRows(plain, rows.map(sparseRow)));
    this.offset = offset;
    this.lp = run.owning(new Tableau(hessian ? { ...program, cost: program.cost.map(() => 0) } : program));
    this.qp = hessian && run.owning(new QuadraticTableau({ ...program, hessian }));
    this.lower = [...program.lower, ...program.rowLower];
    this.upper = [...program.upper, ...program.rowUpper];
    this.sources = [...run.form.sources, ...rows.map(({ source = -1 }) => source)];
  }

  get isQuadratic(): boolean {
    return this.qp !== undefined;
  }

  /** Under a linear objective only. `program` stays as it was. */
  addRow({ coefficients, lower, upper, source = -1 }: Row): void {
    this.lp.addRow(coefficients, lower, upper);
    this.lower.push(lower);
    this.upper.push(upper);
    this.sources.push(source);
  }

  evaluate(fixings: Fixings): Evaluation {
    const { pairs, context } = this.run;
    const { lower, upper, owners } = this.boundsUnder(fixings);
    const crossed = lower.findIndex((low, v) => low > upper[v] + TOLERANCE.lp * (1 + Math.abs(low)));
    if (crossed >= 0) {
      const culprits = owners.flatMap((own) => own.get(crossed) ?? []);
      const leaf: Leaf = { kind: 'farkas', indices: [], values: [] };
      const cut = { fixings: [...new Set(culprits)], multipliers: culprits.map(() => 1), value: Infinity, leaf };
      return { status: 'infeasible', value: Infinity, cut, by: 'LP' };
    }
    const solveOn = (solver: Tableau | QuadraticTableau) => {
      lower.forEach((low, v) => {
        const high = Math.max(low, upper[v]);
        if (low !== solver.lower(v) || high !== solver.upper(v)) solver.setBounds(v, low, high);
      });
      context.count(solver === this.lp ? 'lps' : 'qps');
      return { solver, status: solver.solve({ clock: context.clock }) };
    };
    const first = solveOn(this.lp);
    const { solver, status } = this.qp && first.status !== 'infeasible' ? solveOn(this.qp) : first;

    const by: Evaluation['by'] = solver === this.lp ? 'LP' : 'QP';
    if (status === 'infeasible')
      return { status, by, value: Infinity, cut: this.cutOf(solver.farkas(), owners, Infinity) };
    const nothing = { by, value: -Infinity, cut: { fixings, multipliers: fixings.map(() => 0), value: -Infinity } };
    if (status !== 'optimal' && status !== 'unbounded') return { status: 'unknown', ...nothing };
    const x = solver.point();
    const sizes = Float64Array.from(pairs.members, (member?) => (member ? valueOf(member, solver) : 0));
    const byFixing = (all: Vector) =>
      Float64Array.from(pairs.members, (member?) => (member ? member.sign * all[member.variable] : 0));
    if (status === 'unbounded') {
      const ray = solver.ray();
      const [slopes, far] = [byFixing(ray), (1 + normInf(sizes)) / normInf(ray)];
      return { status, ...nothing, x, ray: ray.slice(0, x.length), sizes: sizes.map((s, f) => s + far * slopes[f]) };
    }
    const [value, duals] = [solver.objective + this.offset, solver.duals()];
    const cut = this.cutOf(duals, owners, value, this.qp && x);
    return { status, by, value, cut, x, sizes, prices: byFixing(duals) };
  }

  /** `owners` has, for the lower and the upper bounds, the fixing that moved each. */
  private boundsUnder(fixings: Fixings) {
    const [lower, upper] = [this.lower.slice(), this.upper.slice()];
    const owners = [new Map<number, Fixing>(), new Map<number, Fixing>()];
    for (const fixing of fixings) {
      const { variable: v, lower: at } = restrictionOf(this.run.pairs.members[fixing], 0, 0);
      if (at > lower[v]) owners[0].set(v, fixing);
      if (at < upper[v]) owners[1].set(v, fixing);
      [lower[v], upper[v]] = [Math.max(lower[v], at), Math.min(upper[v], at)];
    }
    return { lower, upper, owners };
  }

  /** Keeps every fixing on which a multiplier rests, however small, so that the multipliers themselves prove the cut. */
  private cutOf(weights: Vector, owners: readonly Map<number, Fixing>[], value: number, at?: Vector): Cut {
    const used = owners
      .flatMap((own, end) => [...own].map(([v, fixing]) => ({ fixing, size: end === 0 ? weights[v] : -weights[v] })))
      .filter(({ size }) => size > 0)
      .sort((a, b) => b.size - a.size);
    const leaf: Leaf | undefined = this.run.proof && {
      kind: value === Infinity ? 'farkas' : 'dual',
      ...termsOf(weights, (v) => this.sources[v], this.program.cost.length),
      ...(at && { at: [...at] }),
    };
    return { fixings: used.map(({ fixing }) => fixing), multipliers: used.map(({ size }) => size), value, leaf };
  }
}

export const sparseRow = ({ coefficients, lower, upper }: Row) => ({ ...termsOf(coefficients), lower, upper });
