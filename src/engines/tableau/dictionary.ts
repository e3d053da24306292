import type { LinearProgram } from '../../model/programs.ts';
import { rowOf } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { clamp, normInf, type Vector } from '../../numerics/vector.ts';
import { balance, isBadlyScaled } from '../linear/balance.ts';
import { equilibration, normaliser } from '../linear/scaling.ts';
import { giveBack, layOut, padded, stateBytes, takeKernel, type Views } from './storage.ts';

/** A row's variable in terms of the columns' variables, both scaled. */
export interface Definition {
  readonly indices: Int32Array;
  readonly values: Vector;
}

/** For each variable: AT_LOWER, AT_UPPER or BASIC. */
export type Basis = Uint8Array;
export const [AT_LOWER, AT_UPPER, BASIC] = [0, 1, 2];

/** Puts the tableau that made it back as it was, as often as it is called. */
export type Restore = () => void;

/**
 * The equations of a tableau, and what can be done to them without a simplex method. Variable j < `columns` is x[j],
 * and variable `columns` + i is the value of row i; both kinds have bounds. Each basic variable is a combination of
 * the nonbasic ones, with no constant. Inside, all is scaled by powers of two; outside, nothing is.
 */
export class Dictionary {
  readonly columns: number;
  /** How many pivots it has made, for any purpose. */
  pivots = 0;
  protected readonly kernel = takeKernel();
  protected readonly stride: number;
  protected at: Views;
  /** Replaced, never changed. */
  protected definitions: readonly Definition[];
  /** By variable: what 1 inside stands for. */
  protected units: number[];
  protected costUnit = 1;
  /** Pivots since the equations were last derived from the definitions. */
  protected age = 0;

  constructor({ matrix, cost, lower, upper, rowLower, rowUpper }: LinearProgram) {
    const n = (this.columns = matrix.columns);
    const scaling = equilibration(matrix, isBadlyScaled({ matrix, cost }) ? balance({ matrix, cost }) : undefined);
    this.stride = padded(n);
    this.at = layOut(this.kernel, n, padded(matrix.rows + 1));
    this.units = [...scaling.columns, ...scaling.rows.map((factor) => 1 / factor)];
    this.definitions = Array.from({ length: matrix.rows }, (_, i) => rowOf(scaling.matrix, i));
    this.units.forEach((unit, v) => {
      this.at.lower[v] = (v < n ? lower[v] : rowLower[v - n]) / unit;
      this.at.upper[v] = (v < n ? upper[v] : rowUpper[v - n]) / unit;
      this.at.targets[v] = v < n ? Infinity : NaN;
    });
    this.rebuild();
    this.setCost(cost);
  }

  get rows(): number {
    return this.definitions.length;
  }

  get variables(): number {
    return this.units.length;
  }

  /** The variable of each row, and of each column. Views: a pivot changes them. */
  get basic(): Int32Array {
    return this.at.basic.subarray(0, this.rows);
  }

  get nonbasic(): Int32Array {
    return this.at.nonbasic;
  }

  isBasic(variable: number): boolean {
    return this.at.places[variable] >= 0;
  }

  value(variable: number): number {
    const place = this.at.places[variable];
    return (place >= 0 ? this.at.rowValues[place] : this.at.columnValues[~place]) * this.units[variable];
  }

  lower(variable: number): number {
    return this.at.lower[variable] * this.units[variable];
  }

  upper(variable: number): number {
    return this.at.upper[variable] * this.units[variable];
  }

  /** The size of a variable at which its coefficients are near 1. */
  unit(variable: number): number {
    return this.units[variable];
  }

  /** The way that a nonbasic variable can leave its bound: 1 from the lower, -1 from the upper, 0 if it is fixed. */
  freedom(variable: number): 1 | -1 | 0 | 'both' {
    const j = ~this.at.places[variable];
    return this.at.frees[j] ? 'both' : (this.at.signs[j] as 1 | -1 | 0);
  }

  reducedCost(variable: number): number {
    const place = this.at.places[variable];
    return place >= 0 ? 0 : (this.at.reducedCosts[~place] * this.costUnit) / this.units[variable];
  }

  get objective(): number {
    const { reducedCosts, columnValues } = this.at;
    let total = 0;
    for (let j = 0; j < this.columns; j++) total += reducedCosts[j] * columnValues[j];
    return total * this.costUnit;
  }

  point(): Vector {
    const x = new Float64Array(this.columns);
    for (let j = 0; j < x.length; j++) x[j] = this.value(j) + 0;
    return x;
  }

  /** How a basic variable changes with each of `nonbasic`. Entries that are rounding error are 0. */
  row(variable: number, out: Vector = new Float64Array(this.columns)): Vector {
    const { places, pivotRow, nonbasic } = this.at;
    const { units } = this;
    this.kernel.fetchRow(places[variable]);
    for (let j = 0; j < out.length; j++) out[j] = (cleaned(pivotRow[j]) * units[variable]) / units[nonbasic[j]];
    return out;
  }

  /** How each of `basic` changes with a nonbasic variable. */
  column(variable: number, out: Vector = new Float64Array(this.rows)): Vector {
    const { places, pivotColumn, basic } = this.at;
    const { units } = this;
    this.kernel.fetchColumn(~places[variable]);
    for (let i = 0; i < out.length; i++) out[i] = (cleaned(pivotColumn[i]) * units[basic[i]]) / units[variable];
    return out;
  }

  /** The sum of weights[v] times variable v, as coefficients of x. */
  expand(weights: Vector): Vector {
    const { columns, units } = this;
    const total = new Float64Array(columns);
    this.definitions.forEach(({ indices, values }, i) => {
      const weight = (weights[columns + i] ?? 0) * units[columns + i];
      if (weight !== 0) for (let k = 0; k < indices.length; k++) total[indices[k]] += weight * values[k];
    });
    return total.map((sum, j) => sum / units[j] + weights[j]);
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

  basis(): Basis {
    const basis = new Uint8Array(this.variables).fill(BASIC);
    const { nonbasic, signs } = this.at;
    for (let j = 0; j < nonbasic.length; j++) basis[nonbasic[j]] = signs[j] < 0 ? AT_UPPER : AT_LOWER;
    return basis;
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

/** A scaled entry that is smaller than any pivot is taken for rounding error. */
export const cleaned = (entry: number): number => (Math.abs(entry) > 1e-11 ? entry : 0);

/** Tighter for a variable with a large unit, so that what passes here is feasible in the model too. */
const toleranceFor = (unit: number): number => clamp((0.1 * TOLERANCE.feasibility) / unit, 1e-12, TOLERANCE.lp);
