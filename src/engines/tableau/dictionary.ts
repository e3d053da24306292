import type { LinearProgram } from '../../model/programs.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, normInf, type Vector } from '../../numerics/vector.ts';
import { normaliser } from '../linear/scaling.ts';
import { AT_LOWER, AT_UPPER, type Basis } from './basis.ts';
import { Equations } from './equations.ts';
import { giveBack, layOut, padded, stateBytes } from './storage.ts';

/** Puts the tableau that made it back as it was, as often as it is called. */
export type Restore = () => void;

/** What can be done to the equations without a simplex method. */
export class Dictionary extends Equations {
  /** How many pivots it has made, for any purpose. */
  pivots = 0;
  /** Pivots since the equations were last derived from the definitions. */
  protected age = 0;

  constructor(program: LinearProgram) {
    super(program);
    this.rebuild();
    this.setCost(program.cost);
  }

  /** A nonbasic variable follows the bound that it is at. */
  setBounds(variable: number, lower: number, upper: number): void {
    this.kernel.setBounds(variable, lower / this.units[variable], upper / this.units[variable]);
  }

  /** By variable; those past its end cost nothing. */
  setCost(cost: Vector): void {
    const { costs } = this.at;
    costs.fill(0).set(cost.map((c, v) => c * this.units[v]));
    const largest = normInf(costs);
    const smallest = costs.reduce((least, c) => (c === 0 ? least : Math.min(least, Math.abs(c))), largest);
    this.costUnit = 1 / normaliser(Math.max(Math.sqrt(smallest * largest), largest / 1e4));
    costs.forEach((c, v) => (costs[v] = c / this.costUnit));
    this.kernel.reprice();
  }

  /** Puts a nonbasic variable at `value`, which need not be a bound. The basic ones follow. */
  move(variable: number, value: number): void {
    this.kernel.move(~this.at.places[variable], value / this.units[variable]);
  }

  /** `entering` moves until `leaving` has the value `at`, by default its nearer bound, and they change places. */
  pivot(leaving: number, entering: number, at = this.nearerBound(leaving)): void {
    this.kernel.exchange(this.at.places[leaving], ~this.at.places[entering], at / this.units[leaving]);
    this.countPivots();
  }

  /** Pivots to a basis; rows past its end are basic. If it is singular, some variables stay where they are. */
  setBasis(basis: Basis): void {
    const { targets, lower, upper } = this.at;
    for (let v = 0; v < this.variables; v++)
      targets[v] = basis[v] === AT_LOWER ? lower[v] : basis[v] === AT_UPPER ? upper[v] : NaN;
    this.resetTolerances();
    this.kernel.rebase();
    this.countPivots();
  }

  /** Derives the same equations afresh, which sheds their rounding errors. Rows and columns change their order. */
  refactor(): void {
    this.aimAtPresent();
    this.rebuild();
  }

  /** Adds lower <= coefficients'x <= upper as a basic row, and returns its variable. */
  addRow(coefficients: Vector, lower: number, upper: number): number {
    const { columns, rows, stride, variables: variable, kernel } = this;
    if (rows === this.at.basic.length) this.at = layOut(kernel, columns, padded(rows + 8 + (rows >> 2)), this.at);
    const scaled = coefficients.map((a, j) => a * this.units[j]);
    const unit = 1 / normaliser(normInf(scaled));
    const indices = Int32Array.from(scaled.keys()).filter((j) => scaled[j] !== 0);
    const values = Float64Array.from(indices, (j) => scaled[j] / unit);
    const { matrix, places } = this.at;
    const row = matrix.subarray(rows * stride, (rows + 1) * stride).fill(0);
    indices.forEach((v, k) => {
      if (places[v] < 0) row[~places[v]] += values[k];
      else for (let j = 0, from = places[v] * stride; j < columns; j++) row[j] += values[k] * matrix[from + j];
    });
    this.definitions = [...this.definitions, { indices, values }];
    this.units.push(unit);
    this.at.basic[rows] = variable;
    places[variable] = rows;
    this.at.costs[variable] = 0;
    this.at.tolerances[variable] = toleranceFor(unit);
    kernel.setRows(rows + 1);
    this.setBounds(variable, lower, upper);
    kernel.addedRow(rows);
    return variable;
  }

