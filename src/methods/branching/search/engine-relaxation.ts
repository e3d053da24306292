import type { Engines, LpSession, Optimum } from '../../../engines/engines.ts';
import type { Basis } from '../../../engines/tableau/basis.ts';
import type { Limits, LpStatus } from '../../../engines/tableau/tableau.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { Clock } from '../../../numerics/clock.ts';
import { absolute, forEachEntry, MatrixBuilder, multiply, type SparseMatrix } from '../../../numerics/sparse.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { filled, joined, type Vector } from '../../../numerics/vector.ts';
import { escapeOf } from '../../shared/ray.ts';
import type { Relaxation } from './relaxation.ts';

interface State {
  readonly lower: Vector;
  readonly upper: Vector;
  values: Vector;
  optimum?: Optimum;
  ray?: Vector;
}

/** A relaxation that the linear and convex engines solve: for an LP that is large and sparse, or a QP. */
export class EngineRelaxation implements Relaxation {
  readonly pivots = 0;
  private readonly session?: LpSession;
  private state: State;

  constructor(
    private readonly engines: Engines,
    private readonly program: LinearProgram,
    private readonly hessian?: SparseMatrix,
  ) {
    this.session = hessian ? undefined : engines.openLp(program);
    const lower = joined(program.lower, program.rowLower);
    this.state = { lower, upper: joined(program.upper, program.rowUpper), values: new Float64Array(lower.length) };
  }

  get objective(): number {
    return this.state.optimum?.objective ?? -Infinity;
  }

  value = (variable: number): number => this.state.values[variable];
  lower = (variable: number): number => this.state.lower[variable];
  upper = (variable: number): number => this.state.upper[variable];
  steepness = (): number => 1;
  point = (): Vector => this.state.values.slice(0, this.program.cost.length);
  dualBound = (): number => this.objective;
  ray = (): Vector => this.state.ray ?? new Float64Array(this.state.values.length);
  // The engine keeps its own basis.
  basis = (): Basis => new Uint8Array(0);
  setBasis = (): void => {};
  refactor = (): void => {};
  dispose = (): void => this.session?.dispose();

  setBounds(variable: number, lower: number, upper: number): void {
    this.state.lower[variable] = lower;
    this.state.upper[variable] = upper;
  }

  solve({ cutoff = Infinity, clock }: Limits = {}): LpStatus {
    const { engines, hessian, state } = this;
    state.optimum = undefined;
    if (state.lower.some((bound, v) => bound > state.upper[v] + TOLERANCE.lp)) return 'infeasible';
    const program = this.current();
    const { lower, upper, rowLower, rowUpper } = program;
    const result = hessian
      ? engines.solveQp({ ...program, hessian }, clock)
      : this.session?.solve({ lower, upper, rowLower, rowUpper }, clock);
    if (result?.status === 'unbounded') return this.findRay(clock) ? 'unbounded' : 'failed';
    if (result?.status !== 'optimal') return result?.status ?? 'failed';
    state.optimum = result;
    state.values = this.withRows(result.x);
    return result.objective >= cutoff ? 'cutoff' : 'optimal';
  }

  save(): () => void {
    const copyOf = (state: State) => ({ ...state, lower: state.lower.slice(), upper: state.upper.slice() });
    const saved = copyOf(this.state);
    return () => void (this.state = copyOf(saved));
  }

  trial<T>(explore: () => T): T {
    const restore = this.save();
    try {
      return explore();
    } finally {
      restore();
    }
  }

  duals(): Vector {
    return this.multipliersOf(this.state.optimum);
  }

  /** The duals of the LP that minimises the violation of the rows. */
  farkas(): Vector {
    const program = this.current();
    const { rows, columns } = program.matrix;
    const elastic = new MatrixBuilder();
    forEachEntry(program.matrix, (i, j, value) => elastic.add(i, j, value));
    for (let k = 0; k < 2 * rows; k++) elastic.add(k >> 1, columns + k, k % 2 === 0 ? 1 : -1);
    const result = this.engines.solveLp({
      ...program,
      matrix: elastic.build(rows, columns + 2 * rows),
      cost: filled(columns + 2 * rows, 1).fill(0, 0, columns),
      lower: joined(program.lower, filled(2 * rows, 0)),
      upper: joined(program.upper, filled(2 * rows, Infinity)),
    });
    return this.multipliersOf(result.status === 'optimal' ? result : undefined);
  }

  private multipliersOf(optimum: Optimum | undefined): Vector {
    const { lower, upper } = this.state;
    if (!optimum) return new Float64Array(lower.length);
    const all = joined(optimum.reducedCosts.subarray(0, this.program.cost.length), optimum.rowDuals);
    return all.map((weight, v) => (Number.isFinite((weight > 0 ? lower : upper)[v]) ? weight : 0));
  }

  private withRows(x: Vector): Vector {
    return joined(x, multiply(this.program.matrix, x));
  }

  private current(): LinearProgram {
    const n = this.program.cost.length;
    const { lower, upper } = this.state;
    return {
      ...this.program,
      lower: lower.slice(0, n),
      upper: upper.slice(0, n),
      rowLower: lower.slice(n),
      rowUpper: upper.slice(n),
    };
  }

  /** A feasible point, and a direction of descent on which the objective has no curvature. */
  private findRay(clock?: Clock): boolean {
    const { matrix } = this.program;
    const escape = escapeOf(this.engines, { ...this.current(), hessian: this.hessian }, clock);
    if (!escape) return false;
    const sizes = multiply(absolute(matrix), escape.ray.map(Math.abs));
    const slopes = multiply(matrix, escape.ray).map((slope, i) =>
      Math.abs(slope) > TOLERANCE.lp * sizes[i] ? slope : 0,
    );
    [this.state.values, this.state.ray] = [this.withRows(escape.x), joined(escape.ray, slopes)];
    return true;
  }
}
