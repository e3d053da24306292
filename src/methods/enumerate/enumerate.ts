import { hasConvexPieces } from '../../model/classify.ts';
import { allPieces, pieceCount, undecidedPiece } from '../../model/pieces.ts';
import { senseFactor, type Problem } from '../../model/problem.ts';
import type { Context, Steps } from '../method.ts';
import { Incumbent } from '../shared/incumbent.ts';
import { pieceSolver, type PieceResult } from '../shared/piece-solver.ts';

const FINDINGS: Readonly<Record<PieceResult['status'], string>> = {
  optimal: 'has the optimum {f}',
  local: 'has a local solution with objective {f}',
  unbounded: 'holds a ray on which the objective improves without end',
  infeasible: 'is empty',
  'locally-infeasible': 'gave no feasible point to a local solve',
  unsettled: 'could not be solved',
};

/** So few pieces take no longer than their relaxation would. */
const FEW = 4;

const continuous = (problem: Problem): Problem => ({
  ...problem,
  variables: problem.variables.map((own) => ({ ...own, integer: false })),
});

export function* enumeratePieces(problem: Problem, _options: unknown, context: Context): Steps {
  const solvePiece = pieceSolver(problem, context);
  const best = new Incumbent(problem);
  const sense = senseFactor(problem);
  const total = pieceCount(problem);
  const seen = new Set<PieceResult['status']>();
  let bound = Infinity;
  let number = 0;

  // The relaxation bounds the pieces that a stopped run has not seen.
  const relaxed =
    total > FEW && hasConvexPieces(problem)
      ? yield* pieceSolver(continuous(problem), context)(undecidedPiece(problem))
      : undefined;
  const floor = relaxed?.status === 'optimal' ? sense * relaxed.value : undefined;

  for (const piece of allPieces(problem)) {
    if (context.clock.expired()) return { stop: 'time-limit', x: best.x, bound: floor };
    const result = yield* solvePiece(piece);
    context.count('iterations');
    seen.add(result.status);
    const solved = 'value' in result ? result : undefined;
    const accepted = solved !== undefined && best.offer(solved.x);
    if (solved) bound = Math.min(bound, solved.value);
    const finding = solved && !problem.objective ? 'holds a solution' : FINDINGS[result.status];
    yield {
      kind: 'piece',
      say: `Piece {number} of {total} ${finding}${accepted && problem.objective ? ', the best so far' : ''}.`,
      values: { number: ++number, total, ...(solved && { f: sense * solved.value }) },
      piece,
      x: accepted ? best.x : undefined,
      trial: solved && { x: solved.x, accepted },
      bounds: { incumbent: best.objective },
    };
    if (result.status === 'unbounded') return { stop: 'converged', x: result.x, ray: result.ray };
  }

  const stop = context.clock.expired() && seen.has('unsettled') ? 'time-limit' : 'converged';
  const only = (...statuses: PieceResult['status'][]) => [...seen].every((status) => statuses.includes(status));
  if (only('infeasible')) return { stop, infeasible: 'proved' };
  if (only('infeasible', 'optimal')) return { stop, x: best.x, bound: sense * bound };
  if (only('infeasible', 'locally-infeasible')) return { stop, infeasible: 'locally' };
  return {
    stop,
    x: best.x,
    bound: floor,
    message: 'Not every piece could be solved globally, so a better point may exist.',
  };
}
