import type { Engines } from '../../engines/engines.ts';
import { isSolved } from '../../engines/nlp/nlp.ts';
import { solveNlp } from '../../engines/nlp/solve.ts';
import { searchTree } from '../../engines/tree-search.ts';
import { problemFunctions } from '../../model/evaluate.ts';
import { affineRows, nearestPiece, pieceProgram, undecidedPiece, withSide } from '../../model/pieces.ts';
import { sidesOf, startOf, type Piece, type Problem } from '../../model/problem.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import { boxAround } from './geometry.ts';
import { MOST_PROJECTED, Projector } from './projector.ts';
import { affinePart, isAffine, regionOf } from './region.ts';

export interface Effort {
  readonly engines: Engines;
  readonly clock: Clock;
}

export interface FoundPiece {
  readonly piece: Piece;
  /** Some of its points, at least one. */
  readonly points: readonly Vector[];
  /** A local minimiser over the piece, if one was looked for and found. */
  readonly best?: Vector;
}

export interface Survey {
  readonly pieces: readonly FoundPiece[];
  /** Whether every piece was found or ruled out, but for the `doubtful` ones. */
  readonly complete: boolean;
  /** How many curved pieces gave no point, without being proved empty. */
  readonly doubtful: number;
}

const MOST = { pieces: 64, nodes: 1000, minimised: 16, starts: 6 };

/** The nonempty pieces, found by a tree that LPs prune. It begins near the model's start. */
export function* surveyPieces(problem: Problem, effort: Effort): Work<Survey> {
  const { engines, clock } = effort;
  const nearest = nearestPiece(problem, startOf(problem));
  const pieces: FoundPiece[] = [];
  let doubtful = 0;
  const { end } = yield* searchTree<Piece, undefined>({
    root: undecidedPiece(problem),
    order: 'depth',
    nodeLimit: MOST.nodes,
    clock,
    *expand({ state: piece }) {
      const region = regionOf(problem, piece);
      const hull = engines.solveLp(affinePart(region), clock);
      if (hull.status !== 'optimal') return { fate: hull.status === 'infeasible' ? 'closed' : 'unsettled' };
      const pair = piece.indexOf('?');
      if (pair >= 0) {
        const sides = sidesOf(problem.pairs[pair]).sort((a, b) => +(b === nearest[pair]) - +(a === nearest[pair]));
        return { fate: 'branched', children: sides.map((side) => withSide(piece, pair, side)) };
      }
      if (pieces.length === MOST.pieces) return { fate: 'answered' };
      const points = isAffine(region) ? [hull.x] : pointsOnCurved(problem, piece, hull.x, clock);
      const wanted = pieces.length < MOST.minimised || points.length === 0;
      const best = wanted ? yield* minimiserOn(problem, piece, points[0] ?? hull.x, effort) : undefined;
      if (best) pieces.push({ piece, points: [...points, best], best });
      else if (points.length > 0) pieces.push({ piece, points });
      else doubtful++;
      return { fate: 'closed' };
    },
  });
  return { pieces: pieces.sort((a, b) => (a.piece < b.piece ? -1 : 1)), complete: end === 'exhausted', doubtful };
}

function pointsOnCurved(problem: Problem, piece: Piece, guess: Vector, clock: Clock): Vector[] {
  if (guess.length > MOST_PROJECTED) return [];
  const projector = new Projector(regionOf(problem, piece), [0, 1], boxAround([0, 0], [0.5, 0.5]));
  const random = seededRandom(1);
  const scattered = Array.from({ length: MOST.starts }, (_, k) =>
    guess.map((value) => value + (k + 1) * random.normal()),
  );
  return [startOf(problem), guess, ...scattered].flatMap((from) => {
    const x = clock.expired() ? undefined : projector.restore(from);
    return x ? [x] : [];
  });
}

function* minimiserOn(problem: Problem, piece: Piece, x: Vector, { engines, clock }: Effort): Work<Vector | undefined> {
  // Of many minimisers an LP gives a vertex, where an interior-point method may give a point far out.
  if (problemFunctions(problem).degrees.every((degree) => degree <= 1)) {
    const vertex = engines.solveLp(affineRows(problem).programOn(piece), clock);
    return vertex.status === 'optimal' ? vertex.x : undefined;
  }
  const result = yield* solveNlp(pieceProgram(problem, piece), { x }, { clock, iterationLimit: 60 });
  return isSolved(result) && result.violation <= TOLERANCE.feasibility ? result.x : undefined;
}
