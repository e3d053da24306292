import type { Engines } from '../../engines/engines.ts';
import { balance, isBadlyScaled, type Coefficients } from '../../engines/linear/balance.ts';
import { literally } from '../../engines/literal.ts';
import { hasConvexPieces, integersOf, objectiveDegree } from '../../model/classify.ts';
import { affineRows, objectiveHessian } from '../../model/pieces.ts';
import type { Piece, Problem } from '../../model/problem.ts';
import type { LinearProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { dot, filled, type Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';

interface Escape {
  readonly x: Vector;
  readonly ray: Vector;
}

/** A point of a convex piece, and a ray from it on which the objective falls without end, if there are such. */
export function findRay(problem: Problem, piece: Piece, context: Context): Escape | undefined {
  if (!hasConvexPieces(problem)) return undefined;
  const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
  const integers = integersOf(problem);
  const program = { ...affineRows(problem).programOn(piece), hessian, integers };
  context.count('lps');
  const escape = escapeOf(literally(context.engines), program, context.clock);
  if (escape) context.count('lps');
  return escape;
}

/** The same for a program. The ray is rational, so from a whole point it meets whole points again and again. */
export function escapeOf(engines: Engines, program: LinearProgram & Coefficients, clock?: Clock): Escape | undefined {
  const { cost, matrix, hessian, integers = [] } = program;
  const { rows, columns } = matrix;

  // A convex quadratic falls for ever only along d with Q d = 0.
  const builder = new MatrixBuilder();
  forEachEntry(matrix, (i, j, value) => builder.add(i, j, value));
  const flatRows = hessian ? columns : 0;
  if (hessian) {
    forEachEntry(hessian, (i, j, value) => {
      builder.add(rows + i, j, value);
      if (i !== j) builder.add(rows + j, i, value);
    });
  }
  const units = isBadlyScaled(program) ? balance(program).columns : filled(columns, 1);
  const ofCone = (bounds: Vector) =>
    Float64Array.from({ length: rows + flatRows }, (_, i) => (i >= rows || Number.isFinite(bounds[i]) ? 0 : bounds[i]));
  const ofBox = (bounds: Vector) =>
    bounds.map((bound, j) => (Number.isFinite(bound) ? 0 : Math.sign(bound) * units[j]));
  const cone = {
    cost,
    matrix: builder.build(rows + flatRows, columns),
    lower: ofBox(program.lower),
    upper: ofBox(program.upper),
    rowLower: ofCone(program.rowLower),
    rowUpper: ofCone(program.rowUpper),
  };
  const direction = engines.solveLp(cone, clock);
  if (direction.status !== 'optimal') return undefined;
  const ray = direction.x.map((entry, j) => (Math.abs(entry) > 1e-12 * units[j] ? entry : 0));
  if (!(dot(cost, ray) < -TOLERANCE.lp * dot(cost.map(Math.abs), ray.map(Math.abs)))) return undefined;
  const anywhere = { ...program, cost: new Float64Array(columns), integers };
  const point = integers.length > 0 ? engines.solveMilp(anywhere, { clock }) : engines.solveLp(anywhere, clock);
  return 'x' in point ? { x: point.x, ray } : undefined;
}
