import type { Vector } from '../../numerics/vector.ts';
import { instantiate, reserve, type Kernel } from '../../numerics/wasm/instantiate.ts';
import kernelBytes from './kernel.wasm.js';

/** In the order of `Ending` in optimise.as.ts. */
export const ENDINGS = ['optimal', 'infeasible', 'unbounded', 'cutoff', 'limit', 'doubtful'] as const;

const BY_COLUMN = ['pivotRow', 'columnValues', 'reducedCosts', 'signs', 'frees'] as const;
const BY_ROW = ['pivotColumn', 'rowValues', 'floors', 'ceilings', 'weights'] as const;
const BY_VARIABLE = ['costs', 'targets', 'lower', 'upper', 'tolerances'] as const;
const INDICES = ['nonbasic', 'basic', 'places'] as const;

type Reals = (typeof BY_COLUMN | typeof BY_ROW | typeof BY_VARIABLE)[number] | 'matrix';
type Indices = (typeof INDICES)[number];
type Global = Reals | Indices | 'heldRows' | 'witness' | 'witnessSign' | 'TRIAL_PIVOTS';

export interface TableauKernel extends Kernel, Record<Global, { readonly value: number }> {
  layOut(columns: number, capacity: number): number;
  setRows(count: number): void;
  addedRow(row: number): void;
  setBounds(variable: number, lower: number, upper: number): void;
  fetchRow(row: number): void;
  fetchColumn(column: number): void;
  move(column: number, value: number): void;
  exchange(row: number, column: number, value: number): void;
  reprice(): void;
  revalue(): void;
  rebase(): void;
  optimise(cutoff: number, pivotLimit: number, wary: boolean): number;
  unshift(): void;
  setFine(fine: boolean): void;
  takePivots(): number;
  beginTrial(): void;
  endTrial(): void;
}

/** The arrays of state.as.ts, as views of a kernel's memory. */
export type Views = Readonly<Record<Reals, Vector> & Record<Indices, Int32Array>>;

export const padded = (count: number): number => (count + 3) & ~3;

/** Kernels that were given back. Memory never shrinks, so only a few small ones are kept. */
const spare: TableauKernel[] = [];
const SPARE = { count: 4, bytes: 2 ** 24 };

export const takeKernel = (): TableauKernel => spare.pop() ?? instantiate<TableauKernel>(kernelBytes);

export function giveBack(kernel: TableauKernel): void {
  const small = kernel.memory.buffer.byteLength <= SPARE.bytes;
  if (small && spare.length < SPARE.count && !spare.includes(kernel)) spare.push(kernel);
}

/** Clears the kernel for a tableau of this size, and copies into it what `old` holds. */
export function layOut(kernel: TableauKernel, columns: number, capacity: number, old?: Views): Views {
  const kept = old && Object.entries(old).map(([name, view]) => [name as keyof Views, view.slice()] as const);
  const end = kernel.layOut(columns, capacity);
  reserve(kernel, end);
  const { buffer } = kernel.memory;
  new Uint8Array(buffer).fill(0, kernel.costs.value, end);
  const stride = padded(columns);
  const reals = (names: readonly Reals[], length: number) =>
    names.map((name) => [name, new Float64Array(buffer, kernel[name].value, length)]);
  const lengths = { nonbasic: columns, basic: capacity, places: columns + capacity };
  const views: Views = Object.fromEntries([
    ...reals(BY_COLUMN, stride),
    ...reals(BY_ROW, capacity),
    ...reals(BY_VARIABLE, columns + capacity),
    ...reals(['matrix'], stride * capacity),
    ...INDICES.map((name) => [name, new Int32Array(buffer, kernel[name].value, lengths[name])]),
  ]);
  for (const [name, copy] of kept ?? []) views[name].set(copy);
  return views;
}

/** The two stretches of memory that make up a tableau's state: all but the work space of trials. */
export function stateBytes(kernel: TableauKernel, entries: number): [Uint8Array, Uint8Array] {
  const { buffer } = kernel.memory;
  const start = kernel.costs.value;
  return [
    new Uint8Array(buffer, start, kernel.heldRows.value - start),
    new Uint8Array(buffer, kernel.matrix.value, 8 * entries),
  ];
}
