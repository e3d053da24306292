import type { Problem } from '../../../model/problem.ts';
import { boxQpOf, standardQpOf, type QpForm } from '../../../model/questions/recognise-qp.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { dot, filled, normInf, type Vector } from '../../../numerics/vector.ts';

export interface MultiplierBounds {
  /** For each variable, the most that the multiplier of one of its bounds can be at a KKT point. */
  readonly most: Vector;
  /** Whether the rows imply the upper bounds. Those must then get no multipliers. */
  readonly impliesUpper: boolean;
}

const spreadOf = (lows: readonly number[], highs: readonly number[]) => Math.max(...highs) - Math.min(...lows);

/** For a QP on a simplex, on the doubly stochastic matrices, or on a box. */
export function multiplierBounds(problem: Problem, qp: QpForm): MultiplierBounds | undefined {
  const simplex = standardQpOf(problem);
  if (simplex) {
    const [lows, highs] = [Math.min, Math.max].map((pick) => simplex.Q.map((row) => pick(...row)));
    return { most: simplex.scales.map((scale) => (2 * spreadOf(lows, highs)) / scale), impliesUpper: true };
  }
  const lines = assignmentLines(qp);
  if (lines) {
    // Two multipliers sum to the change in slope when two assignments are exchanged: two gradient entries less two others.
    const [lows, highs] = [Math.min, Math.max].map((pick) =>
      qp.H.map((row, j) => lines.reduce((sum, line) => sum + pick(...line.map((k) => row[k])), qp.f[j])),
    );
    return { most: filled(qp.f.length, 2 * spreadOf(lows, highs)), impliesUpper: true };
  }
  if (!boxQpOf(problem)) return undefined;
  const reach = qp.lower.map((lower, j) => normInf(Float64Array.of(lower, qp.upper[j])));
  return { most: qp.f.map((f, j) => Math.abs(f) + dot(qp.H[j].map(Math.abs), reach)), impliesUpper: false };
}

/** The variables in each row of a square matrix, if the feasible set is that the matrix is doubly stochastic. */
function assignmentLines({ rows, lower, upper }: QpForm): number[][] | undefined {
  const order = rows.length / 2;
  if (order < 2 || lower.length !== order ** 2 || lower.some((bound, j) => bound !== 0 || upper[j] < 1))
    return undefined;
  if (rows.some((row) => row.lower !== 1 || row.upper !== 1 || row.a.some((a) => a !== 0 && a !== 1))) return undefined;
  const lines = rows.filter(({ a }, i) => i === 0 || dot(a, rows[0].a) === 0);
  const others = rows.filter((row) => !lines.includes(row));
  const once = (group: typeof rows) => lower.every((_, j) => group.filter(({ a }) => a[j] === 1).length === 1);
  const isGrid = lines.length === order && once(lines) && once(others);
  if (!isGrid || lines.some((line) => others.some(({ a }) => dot(a, line.a) !== 1))) return undefined;
  return lines.map(({ a }) => range(a.length).filter((j) => a[j] === 1));
}
