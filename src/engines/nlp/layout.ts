import type { Functions } from '../../model/functions.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import { analyse, type Analysis } from '../../numerics/ldl/ldl.ts';
import type { Pattern } from '../../numerics/sparse.ts';

/** A part of a matrix, with the place of each of its entries in the whole. */
export interface Submatrix extends Pattern {
  readonly sources: Int32Array;
}

/** The part of a program that Newton's method sees. It depends only on which variables are fixed and rows free. */
export interface Layout {
  /** The variables that are not fixed. */
  readonly variables: Int32Array;
  /** The rows that have a bound and depend on one of those variables. */
  readonly rows: Int32Array;
  readonly jacobian: Submatrix;
  /** Strictly below the diagonal. */
  readonly hessian: Submatrix;
  /** The places of the diagonal in the whole Hessian, or -1. */
  readonly diagonalSources: Int32Array;
  /** Of the lower triangle of [H J'; J D]: each row holds a row of `hessian` or `jacobian`, then its diagonal entry. */
  readonly analysis: Analysis;
}

const KEPT_LAYOUTS = 4;
const recentLayouts = new WeakMap<Functions, Layout[]>();

export function layoutOf(program: NonlinearProgram): Layout {
  const { functions, lower, upper, rowLower, rowUpper } = program;
  const { starts, indices } = functions.jacobianPattern;
  const isFree = (j: number) => !isFixed(lower[j], upper[j]);
  const variables = indicesWhere(lower.length, isFree);
  const rows = indicesWhere(functions.count, (i) => {
    if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) return false;
    for (let k = starts[i]; k < starts[i + 1]; k++) if (isFree(indices[k])) return true;
    return false;
  });
  const recent = recentLayouts.get(functions) ?? [];
  const layout =
    recent.find((known) => areEqual(known.variables, variables) && areEqual(known.rows, rows)) ??
    layOut(functions, variables, rows);
  recentLayouts.set(functions, [layout, ...recent.filter((known) => known !== layout)].slice(0, KEPT_LAYOUTS));
  return layout;
}

/** Whether rounding leaves no room between two bounds. */
export const isFixed = (lower: number, upper: number): boolean =>
  lower > -Infinity && upper - lower <= 1e-14 * Math.max(1, Math.abs(lower));

function indicesWhere(count: number, holds: (index: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let size = 0;
  for (let i = 0; i < count; i++) if (holds(i)) found[size++] = i;
  return found.subarray(0, size);
}

const areEqual = (a: Int32Array, b: Int32Array) => a.length === b.length && a.every((value, k) => value === b[k]);

function layOut(functions: Functions, variables: Int32Array, rows: Int32Array): Layout {
  const { jacobianPattern, hessianPattern } = functions;
  const ranks = new Int32Array(functions.variableCount).fill(-1);
  variables.forEach((j, rank) => (ranks[j] = rank));
  const jacobian = submatrix(jacobianPattern, rows, ranks, variables.length, false);
  const hessian = submatrix(hessianPattern, variables, ranks, variables.length, true);
  const diagonalSources = variables.map((j) => {
    const last = hessianPattern.starts[j + 1] - 1;
    return last >= hessianPattern.starts[j] && hessianPattern.indices[last] === j ? last : -1;
  });
  return { variables, rows, jacobian, hessian, diagonalSources, analysis: analyse(stacked(hessian, jacobian)) };
}

function submatrix(whole: Pattern, rows: Int32Array, ranks: Int32Array, columns: number, strict: boolean): Submatrix {
  const starts = new Int32Array(rows.length + 1);
  const indices = new Int32Array(whole.indices.length);
  const sources = new Int32Array(whole.indices.length);
  let size = 0;
  for (let i = 0; i < rows.length; i++) {
    for (let k = whole.starts[rows[i]]; k < whole.starts[rows[i] + 1]; k++) {
      const j = ranks[whole.indices[k]];
      if (j < 0 || (strict && j === i)) continue;
      indices[size] = j;
      sources[size++] = k;
    }
    starts[i + 1] = size;
  }
  return { rows: rows.length, columns, starts, indices: indices.subarray(0, size), sources: sources.subarray(0, size) };
}

function stacked(hessian: Pattern, jacobian: Pattern): Pattern {
  const order = hessian.rows + jacobian.rows;
  const starts = new Int32Array(order + 1);
  const indices = new Int32Array(hessian.indices.length + jacobian.indices.length + order);
  let size = 0;
  let row = 0;
  for (const block of [hessian, jacobian]) {
    for (let i = 0; i < block.rows; i++) {
      for (let k = block.starts[i]; k < block.starts[i + 1]; k++) indices[size++] = block.indices[k];
      indices[size++] = row;
      starts[++row] = size;
    }
  }
  return { rows: order, columns: order, starts, indices };
}
