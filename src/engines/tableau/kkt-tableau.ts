import type { QuadraticProgram } from '../../model/programs.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, filled, joined, normInf, type Vector } from '../../numerics/vector.ts';
import { normaliser } from '../linear/scaling.ts';
import { AT_LOWER, AT_UPPER, BASIC, type Basis } from './basis.ts';
import { Tableau } from './tableau.ts';

/**
 * The equations of a convex QP's optimality conditions, r = Ax and z = Qx - A'y, in a tableau with no bounds of its own.
 * Variables are numbered as for an LP, x and then r. Each has a multiplier, z + c or y, and just one of the two is basic.
 */
export class KktTableau {
  readonly columns: number;
  readonly variables: number;
  protected readonly tableau: Tableau;
  /** The objective inside is this times the true one. */
  protected readonly weight: number;
  /** By variable. */
  protected readonly costs: Vector;
  protected lowers: Vector;
  protected uppers: Vector;

  constructor(protected readonly program: QuadraticProgram) {
    const { matrix, hessian, cost } = program;
    const n = (this.columns = matrix.columns);
    const size = (this.variables = n + matrix.rows);
    const weight = (this.weight = Math.max(1, normaliser(Math.max(normInf(hessian.values), normInf(cost)))));
    const equations = new MatrixBuilder();
    forEachEntry(matrix, (i, j, value) => {
      equations.add(i, j, value);
      equations.add(matrix.rows + j, n + i, -value);
    });
    forEachEntry(hessian, (i, j, value) => {
      equations.add(matrix.rows + i, j, weight * value);
      if (i !== j) equations.add(matrix.rows + j, i, weight * value);
    });
    const [below, above] = [filled(size, -Infinity), filled(size, Infinity)];
    this.tableau = new Tableau({
      matrix: equations.build(size, size),
      cost: filled(size, 0),
      lower: below,
      upper: above,
      rowLower: below,
      rowUpper: above,
    });
    this.costs = Float64Array.from({ length: size }, (_, v) => (v < n ? weight * cost[v] : 0));
    this.lowers = joined(program.lower, program.rowLower);
    this.uppers = joined(program.upper, program.rowUpper);
    for (let j = 0; j < n; j++) this.tableau.move(j, this.restingPlace(j, AT_LOWER));
  }

  get pivots(): number {
    return this.tableau.pivots;
  }

  get objective(): number {
    let total = 0;
    for (let v = 0; v < this.variables; v++) total += this.value(v) * (this.multiplier(v) + this.costs[v]);
    return total / (2 * this.weight);
  }

  value(variable: number): number {
    return this.tableau.value(this.primalOf(variable));
  }

  lower(variable: number): number {
    return this.lowers[variable];
  }

  upper(variable: number): number {
    return this.uppers[variable];
  }

  steepness(variable: number): number {
    return this.tableau.steepness(this.primalOf(variable));
  }

  point(): Vector {
    return this.tableau.point().slice(0, this.columns);
  }

  setBounds(variable: number, lower: number, upper: number): void {
    [this.lowers[variable], this.uppers[variable]] = [lower, upper];
    if (!this.isBasic(variable)) this.tableau.move(this.primalOf(variable), clamp(this.value(variable), lower, upper));
  }

  basis(): Basis {
    return Uint8Array.from(this.costs, (_, v) =>
      this.isBasic(v) ? BASIC : this.value(v) >= this.uppers[v] ? AT_UPPER : AT_LOWER,
    );
  }

  /** Falls back on the first basis, with every x at a bound, if this one is singular or is empty. */
  setBasis(basis: Basis): void {
    const { tableau, variables } = this;
    const own = new Uint8Array(2 * variables);
    for (let v = 0; v < variables; v++)
      own[(basis[v] ?? (v < this.columns ? AT_LOWER : BASIC)) === BASIC ? this.primalOf(v) : this.dualOf(v)] = BASIC;
    tableau.setBasis(own);
    if (basis.length > 0 && own.some((state, id) => tableau.isBasic(id) !== (state === BASIC)))
      return this.setBasis(new Uint8Array(0));
    for (let v = 0; v < variables; v++) {
      if (this.isBasic(v)) tableau.move(this.dualOf(v), -this.costs[v]);
      else tableau.move(this.primalOf(v), this.restingPlace(v, basis[v]));
    }
  }

  refactor(): void {
    this.tableau.refactor();
  }

  save(): () => void {
    const [restore, restoreBounds] = [this.tableau.save(), this.saveBounds()];
    return () => {
      restore();
      restoreBounds();
    };
  }

  dispose(): void {
    this.tableau.dispose();
  }

  protected saveBounds(): () => void {
    const [lowers, uppers] = [this.lowers.slice(), this.uppers.slice()];
    return () => {
      this.lowers.set(lowers);
      this.uppers.set(uppers);
    };
  }

  /** Where a variable and its multiplier stand in the tableau, whose columns are x and y and whose rows are r and z. */
  protected primalOf(variable: number): number {
    return variable < this.columns ? variable : this.variables + variable - this.columns;
  }

  protected dualOf(variable: number): number {
    return variable < this.columns ? 2 * this.variables - this.columns + variable : variable;
  }

  protected isBasic(variable: number): boolean {
    return this.tableau.isBasic(this.primalOf(variable));
  }

  protected multiplier(variable: number): number {
    return this.tableau.value(this.dualOf(variable)) + this.costs[variable];
  }

  protected tolerance(id: number): number {
    return Math.min(TOLERANCE.lp * this.tableau.unit(id), 0.1 * TOLERANCE.feasibility);
  }

  private restingPlace(variable: number, state: number): number {
    const [lower, upper] = [this.lowers[variable], this.uppers[variable]];
    return upper < Infinity && (state === AT_UPPER || lower === -Infinity) ? upper : lower > -Infinity ? lower : 0;
  }
}
