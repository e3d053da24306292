import { denseRow } from '../numerics/sparse.ts';
import { filled, type Vector } from '../numerics/vector.ts';
import { OBJECTIVE_ROW, problemFunctions, rowLayout } from './evaluate.ts';
import { lowerBounds, sidesOf, upperBounds, type Pair, type Piece, type Problem, type Side } from './problem.ts';
import type { Bounds, LinearProgram, NonlinearProgram } from './programs.ts';

export const undecidedPiece = ({ pairs }: Problem): Piece => '?'.repeat(pairs.length);

export const withSide = (piece: Piece, pair: number, side: Side): Piece =>
  piece.slice(0, pair) + side + piece.slice(pair + 1);

export const pieceCount = ({ pairs }: Problem): number =>
  pairs.reduce((count, pair) => count * sidesOf(pair).length, 1);

/** The ranges of G and of H on one side of a pair; for `?`, the smallest box around all its sides. */
export function sideRanges({ lower, upper }: Pair, side: string): [number, number, number, number] {
  if (lower === upper) return [lower, upper, -Infinity, Infinity];
  if (side === 'G') return [lower, lower, 0, Infinity];
  if (side === 'U') return [upper, upper, -Infinity, 0];
  if (side === 'H') return [lower, upper, 0, 0];
  return [lower, upper, upper < Infinity ? -Infinity : 0, lower > -Infinity ? Infinity : 0];
}

/** How far the values (G, H) are from one side of a pair. */
export function distanceToSide(pair: Pair, side: Side, G: number, H: number): number {
  const [lowG, highG, lowH, highH] = sideRanges(pair, side);
  return Math.max(0, lowG - G, G - highG, lowH - H, H - highH);
}

/** The sides of a pair, from the nearest to (G, H) to the farthest. */
function sidesByDistance(pair: Pair, G: number, H: number): Side[] {
  return sidesOf(pair).sort((a, b) => distanceToSide(pair, a, G, H) - distanceToSide(pair, b, G, H));
}

export function nearestPiece(problem: Problem, x: Vector): Piece {
  const values = problemFunctions(problem).values(x);
  const at = rowLayout(problem);
  return problem.pairs.map((pair, i) => sidesByDistance(pair, values[at.G + i], values[at.H + i])[0]).join('');
}

/** The bounds of one piece, on the variables and on the rows of `problemFunctions`. Integrality is left out. */
export function pieceBounds(problem: Problem, piece: Piece): Bounds {
  const at = rowLayout(problem);
  const rowLower = filled(at.H + problem.pairs.length, -Infinity);
  const rowUpper = filled(rowLower.length, Infinity);
  rowLower.set(lowerBounds(problem.constraints), at.constraints);
  rowUpper.set(upperBounds(problem.constraints), at.constraints);
  problem.pairs.forEach((pair, i) => {
    [rowLower[at.G + i], rowUpper[at.G + i], rowLower[at.H + i], rowUpper[at.H + i]] = sideRanges(pair, piece[i]);
  });
  return { lower: lowerBounds(problem.variables), upper: upperBounds(problem.variables), rowLower, rowUpper };
}

/** Weights that pick the objective out of `count` functions. */
export function objectiveWeights(count: number): Vector {
  const weights = new Float64Array(count);
  weights[OBJECTIVE_ROW] = 1;
  return weights;
}

/** The model on one piece, in its own variables. */
export function pieceProgram(problem: Problem, piece: Piece): NonlinearProgram {
  const functions = problemFunctions(problem);
  return { functions, weights: objectiveWeights(functions.count), ...pieceBounds(problem, piece) };
}

/** A model with affine rows as matrices: row i of `problemFunctions` is matrix_i x + offsets[i]. */
export function affineRows(problem: Problem) {
  const functions = problemFunctions(problem);
  const origin = new Float64Array(functions.variableCount);
  const matrix = functions.jacobian(origin);
  const offsets = functions.values(origin);
  const cost = denseRow(matrix, OBJECTIVE_ROW);
  return {
    matrix,
    offsets,
    /** The linear part of the objective over one piece. Add offsets[OBJECTIVE_ROW] to its value. */
    programOn(piece: Piece): LinearProgram {
      const { lower, upper, rowLower, rowUpper } = pieceBounds(problem, piece);
      const moved = (bounds: Vector) => bounds.map((bound, i) => (Number.isFinite(bound) ? bound - offsets[i] : bound));
      return { cost, matrix, lower, upper, rowLower: moved(rowLower), rowUpper: moved(rowUpper) };
    },
  };
}

/** The lower triangle of Q, where the minimised objective is x'Qx / 2 and linear terms. */
export function objectiveHessian(problem: Problem) {
  const functions = problemFunctions(problem);
  return functions.hessian(new Float64Array(functions.variableCount), objectiveWeights(functions.count));
}

/** Every piece once, the last pair changing fastest. */
export function* allPieces(problem: Problem): Generator<Piece> {
  const sides = problem.pairs.map(sidesOf);
  for (let number = 0, count = pieceCount(problem); number < count; number++) {
    let rest = number;
    const digit = (own: Side[]) => {
      const side = own[rest % own.length];
      rest = Math.floor(rest / own.length);
      return side;
    };
    yield sides.reduceRight((piece, own) => digit(own) + piece, '');
  }
}
