import { literally } from '../../engines/literal.ts';
import { isSolved } from '../../engines/nlp/nlp.ts';
import { hasAffineRows, hasConvexPieces, hasIntegers, integersOf, objectiveDegree } from '../../model/classify.ts';
import { OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { affineRows, objectiveHessian, pieceProgram } from '../../model/pieces.ts';
import type { Piece, Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';
import { nlp } from './nlp.ts';
import { findRay } from './ray.ts';

/** `optimal`, `unbounded` and `infeasible` are proved for the piece. `value` is the minimised objective. */
export type PieceResult =
  | { readonly status: 'optimal' | 'local'; readonly x: Vector; readonly value: number }
  | { readonly status: 'unbounded'; readonly x: Vector; readonly ray: Vector }
  | { readonly status: 'infeasible' | 'locally-infeasible' | 'unsettled' };

/** Minimises over one piece at a time, with the strongest engine that the model allows. Integers need an LP. */
export function pieceSolver(problem: Problem, context: Context): (piece: Piece, start?: Vector) => Work<PieceResult> {
  const [engines, { clock }] = [literally(context.engines), context];
  const rows = hasAffineRows(problem) ? affineRows(problem) : undefined;
  const convex = hasConvexPieces(problem);
  const linear = convex && objectiveDegree(problem) <= 1;
  const integers = hasIntegers(problem) ? integersOf(problem) : [];

  /** The whole answer for an LP; for any other objective, only whether the piece is empty. */
  function solveLinear(program: LinearProgram) {
    const cost = linear ? program.cost : new Float64Array(program.cost.length);
    context.count(integers.length > 0 ? 'milps' : 'lps');
    if (integers.length > 0) return engines.solveMilp({ ...program, cost, integers }, { clock });
    return engines.solveLp({ ...program, cost }, clock);
  }

  function* solveNonlinear(piece: Piece, x: Vector): Work<PieceResult> {
    const result = yield* nlp(pieceProgram(problem, piece), { x }, context);
    if (!isSolved(result))
      return { status: result.status === 'locally-infeasible' && !rows ? result.status : 'unsettled' };
    return {
      status: convex && result.status === 'optimal' ? 'optimal' : 'local',
      x: result.x,
      value: result.objective,
    };
  }

  return function* solvePiece(piece, start = context.start) {
    if (!rows) return yield* solveNonlinear(piece, start);
    const program = rows.programOn(piece);
    let result = solveLinear(program);
    if (result.status === 'infeasible') return { status: 'infeasible' };
    if (!convex) return yield* solveNonlinear(piece, start);
    if (!linear) {
      context.count('qps');
      result = engines.solveQp({ ...program, hessian: objectiveHessian(problem) }, clock);
    }
    if (result.status === 'optimal')
      return { status: 'optimal', x: result.x, value: result.objective + rows.offsets[OBJECTIVE_ROW] };
    const escape = findRay(problem, piece, context);
    if (escape) return { status: 'unbounded', ...escape };
    return integers.length > 0 ? { status: 'unsettled' } : yield* solveNonlinear(piece, start);
  };
}
