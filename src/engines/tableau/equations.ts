import type { LinearProgram } from '../../model/programs.ts';
import { rowOf } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import { balance, isBadlyScaled } from '../linear/balance.ts';
import { equilibration } from '../linear/scaling.ts';
import { AT_LOWER, AT_UPPER, BASIC, type Basis } from './basis.ts';
import { layOut, padded, takeKernel, type Views } from './storage.ts';

/** A row's variable in terms of the columns' variables, both scaled. */
export interface Definition {
  readonly indices: Int32Array;
  readonly values: Vector;
}

/**
 * The equations of a tableau, and what can be read from them. Variable j < `columns` is x[j], and variable
 * `columns` + i is the value of row i; both kinds have bounds. Each basic variable is a combination of the nonbasic
 * ones, with no constant. Inside, all is scaled by powers of two; outside, nothing is.
 */
export abstract class Equations {
  readonly columns: number;
  protected readonly kernel = takeKernel();
  protected readonly stride: number;
  protected at: Views;
  /** Replaced, never changed. */
  protected definitions: readonly Definition[];
  /** By variable: what 1 inside stands for. */
  protected units: number[];
  protected costUnit = 1;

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

  basis(): Basis {
    const basis = new Uint8Array(this.variables).fill(BASIC);
    const { nonbasic, signs } = this.at;
    for (let j = 0; j < nonbasic.length; j++) basis[nonbasic[j]] = signs[j] < 0 ? AT_UPPER : AT_LOWER;
    return basis;
  }
}

/** A scaled entry that is smaller than any pivot is taken for rounding error. */
export const cleaned = (entry: number): number => (Math.abs(entry) > 1e-11 ? entry : 0);
