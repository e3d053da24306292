import type { Engines } from '../../engines/engines.ts';
import { isSolved } from '../../engines/nlp/nlp.ts';
import { solveNlp } from '../../engines/nlp/solve.ts';
import { searchTree } from '../../engines/tree-search.ts';
import { problemFunctions } from '../../model/evaluate.ts';
import { affineRows, nearestPiece, pieceCount, pieceProgram, undecidedPiece, withSide } from '../../model/pieces.ts';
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

const MOST = { pieces: 64, nodes: 1000, minimised: 16, starts: 4 };

/**
 * The nonempty pieces, found by a tree that begins near the model's start. LPs prune it, and so does a failure to find
 * any point in a curved node.
 */
export function* surveyPieces(problem: Problem, effort: Effort): Work<Survey> {
  const { engines, clock } = effort;
  const pieces: FoundPiece[] = [];
  let doubtful = 0;
  const { end } = yield* searchTree<{ piece: Piece; near: Vector }, undefined>({
    root: { piece: undecidedPiece(problem), near: startOf(problem) },
    order: 'depth',
    nodeLimit: MOST.nodes,
    clock,
    *expand({ state: { piece, near } }) {
      const region = regionOf(problem, piece);
      const hull = engines.solveLp(affinePart(region), clock);
      if (hull.status !== 'optimal') return { fate: hull.status === 'infeasible' ? 'closed' : 'unsettled' };
      const pair = piece.indexOf('?');
      const isFlat = isAffine(region);
      const points = isFlat ? [hull.x] : yield* pointsOnCurved(problem, piece, [near, hull.x], clock);
      if (points.length === 0) {
        doubtful += pieceCount({ ...problem, pairs: problem.pairs.filter((_, i) => piece[i] === '?') });
        return { fate: clock.expired() ? 'unsettled' : 'closed' };
      }
      if (pair >= 0) {
        const next = isFlat ? near : points[0];
        const first = nearestPiece(problem, next)[pair];
        const sides = sidesOf(problem.pairs[pair]).sort((a, b) => +(b === first) - +(a === first));
        return {
          fate: 'branched',
          children: sides.map((side) => ({ piece: withSide(piece, pair, side), near: next })),
        };
      }
      if (pieces.length === MOST.pieces) return { fate: 'answered' };
      const best = pieces.length < MOST.minimised ? yield* minimiserOn(problem, piece, points[0], effort) : undefined;
      pieces.push(best ? { piece, points: [...points, best], best } : { piece, points });
      return { fate: 'closed' };
    },
  });
  return { pieces: pieces.sort((a, b) => (a.piece < b.piece ? -1 : 1)), complete: end === 'exhausted', doubtful };
}

/** One point of a node is enough. A piece may have several parts, so it gets all that are found. */
function* pointsOnCurved(problem: Problem, piece: Piece, guesses: readonly Vector[], clock: Clock): Work<Vector[]> {
  const [near] = guesses;
  const projector = new Projector(regionOf(problem, piece), [0, 1], boxAround([0, 0], [0.5, 0.5]));
  const random = seededRandom(1);
  const scattered = Array.from({ length: MOST.starts }, (_, k) =>
    near.map((value) => value + (k + 1) * random.normal()),
  );
  const points: Vector[] = [];
  for (const from of near.length > MOST_PROJECTED ? [] : [...guesses, ...scattered]) {
    const x = clock.expired() ? undefined : projector.restore(from);
    if (x && points.push(x) && piece.includes('?')) break;
    yield;
  }
  if (points.length > 0) return points;
  const { x, violation } = yield* solveNlp(pieceProgram(problem, piece), { x: near }, { clock, iterationLimit: 60 });
  return violation <= TOLERANCE.feasibility ? [x] : [];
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
