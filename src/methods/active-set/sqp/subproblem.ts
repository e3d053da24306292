import { unitVector } from '../../../numerics/dense/matrix.ts';
import type { Random } from '../../../numerics/random.ts';
import { addScaled, norm2, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { Elastic } from './elastic.ts';
import type { SqpOptions } from './method.ts';
import { pivotStep, type Pivot } from './narration.ts';
import { WorkingSet } from './working-set.ts';

/** Relative sizes below which a row's value, its slope and its multiplier count as 0. */
const ZERO = { value: 1e-11, slope: 1e-11, multiplier: 1e-10 };

/** The end of one piece of the polygonal line. */
export interface Vertex {
  readonly s: Vector;
  readonly delta: number;
  readonly multipliers: Vector;
  /** For each pair, whether the piece holds G at 0; otherwise it holds H. */
  readonly holdsG: Uint8Array;
}

export type Ending =
  | { readonly exit: 'solved'; readonly vertices: readonly Vertex[] }
  | { readonly exit: 'no working set'; readonly row: number }
  | { readonly exit: 'restart' | 'degenerate' | 'limit' };

/** Algorithm 4.1 of Benko and Gfrerer 2016, for one value of rho. */
export class Subproblem {
  /** (s, delta). */
  p: Vector;
  values: Vector;
  readonly set: WorkingSet;
  readonly vertices: Vertex[] = [];
  /** J at the start of the current piece. */
  private atPieceStart: Uint8Array;
  /** The rows that a full step has just left, however short it was. */
  private left = new Set<number>();
  private pivotsLeft: number;

  constructor(
    readonly elastic: Elastic,
    private readonly random: Random,
    private readonly context: Context,
  ) {
    this.p = unitVector(elastic.size, elastic.size - 1);
    this.values = elastic.values(this.p);
    this.set = new WorkingSet(elastic);
    this.atPieceStart = this.set.held;
    this.pivotsLeft = 1000 + 50 * (elastic.size + elastic.rows.count);
  }

  get delta(): number {
    return this.p[this.p.length - 1];
  }

  *solve({ zeta, dependent }: SqpOptions): Steps<Ending> {
    const row = yield* this.set.begin((i) => this.isActive(i), dependent === 'skip', this.context.clock);
    if (this.isOverLimit()) return { exit: 'limit' };
    if (row !== undefined) return { exit: 'no working set', row };
    this.atPieceStart = this.set.held.slice();
    for (let stationary = false; !stationary;) {
      if (!(yield* this.improve())) return { exit: 'restart' };
      stationary = yield* this.testOptimality();
      if (this.isOverLimit()) return { exit: 'limit' };
    }
    if (this.delta >= zeta) return { exit: this.set.isDegenerate() ? 'degenerate' : 'restart' };
    this.storeVertex(this.set.multipliers(this.p));
    return { exit: 'solved', vertices: this.vertices };
  }

  /** Procedure 4.1: goes to the solution of the QP on J, adding the rows that block. False if delta would rise. */
  private *improve(): Steps<boolean> {
    const { elastic, set } = this;
    const deltaRow = elastic.rows.count;
    while (!this.isOverLimit()) {
      const direction = set.direction(this.p);
      const slopes = this.slopesAlong(direction);
      if (slopes[deltaRow] > 1e-10) return false;
      const block = firstBlock(slopes, (row) => (this.isActive(row) ? 0 : this.values[row]), 1);
      this.p = addScaled(this.p, block.length, direction);
      if (block.row !== undefined) set.add(block.row, true);
      if (set.held[deltaRow]) this.p[elastic.size - 1] = 0;
      this.values = elastic.values(this.p);
      this.left = new Set(block.row === undefined ? [...slopes.keys()].filter((row) => slopes[row] > 0) : []);
      if (block.row !== undefined || normInf(direction) > 1e-14) {
        yield this.pivot({ rule: block.row === undefined ? 'minimiser' : 'blocked', row: block.row });
      }
      if (block.row === undefined) break;
    }
    return true;
  }

  /** Procedure 4.2: true at a strongly M-stationary point, false once J allows a descent or beta has changed. */
  private *testOptimality(): Steps<boolean> {
    const { set } = this;
    const active = [...set.held.keys()].filter((row) => !set.held[row] && this.isActive(row)).reverse();
    for (const row of active) yield set.add(row) ? this.pivot({ rule: 'extended', row }) : undefined;
    // The distances of the imagined point u from the active rows, which are shifted at random to break all ties.
    const shifted = this.values.map((_, row) =>
      set.held[row] ? 0 : this.isActive(row) ? this.elastic.norms[row] * this.random.uniform(1, 2) : Infinity,
    );
    while (!this.isOverLimit()) {
      const multipliers = set.multipliers(this.p);
      const removal = this.chooseRemoval(multipliers);
      if (!removal) return true;
      if (yield* this.remove(removal, multipliers)) return false;
      const slopes = this.slopesAlong(set.direction(this.p));
      if (!slopes.some((slope) => slope !== 0)) continue;
      const block = firstBlock(slopes, (row) => shifted[row], Infinity);
      if (block.row === undefined) return false;
      addScaled(shifted, block.length, slopes, shifted);
      set.add(block.row, true);
      yield this.pivot({ rule: 'degenerate', row: block.row });
    }
    return false;
  }

  /** The order of Procedure 4.3, and within each class the steepest. */
  private chooseRemoval(multipliers: Vector): Required<Pivot> | undefined {
    const { rows, norms } = this.elastic;
    const pull = (row: number) => multipliers[row] * norms[row];
    const least = ZERO.multiplier * Math.max(1, normInf(this.elastic.gradient(this.p).subarray(0, -1)));
    const negative = this.set.signedRows().filter((row) => pull(row) < -least);
    const ruleFor = (partner?: number) =>
      partner === undefined ? 'inequality' : this.atPieceStart[partner] ? 'same piece' : 'new piece';
    for (const rule of ['inequality', 'same piece', 'new piece'] as const) {
      const candidates = negative.filter((row) => ruleFor(rows.partner(row)) === rule);
      if (candidates.length > 0)
        return { rule, row: candidates.reduce((a, b) => (pull(b) < pull(a) ? b : a)), multipliers };
    }
    return undefined;
  }

  /** Drops a row, and says whether beta has changed. */
  private *remove(removal: Required<Pivot>, multipliers: Vector): Steps<boolean> {
    const { set, elastic } = this;
    const switches = removal.rule === 'new piece';
    const pulled = switches && this.delta > 0 ? set.signedRows().filter((row) => elastic.isPulled(row)) : [];
    if (switches) this.storeVertex(multipliers);
    yield this.pivot(removal);
    for (const row of new Set([removal.row, ...pulled])) set.drop(row);
    for (const row of pulled) elastic.letGo(row);
    if (switches) this.atPieceStart = set.held.slice();
    if (pulled.length === 0) return false;
    this.values = elastic.values(this.p);
    yield this.pivot({ rule: 'beta', row: pulled[0] });
    return true;
  }

  private storeVertex(multipliers: Vector): void {
    const { firstG, firstH } = this.elastic.rows;
    const holdsG = this.set.held.slice(firstG, firstH).map((held, i) => held & this.atPieceStart[firstG + i]);
    this.vertices.push({ s: this.p.slice(0, -1), delta: this.delta, multipliers, holdsG });
  }

  /** 0 for the held rows, and for those that move by rounding alone. */
  private slopesAlong(direction: Vector): Vector {
    const least = ZERO.slope * norm2(direction);
    const { elastic, set } = this;
    return elastic
      .slopes(direction)
      .map((slope, row) => (set.held[row] || Math.abs(slope) <= least * elastic.norms[row] ? 0 : slope));
  }

  private isActive(row: number): boolean {
    return this.values[row] <= ZERO.value * Math.min(1, this.elastic.norms[row]) && !this.left.has(row);
  }

  private isOverLimit(): boolean {
    return this.pivotsLeft <= 0 || this.context.clock.expired();
  }

  private pivot(pivot: Pivot) {
    this.pivotsLeft--;
    this.context.count('pivots');
    return pivotStep(this, pivot);
  }
}

/** The ratio test, up to `longest`. The last row, delta >= 0, wins a tie. */
function firstBlock(
  slopes: Vector,
  distance: (row: number) => number,
  longest: number,
): { length: number; row?: number } {
  let block: { length: number; row?: number } = { length: longest };
  for (let row = slopes.length - 1; row >= 0; row--) {
    if (!(slopes[row] < 0)) continue;
    const length = Math.max(0, distance(row)) / -slopes[row];
    if (length < block.length * (1 - 1e-13)) block = { length, row };
  }
  return block;
}
