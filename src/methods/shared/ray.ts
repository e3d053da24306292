import { hasConvexPieces, objectiveDegree } from '../../model/classify.ts';
import { affineRows, objectiveHessian } from '../../model/pieces.ts';
import type { Piece, Problem } from '../../model/problem.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';

/** A point of a convex piece, and a ray from it on which the objective falls without end, if there are such. */
export function findRay(problem: Problem, piece: Piece, context: Context): { x: Vector; ray: Vector } | undefined {
  if (!hasConvexPieces(problem)) return undefined;
  const { engines, clock } = context;
  const program = affineRows(problem).programOn(piece);
  const { rows, columns } = program.matrix;

  // A convex quadratic falls for ever only along d with Q d = 0.
  const builder = new MatrixBuilder();
  forEachEntry(program.matrix, (i, j, value) => builder.add(i, j, value));
  const flatRows = objectiveDegree(problem) === 2 ? columns : 0;
  forEachEntry(objectiveHessian(problem), (i, j, value) => {
    builder.add(rows + i, j, value);
    if (i !== j) builder.add(rows + j, i, value);
  });
  const ofCone = (bounds: Vector) =>
    Float64Array.from({ length: rows + flatRows }, (_, i) => (i >= rows || Number.isFinite(bounds[i]) ? 0 : bounds[i]));
  const ofBox = (bounds: Vector) => bounds.map((bound) => (Number.isFinite(bound) ? 0 : Math.sign(bound)));
  const cone = {
    cost: program.cost,
    matrix: builder.build(rows + flatRows, columns),
    lower: ofBox(program.lower),
    upper: ofBox(program.upper),
    rowLower: ofCone(program.rowLower),
    rowUpper: ofCone(program.rowUpper),
  };
  context.count('lps');
  const direction = engines.solveLp(cone, clock);
  if (direction.status !== 'optimal' || direction.objective > -TOLERANCE.lp) return undefined;
  context.count('lps');
  const point = engines.solveLp({ ...program, cost: new Float64Array(columns) }, clock);
  return point.status === 'optimal' ? { x: point.x, ray: direction.x } : undefined;
}
