import { pieceName } from '../../../analysis/plane/names.ts';
import { linearForm, type Member } from '../../../engines/tableau/linear-form.ts';
import { undecidedPiece } from '../../../model/pieces.ts';
import { sidesOf, type Piece, type Problem } from '../../../model/problem.ts';
import { unitVector } from '../../../numerics/dense/matrix.ts';
import { denseRow } from '../../../numerics/sparse.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { NodeMark } from '../../steps.ts';

/** One member of a pair held at 0: 2i is y = 0 in pair i, and 2i + 1 is w = 0. */
export type Fixing = number;
export type Fixings = readonly Fixing[];

export const yOf = (pair: number): Fixing => 2 * pair;
export const wOf = (pair: number): Fixing => 2 * pair + 1;
export const pairOf = (fixing: Fixing): number => fixing >> 1;
export const opposite = (fixing: Fixing): Fixing => fixing ^ 1;

/** The fixings of y, and those of w. */
export const bySide = (fixings: Fixings): Fixing[][] => [0, 1].map((side) => fixings.filter((f) => f % 2 === side));

/** coefficients'x + constant. */
export interface Affine {
  readonly coefficients: Vector;
  readonly constant: number;
}

/** The pairs of a model as the papers have them, 0 <= y perp w >= 0. `sizes` are the members' values, by fixing. */
export class Pairs {
  /** Those with a choice of side. */
  readonly all: number[] = [];
  /** By fixing. */
  readonly members: Member[] = [];
  private readonly names: string[] = [];

  constructor(private readonly problem: Problem) {
    problem.pairs.forEach((_, pair) => {
      const members = linearForm(problem).members(pair);
      if (!members) return;
      this.all.push(pair);
      [this.members[yOf(pair)], this.members[wOf(pair)]] = members;
    });
  }

  affine(fixing: Fixing): Affine {
    const { variable, sign, offset } = this.members[fixing];
    const { matrix } = linearForm(this.problem).program;
    const n = matrix.columns;
    const row = variable < n ? unitVector(n, variable) : denseRow(matrix, variable - n);
    return { coefficients: row.map((entry) => sign * entry + 0), constant: offset };
  }

  /** y + w over these pairs. */
  sum(pairs: readonly number[]): Affine {
    const coefficients = new Float64Array(this.problem.variables.length);
    let constant = 0;
    for (const fixing of pairs.flatMap((pair) => [yOf(pair), wOf(pair)])) {
      const own = this.affine(fixing);
      own.coefficients.forEach((entry, j) => (coefficients[j] += entry));
      constant += own.constant;
    }
    return { coefficients, constant };
  }

  byViolation(sizes: Vector): number[] {
    return this.all.toSorted((a, b) => violation(sizes, b) - violation(sizes, a));
  }

  /** The worst first. */
  violated(sizes: Vector): number[] {
    return this.byViolation(sizes).filter((pair) => violation(sizes, pair) > AT_REST);
  }

  /** The piece that holds the smaller member of each pair at 0. */
  rounded(sizes: Vector): Fixing[] {
    return this.all.map((pair) => (sizes[yOf(pair)] <= sizes[wOf(pair)] ? yOf(pair) : wOf(pair)));
  }

  pieceOf(fixings: Fixings): Piece {
    const piece = [...undecidedPiece(this.problem)];
    for (const fixing of fixings) piece[pairOf(fixing)] = sidesOf(this.problem.pairs[pairOf(fixing)])[fixing % 2];
    return piece.join('');
  }

  /** The equation, such as `y1 = 0`. */
  nameOf(fixing: Fixing): string {
    return (this.names[fixing] ??= pieceName(this.problem, [this.pieceOf([fixing])]));
  }

  /** For the node of a tree that this fixing leads to. */
  edgeOf(fixing: Fixing): Pick<NodeMark, 'label' | 'branch'> {
    const pair = pairOf(fixing);
    return { label: this.nameOf(fixing), branch: { pair, side: sidesOf(this.problem.pairs[pair])[fixing % 2] } };
  }

  /** To follow the word "with". */
  listed(fixings: Fixings): string {
    if (fixings.length === 0) return 'no side held';
    if (fixings.length > MOST_LISTED) return `${fixings.length} sides held`;
    const names = fixings.toSorted((a, b) => a - b).map((fixing) => this.nameOf(fixing));
    return [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');
  }
}

export const AT_REST = 1e-9;
const MOST_LISTED = 4;

export const violation = (sizes: Vector, pair: number): number => Math.min(sizes[yOf(pair)], sizes[wOf(pair)]);

/** `fixings`, and those of `rest` in the pairs that they leave open. */
export function completed(fixings: Fixings, rest: Fixings): Fixing[] {
  const decided = new Set(fixings.map(pairOf));
  return [...fixings, ...rest.filter((fixing) => !decided.has(pairOf(fixing)))];
}
