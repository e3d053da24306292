import type { Engines, LpSession, Optimum } from '../../engines/engines.ts';
import { solveLpFromWithin } from '../../engines/nlp/linear.ts';
import type { LinearProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import { fromRows, multiply, rowOf, type SparseMatrix } from '../../numerics/sparse.ts';
import { dot, filled, norm1, normInf, type Vector } from '../../numerics/vector.ts';
import { remainder, signsWithin, type Cone } from './cone.ts';
import { NormalSystem } from './normal-system.ts';
import { SLOPE_RANGE, withSign, type Sign } from './regions.ts';
import type { Region } from './verdict.ts';

export interface Balance {
  readonly kind: 'multipliers';
  readonly multipliers: Vector;
  readonly residual: number;
}

export interface Escape {
  readonly kind: 'direction';
  readonly direction: Vector;
  /** Minus the slope. */
  readonly residual: number;
}

/** The theorem of the alternative: multipliers within some regions, or a direction that rules them out. */
export type Alternative = Balance | Escape | { readonly kind: 'unknown' };

type Solution = Pick<Optimum, 'x' | 'rowDuals'>;

/** How far a direction in the unit box may leave a row of length 1. */
export const DRIFT = 1e-8;

/** With more rows than this, a few factorisations cost less than the first LP. */
const FEW_ROWS = 30;
const FITS = 6;
/** For every so many rows, the simplex method's first solve costs about as much as one from the interior. */
const ROWS_PER_INTERIOR_SOLVE = 500;

/**
 * The one LP behind every class: the least slope over the unit box within a cone, whose dual is the least residual.
 * A row with one entry is a bound on the direction. Whatever the engine says is checked against the cone.
 */
export class ConeProgram {
  private readonly general: number[] = [];
  /** Ordinary rows come first, so that the multipliers of a pair stay zero where they can. */
  private readonly singles: number[] = [];
  private session?: LpSession;
  private rows?: SparseMatrix;
  private normal?: NormalSystem;
  private interiorSolves = 0;

  constructor(
    readonly cone: Cone,
    private readonly tolerance: number,
    private readonly engines: Engines,
    private readonly clock: Clock,
  ) {
    const { starts, rows } = cone.matrix;
    const biactive = new Set(cone.corners.flatMap((row) => [row, row + 1]));
    for (let i = 0; i < rows; i++) {
      const entries = starts[i + 1] - starts[i];
      if (entries > 0) (entries === 1 ? this.singles : this.general).push(i);
    }
    this.singles.sort((a, b) => Number(biactive.has(a)) - Number(biactive.has(b)));
  }

  solve(regions: readonly Region[]): Alternative {
    const signs = signsWithin(this.cone, regions);
    const plain = this.balanced(new Float64Array(signs.length), signs);
    if (plain.residual <= 1e-6 * this.tolerance) return plain;
    const fitted = !this.session && this.general.length > FEW_ROWS ? this.fitted(signs) : undefined;
    if (fitted) return fitted;
    const program = this.programFor(signs);
    const isLarge = !this.session && ++this.interiorSolves * ROWS_PER_INTERIOR_SOLVE <= this.general.length;
    const inner = isLarge ? solveLpFromWithin(program, this.clock) : undefined;
    const quick = inner && this.checked(inner, signs);
    if (quick) return quick;
    const vertex = this.clock.expired() && isLarge ? undefined : this.vertexOf(program);
    if (!vertex) return plain.residual <= this.tolerance ? plain : { kind: 'unknown' };
    return this.checked(vertex, signs) ?? { kind: 'unknown' };
  }

  /** The given multipliers forced into the regions, if they still balance the gradient. */
  rounded(multipliers: Vector, regions: readonly Region[]): Balance | undefined {
    const balance = this.balanced(multipliers, signsWithin(this.cone, regions));
    return balance.residual <= this.tolerance ? balance : undefined;
  }

  dispose(): void {
    this.session?.dispose();
    this.session = this.normal = undefined;
  }

  /** Least squares, again and again without the rows whose multipliers have the wrong sign. It can prove, not refute. */
  private fitted(signs: readonly Sign[]): Balance | undefined {
    const system = (this.normal ??= new NormalSystem(this.cone.matrix));
    const unused = signs.map((sign) => sign === '0');
    for (let round = 0; round < FITS && system.factor(unused); round++) {
      const multipliers = system.solve(this.cone.gradient, new Float64Array(signs.length));
      if (!(norm1(remainder(this.cone, multipliers)) <= this.tolerance)) break;
      const balance = this.balanced(multipliers, signs);
      if (balance.residual <= this.tolerance) return balance;
      multipliers.forEach((value, i) => (unused[i] ||= withSign(value, signs[i]) !== value));
    }
    return undefined;
  }

  /** Forces the signs, and lets the rows with one entry take up what they can of the remainder. */
  private balanced(given: Vector, signs: readonly Sign[]): Balance {
    const { starts, indices, values } = this.cone.matrix;
    const multipliers = given.map((value, i) => withSign(value, signs[i]));
    const left = remainder(this.cone, multipliers);
    for (const sparing of [true, false]) {
      for (const i of this.singles) {
        const [j, entry] = [indices[starts[i]], values[starts[i]]];
        const wanted = multipliers[i] + left[j] / entry;
        if (sparing && wanted < 0) continue;
        const next = withSign(wanted, signs[i]);
        left[j] -= (next - multipliers[i]) * entry;
        multipliers[i] = next;
      }
    }
    return { kind: 'multipliers', multipliers, residual: norm1(remainder(this.cone, multipliers)) };
  }

  /** A direction counts only if it still descends after paying for its drift at the multipliers' prices. */
  private escape(direction: Vector, signs: readonly Sign[], prices: Vector): Escape | undefined {
    const drift = multiply(this.cone.matrix, direction).map((slope, i) => {
      const [low, high] = SLOPE_RANGE[signs[i]];
      return Math.max(0, low - slope, slope - high);
    });
    const residual = -dot(this.cone.gradient, direction);
    const holds = normInf(drift) <= DRIFT && residual - dot(drift, prices.map(Math.abs)) > this.tolerance;
    return holds ? { kind: 'direction', direction, residual } : undefined;
  }

  private checked({ x, rowDuals }: Solution, signs: readonly Sign[]): Balance | Escape | undefined {
    const multipliers = new Float64Array(signs.length);
    this.general.forEach((i, k) => (multipliers[i] = rowDuals[k]));
    const balance = this.balanced(multipliers, signs);
    return balance.residual <= this.tolerance ? balance : this.escape(x, signs, balance.multipliers);
  }

  private programFor(signs: readonly Sign[]): LinearProgram {
    const { matrix, gradient } = this.cone;
    const [lower, upper] = [filled(matrix.columns, -1), filled(matrix.columns, 1)];
    for (const i of this.singles) {
      const [j, entry] = [matrix.indices[matrix.starts[i]], matrix.values[matrix.starts[i]]];
      const [low, high] = SLOPE_RANGE[signs[i]];
      if ((entry > 0 ? low : high) === 0) lower[j] = 0;
      if ((entry > 0 ? high : low) === 0) upper[j] = 0;
    }
    const [rowLower, rowUpper] = [0, 1].map((end) =>
      Float64Array.from(this.general, (i) => SLOPE_RANGE[signs[i]][end]),
    );
    this.rows ??= fromRows(
      this.general.map((i) => rowOf(matrix, i)),
      matrix.columns,
    );
    return { cost: gradient, matrix: this.rows, lower, upper, rowLower, rowUpper };
  }

  private vertexOf(program: LinearProgram): Solution | undefined {
    const { cost, lower, upper, rowLower, rowUpper } = program;
    if (this.general.length === 0)
      return { x: cost.map((slope, j) => (slope > 0 ? lower[j] : slope < 0 ? upper[j] : 0)), rowDuals: filled(0, 0) };
    this.session ??= this.engines.openLp(program);
    const result = this.session.solve({ lower, upper, rowLower, rowUpper }, this.clock);
    return result.status === 'optimal' ? result : undefined;
  }
}