  /** Removes the rows of these variables, which must cost nothing. Later variables move down to fill the gaps. */
  removeRows(removed: readonly number[]): void {
    const { at, stride, columns } = this;
    for (const variable of removed.toSorted((a, b) => b - a)) {
      if (!this.isBasic(variable)) this.makeBasic(variable);
      const [place, last] = [at.places[variable], this.rows - 1];
      at.matrix.copyWithin(place * stride, last * stride, (last + 1) * stride);
      at.places[(at.basic[place] = at.basic[last])] = place;
      for (const list of [at.lower, at.upper, at.tolerances, at.costs, at.places])
        list.copyWithin(variable, variable + 1);
      for (const list of [at.basic, at.nonbasic])
        for (let k = 0; k < list.length; k++) if (list[k] > variable) list[k]--;
      this.definitions = this.definitions.toSpliced(variable - columns, 1);
      this.units.splice(variable, 1);
      this.kernel.setRows(last);
    }
    this.kernel.revalue();
  }

  /** A copy of everything: equations, bounds, costs and added rows. It costs about as much as two pivots. */
  save(): Restore {
    const { kernel, columns, costUnit, age } = this;
    const [capacity, entries] = [this.at.basic.length, this.rows * this.stride];
    const [definitions, units] = [this.definitions, [...this.units]];
    const copies = stateBytes(kernel, entries).map((bytes) => bytes.slice());
    return () => {
      if (this.at.basic.length !== capacity) this.at = layOut(kernel, columns, capacity);
      stateBytes(kernel, entries).forEach((bytes, k) => bytes.set(copies[k]));
      [this.definitions, this.units, this.costUnit, this.age] = [definitions, [...units], costUnit, age];
      kernel.setRows(definitions.length);
    };
  }

  /** Lets the next tableau use this one's memory. Without it, the memory is collected as garbage. */
  dispose(): void {
    giveBack(this.kernel);
  }

  protected countPivots(): number {
    const made = this.kernel.takePivots();
    this.pivots += made;
    this.age += made;
    return made;
  }

  private nearerBound(variable: number): number {
    const [value, lower, upper] = [this.value(variable), this.lower(variable), this.upper(variable)];
    const bound = value - lower <= upper - value ? lower : upper;
    return Number.isFinite(bound) ? bound : value;
  }

  private makeBasic(variable: number): void {
    const { pivotColumn, places, basic } = this.at;
    this.kernel.fetchColumn(~places[variable]);
    let best = 0;
    for (let i = 1; i < this.rows; i++) if (Math.abs(pivotColumn[i]) > Math.abs(pivotColumn[best])) best = i;
    this.pivot(basic[best], variable);
  }

  private aimAtPresent(): void {
    const { targets, nonbasic, columnValues } = this.at;
    targets.fill(NaN);
    nonbasic.forEach((v, j) => (targets[v] = columnValues[j]));
  }

  private resetTolerances(): void {
    this.units.forEach((unit, v) => (this.at.tolerances[v] = toleranceFor(unit)));
  }

  /** Starts from the definitions, and pivots to `targets`. */
  private rebuild(): void {
    const { matrix, basic, nonbasic, places } = this.at;
    const { columns, stride } = this;
    matrix.fill(0);
    for (let j = 0; j < columns; j++) places[(nonbasic[j] = j)] = ~j;
    this.definitions.forEach(({ indices, values }, i) => {
      for (let k = 0; k < indices.length; k++) matrix[i * stride + indices[k]] = values[k];
      places[(basic[i] = columns + i)] = i;
    });
    this.resetTolerances();
    this.kernel.setRows(this.rows);
    this.kernel.rebase();
    this.countPivots();
    this.age = 0;
  }
}

/** Tighter for a variable with a large unit, so that what passes here is feasible in the model too. */
const toleranceFor = (unit: number): number => clamp((0.1 * TOLERANCE.feasibility) / unit, 1e-12, TOLERANCE.lp);
