import { OBJECTIVE_ROW, ownerOfRow, rowLayout } from '../../model/evaluate.ts';
import { affineRows, pieceBounds, sideRanges, undecidedPiece } from '../../model/pieces.ts';
import { oncePerProblem, sidesOf, type Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import { fromRows, rowOf, type SparseRow } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';

/** sign * variable + offset, for a variable of the tableau. */
export interface Member {
  readonly variable: number;
  readonly sign: 1 | -1;
  readonly offset: number;
}

/** Bounds that a variable of the tableau must keep, besides those that it has. */
export interface Restriction {
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
}

export const restrictionOf = ({ variable, sign, offset }: Member, lower: number, upper: number): Restriction =>
  sign > 0
    ? { variable, lower: lower - offset, upper: upper - offset }
    : { variable, lower: offset - upper, upper: offset - lower };

export const valueOf = ({ variable, sign, offset }: Member, source: { value(variable: number): number }): number =>
  sign * source.value(variable) + offset;

/** For a model with affine rows. */
export const linearForm = oncePerProblem((problem) => new LinearForm(problem));

/**
 * The relaxation of a model without its pairs and integrality, for a tableau. The columns are the model's variables.
 * Constraints and sides of pairs that differ only in sign and constant share one variable of the tableau, and one that
 * is a plain variable gets no row at all.
 */
export class LinearForm {
  /** Its cost is the linear part of the minimised objective. */
  readonly program: LinearProgram;
  /** The constant of the minimised objective. */
  readonly offset: number;
  readonly G: readonly Member[];
  readonly H: readonly Member[];
  /** By variable of the tableau: its row in a certificate. */
  readonly sources: readonly number[];

  constructor(private readonly problem: Problem) {
    const rows = affineRows(problem);
    const bounds = pieceBounds(problem, undecidedPiece(problem));
    const n = problem.variables.length;
    const [lower, upper] = [[...bounds.lower], [...bounds.upper]];
    const sources = problem.variables.map((_, j) => j);
    const known = new Map<string, Omit<Member, 'offset'>>(sources.map((j) => [`${j}:1`, { variable: j, sign: 1 }]));
    const kept: SparseRow[] = [];
    const members: Member[] = [];
    for (let i = OBJECTIVE_ROW + 1; i < rows.matrix.rows; i++) {
      const row = withoutZeros(rowOf(rows.matrix, i));
      const sign = row.values[0] < 0 ? -1 : 1;
      const key = `${row.indices}:${row.values.map((value) => sign * value)}`;
      let twin = known.get(key);
      if (!twin) {
        known.set(key, (twin = { variable: n + kept.length, sign }));
        kept.push(row);
        sources.push(n + i - 1);
        lower.push(-Infinity);
        upper.push(Infinity);
      }
      members[i] = { variable: twin.variable, sign: twin.sign === sign ? 1 : -1, offset: rows.offsets[i] };
      const own = restrictionOf(members[i], bounds.rowLower[i], bounds.rowUpper[i]);
      lower[own.variable] = Math.max(lower[own.variable], own.lower);
      upper[own.variable] = Math.min(upper[own.variable], own.upper);
    }
    const at = rowLayout(problem);
    this.G = members.slice(at.G, at.H);
    this.H = members.slice(at.H);
    this.sources = sources;
    this.offset = rows.offsets[OBJECTIVE_ROW];
    const part = (all: number[], from: number, to?: number): Vector => Float64Array.from(all.slice(from, to));
    this.program = {
      cost: rows.programOn(undecidedPiece(problem)).cost,
      matrix: fromRows(kept, n),
      lower: part(lower, 0, n),
      upper: part(upper, 0, n),
      rowLower: part(lower, n),
      rowUpper: part(upper, n),
    };
  }

  /** The bounds of a variable of the tableau in the relaxation. */
  boundsOf(variable: number): Restriction {
    const { lower, upper, rowLower, rowUpper } = this.program;
    const i = variable - lower.length;
    return i < 0
      ? { variable, lower: lower[variable], upper: upper[variable] }
      : { variable, lower: rowLower[i], upper: rowUpper[i] };
  }

  /** What one side of a pair asks of G and of H. */
  restrictions(pair: number, side: string): [Restriction, Restriction] {
    const [lowG, highG, lowH, highH] = sideRanges(this.problem.pairs[pair], side);
    return [restrictionOf(this.G[pair], lowG, highG), restrictionOf(this.H[pair], lowH, highH)];
  }

  /** For a pair with exactly two sides: two nonnegative members, of which the k-th is 0 on the side sidesOf(pair)[k]. */
  members(pair: number): [Member, Member] | undefined {
    const { lower, upper } = this.problem.pairs[pair];
    const [G, H] = [this.G[pair], this.H[pair]];
    if (sidesOf(this.problem.pairs[pair]).length !== 2) return undefined;
    return lower > -Infinity
      ? [{ ...G, offset: G.offset - lower }, H]
      : [negated(H), negated({ ...G, offset: G.offset - upper })];
  }

  /** `x[1]`, the name of a constraint, or `G(p)` and `H(p)` for the sides of the pair p. */
  nameOf(variable: number): string {
    const { problem } = this;
    const row = this.sources[variable] - problem.variables.length + 1;
    if (row <= OBJECTIVE_ROW) return problem.variables[variable].name;
    const at = rowLayout(problem);
    const name = ownerOfRow(problem, row)?.name ?? '';
    return row < at.G ? name : `${row < at.H ? 'G' : 'H'}(${name})`;
  }
}

const negated = ({ variable, sign, offset }: Member): Member => ({
  variable,
  sign: sign > 0 ? -1 : 1,
  offset: -offset,
});

function withoutZeros({ indices, values }: { indices: Int32Array; values: Vector }) {
  return { indices: indices.filter((_, k) => values[k] !== 0), values: values.filter((value) => value !== 0) };
}
