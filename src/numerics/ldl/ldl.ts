import type { SparseMatrix } from '../sparse.ts';
import type { Vector } from '../vector.ts';
import { instantiate, reserve, type Kernel } from '../wasm/instantiate.ts';
import { analyse, type Analysis } from './analysis.ts';
import kernelBytes from './kernel.wasm.js';

export { analyse, type Analysis };

/** The numbers of eigenvalues of each sign. */
export interface Inertia {
  readonly positive: number;
  readonly negative: number;
  readonly zero: number;
}

export interface Pivoting {
  /** No entry of L exceeds its inverse. At most 0.3; smaller is sparser and less stable. Default 0.01. */
  readonly threshold?: number;
  /** A column of the equilibrated matrix that has shrunk to this counts as zero. Default 1e-12. */
  readonly negligible?: number;
}

type Address = keyof Analysis | 'given' | 'vector' | 'factorsStart' | 'factorsEnd';

interface LdlKernel extends Kernel, Record<Address | 'negativeCount' | 'zeroCount', { readonly value: number }> {
  layOut(order: number, fronts: number, borders: number, entries: number): void;
  loadMatrix(): number;
  factor(threshold: number, negligible: number): number;
  solve(goal: number, refinements: number): number;
}

/**
 * P A P' = L D L' for a sparse symmetric A, definite or not, with D made of 1 x 1 and 2 x 2 blocks.
 * `new Ldl(analyse(lower))`, then `factor` and `solve` as often as needed. There is nothing to dispose of.
 */
export class Ldl {
  // All share one kernel, whose memory belongs to the last that used it. The others keep a copy of theirs.
  private static kernel: LdlKernel | undefined;
  private static resident: Ldl | undefined;
  private saved: Uint8Array | undefined;
  private usedBytes = 0;
  private factored = false;
  private readonly analysis: Analysis;
  private given: Vector = new Float64Array(0);
  private vector: Vector = this.given;

  /** The residual of the last solve, relative to the sizes of its right-hand side and its solution. */
  residual = NaN;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  /** `values` are those of the analysed lower triangle. Undefined if one is not finite, or on overflow. */
  factor(values: Vector, { threshold = 0.01, negligible = 1e-12 }: Pivoting = {}): Inertia | undefined {
    const kernel = this.moveIn();
    this.factored = false;
    this.given.set(values);
    if (!kernel.loadMatrix()) return undefined;
    let pivots: number;
    while ((pivots = kernel.factor(threshold, negligible)) < 0) {
      reserve(kernel, 2 * kernel.memory.buffer.byteLength);
      this.takeViews(kernel);
    }
    if (pivots < this.vector.length) return undefined;
    this.factored = true;
    this.usedBytes = kernel.factorsEnd.value;
    const negative = kernel.negativeCount.value;
    const zero = kernel.zeroCount.value;
    return { positive: pivots - negative - zero, negative, zero };
  }

  /**
   * Solves A x = b, and refines x until `residual` is below `goal` or stalls. `out` may be `b`.
   * A singular system gets one of its solutions, or a large `residual` if it has none. Without factors all is NaN.
   */
  solve(b: Vector, out: Vector = new Float64Array(b.length), goal = 1e-14): Vector {
    this.residual = NaN;
    if (!this.factored) return out.fill(NaN);
    const kernel = this.moveIn();
    this.vector.set(b);
    this.residual = kernel.solve(goal, 10);
    out.set(this.vector);
    return out;
  }

  private moveIn(): LdlKernel {
    const kernel = (Ldl.kernel ??= instantiate<LdlKernel>(kernelBytes));
    const { resident } = Ldl;
    if (resident === this) return kernel;
    if (resident?.factored) resident.saved = new Uint8Array(kernel.memory.buffer, 0, resident.usedBytes).slice();
    Ldl.resident = this;

    const { analysis } = this;
    const { permutation, childCounts, borders, entryRows } = analysis;
    kernel.layOut(permutation.length, childCounts.length, borders.length, entryRows.length);
    reserve(kernel, 2 * kernel.factorsStart.value);
    const { buffer } = kernel.memory;
    if (this.saved) {
      new Uint8Array(buffer).set(this.saved);
    } else {
      const integers = new Int32Array(buffer);
      for (const name of Object.keys(analysis) as (keyof Analysis)[]) {
        integers.set(analysis[name], kernel[name].value / Int32Array.BYTES_PER_ELEMENT);
      }
    }
    this.saved = undefined;
    this.takeViews(kernel);
    return kernel;
  }

  private takeViews({ memory, given, vector }: LdlKernel): void {
    this.given = new Float64Array(memory.buffer, given.value, this.analysis.entryRows.length);
    this.vector = new Float64Array(memory.buffer, vector.value, this.analysis.permutation.length);
  }
}

/** The inertia of the symmetric matrix with this lower triangle. Undefined if an entry is not finite. */
export const inertiaOf = (lower: SparseMatrix, pivoting?: Pivoting): Inertia | undefined =>
  new Ldl(analyse(lower)).factor(lower.values, pivoting);
