import { mapEntries, matrixFrom, range, type Matrix } from '../../numerics/dense/matrix.ts';
import { denseRow, forEachEntry, rowOf } from '../../numerics/sparse.ts';
import { allFinite, type Vector } from '../../numerics/vector.ts';
import { classOf, hasConvexPieces, hasIntegers } from '../classify.ts';
import { OBJECTIVE_ROW } from '../evaluate.ts';
import { affineRows, objectiveHessian, undecidedPiece } from '../pieces.ts';
import { oncePerProblem, type Bounded, type Problem } from '../problem.ts';
import { LARGEST_DENSE_ORDER } from './recognise-lcp.ts';

export interface DenseRow extends Bounded {
  readonly a: Vector;
}

/** Bounds and linear rows. A row in one variable has become a bound. */
export interface Polyhedron {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly rows: readonly DenseRow[];
}

/** min x'Hx / 2 + f'x + constant: the model's objective, turned to be minimised. */
export interface QpForm extends Polyhedron {
  readonly H: Matrix;
  readonly f: Vector;
  readonly constant: number;
}

/** A continuous QP without pairs, small enough for dense matrices. A question is one even if its matrix is 0. */
export const isDenseQp = (problem: Problem): boolean =>
  (classOf(problem) === 'QP' || ['box QP', 'standard QP', 'copositivity'].includes(problem.question?.class ?? '')) &&
  !hasIntegers(problem) &&
  problem.variables.length + problem.constraints.length <= LARGEST_DENSE_ORDER;

export const isNonconvexQp = (problem: Problem): boolean => isDenseQp(problem) && !hasConvexPieces(problem);

export const qpOf = oncePerProblem((problem): QpForm | undefined => {
  if (!isDenseQp(problem)) return undefined;
  const { offsets, programOn } = affineRows(problem);
  const { cost, matrix, lower, upper, rowLower, rowUpper } = programOn(undecidedPiece(problem));
  const rows: DenseRow[] = [];
  for (const i of range(matrix.rows)) {
    if (rowLower[i] === -Infinity && rowUpper[i] === Infinity) continue;
    const { indices, values } = rowOf(matrix, i);
    if (indices.length === 1 && values[0] !== 0) {
      const ends = [rowLower[i] / values[0], rowUpper[i] / values[0]];
      lower[indices[0]] = Math.max(lower[indices[0]], Math.min(...ends));
      upper[indices[0]] = Math.min(upper[indices[0]], Math.max(...ends));
    } else {
      rows.push({ a: denseRow(matrix, i), lower: rowLower[i], upper: rowUpper[i] });
    }
  }
  const H = matrixFrom(cost.length, cost.length, () => 0);
  forEachEntry(objectiveHessian(problem), (i, j, value) => (H[i][j] = H[j][i] = value));
  return { H, f: cost, constant: offsets[OBJECTIVE_ROW], lower, upper, rows };
});

/** The QP, if its feasible set is a box that is bounded and not empty. */
export function boxQpOf(problem: Problem): QpForm | undefined {
  const qp = qpOf(problem);
  if (!qp || qp.rows.length > 0 || !allFinite(qp.lower) || !allFinite(qp.upper)) return undefined;
  return qp.lower.every((bound, j) => bound <= qp.upper[j]) ? qp : undefined;
}

/** min y'Qy over the simplex, whose value is the model's objective, turned to be minimised. */
export interface SimplexForm {
  readonly Q: Matrix;
  /** x_j = scales[j] y_j. */
  readonly scales: Vector;
}

/** The model as a standard QP, if its feasible set is x >= 0 with one equation whose coefficients share a sign. */
export const standardQpOf = oncePerProblem((problem): SimplexForm | undefined => {
  const { question } = problem;
  if (question?.class === 'standard QP' || question?.class === 'copositivity') {
    const Q = question.class === 'standard QP' ? question.Q : question.M;
    return { Q, scales: new Float64Array(Q.length).fill(1) };
  }
  const qp = qpOf(problem);
  if (qp?.rows.length !== 1) return undefined;
  const [{ a, lower, upper }] = qp.rows;
  const scales = a.map((entry) => lower / entry);
  const isSimplex = scales.every((size, j) => size > 0 && size < Infinity && qp.lower[j] === 0 && qp.upper[j] >= size);
  if (lower !== upper || !isSimplex) return undefined;
  const linear = qp.f.map((entry, j) => entry * scales[j]);
  const Q = mapEntries(qp.H, (h, i, j) => (scales[i] * scales[j] * h + (linear[i] + linear[j])) / 2 + qp.constant);
  return { Q, scales };
});
