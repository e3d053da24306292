import type { Clock, Work } from '../../../numerics/clock.ts';
import { unitVector } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Elastic } from './elastic.ts';
import { NullSpace } from './null-space.ts';

/** A gradient with less than this share of its length outside the span of the others depends on them. */
const INDEPENDENT = 1e-8;

/** J: the rows that are held at 0. They include the equations and a side of every pair. */
export class WorkingSet {
  readonly held: Uint8Array;
  /** In the order of the factors. */
  private readonly factored: number[] = [];
  /** Held, but left out of the factors as they depend on the rest. The paper has none. */
  private skipped: number[] = [];
  private readonly space: NullSpace;

  constructor(private readonly elastic: Elastic) {
    this.held = new Uint8Array(elastic.rows.count + 1);
    this.space = new NullSpace(elastic.size, (v) => elastic.timesHessian(v));
  }

  /** Section 4.1. Returns a row that must be held and depends on the others, if there is one and it may not be skipped. */
  *begin(isActive: (row: number) => boolean, maySkip: boolean, clock: Clock): Work<number | undefined> {
    const { rows, firstHeld } = this.elastic;
    const otherSide = (row: number) => [rows.partner(row) ?? []].flat().filter(isActive);
    // Biactive pairs have a choice, so they come last.
    for (const row of firstHeld.toSorted((a, b) => otherSide(a).length - otherSide(b).length)) {
      yield;
      if (clock.expired()) return undefined;
      if ([row, ...otherSide(row)].some((side) => this.add(side))) continue;
      if (!maySkip) return row;
      this.held[row] = 1;
      this.skipped.push(row);
    }
    yield* this.space.factorCurvature(clock);
    return undefined;
  }

  /** A row that has blocked a direction is independent, however little. */
  add(row: number, hasBlocked = false): boolean {
    if (!this.space.add(this.elastic.row(row), hasBlocked ? 0 : INDEPENDENT * this.elastic.norms[row])) return false;
    this.held[row] = 1;
    this.factored.push(row);
    return true;
  }

  drop(row: number): void {
    const { held, factored, elastic } = this;
    held[row] = 0;
    const position = factored.indexOf(row);
    if (position >= 0) {
      factored.splice(position, 1);
      this.space.drop(position);
    }
    // A skipped row is let go if its partner does its duty, and is factored as soon as it is independent.
    this.skipped = this.skipped.filter((other) => {
      if (this.isDoublyHeld(other)) held[other] = 0;
      return held[other] && !(position >= 0 && elastic.norms[other] > 0 && this.add(other));
    });
  }

  isDoublyHeld(row: number): boolean {
    const partner = this.elastic.rows.partner(row);
    return partner !== undefined && this.held[row] === 1 && this.held[partner] === 1;
  }

  /** The held rows whose multipliers must not be negative. */
  signedRows(): number[] {
    const { firstInequality, firstG } = this.elastic.rows;
    return this.factored.filter((row) => row >= firstInequality && (row < firstG || this.isDoublyHeld(row)));
  }

  /** From p to the solution of the equality-constrained QP, (16). */
  direction(p: Vector): Vector {
    return this.space.step(this.elastic.gradient(p));
  }

  multipliers(p: Vector): Vector {
    return this.weightsOf(this.elastic.gradient(p));
  }

  /** (12)-(14): the held rows fix delta, and dropping one cannot free it. */
  isDegenerate(): boolean {
    const { size, norms } = this.elastic;
    const deltaAxis = unitVector(size, size - 1);
    if (this.space.distanceFromRows(deltaAxis) > INDEPENDENT) return false;
    const eta = this.weightsOf(deltaAxis);
    const signed = this.signedRows().map((row) => eta[row] * norms[row]);
    return signed.every((value) => value >= -INDEPENDENT) || signed.every((value) => value <= INDEPENDENT);
  }

  private weightsOf(v: Vector): Vector {
    const weights = new Float64Array(this.held.length);
    this.space.weightsOf(v).forEach((weight, k) => (weights[this.factored[k]] = weight));
    return weights;
  }
}
