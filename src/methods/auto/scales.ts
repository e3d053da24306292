import { OBJECTIVE_ROW, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { objectiveWeights } from '../../model/pieces.ts';
import type { Problem } from '../../model/problem.ts';
import { rowOf, type SparseMatrix } from '../../numerics/sparse.ts';
import { clamp, filled, normInf, type Vector } from '../../numerics/vector.ts';

/** A first penalty may bend this many times more than the objective. A heavier one freezes the pairs where they start. */
const STIFFEST = 1e3;
const LEAST = 1e-8;

/** What the model's own units mean for the solves, judged at the start. */
export interface Scales {
  /** How much the objective changes over a step of length 1, if that is less than 1. A sum over a mesh has h^2. */
  readonly objectiveUnit: number;
  /** The weight on the products that a penalty starts from. */
  readonly penalty: number;
}

export function scalesAt(problem: Problem, x: Vector): Scales {
  const functions = problemFunctions(problem);
  const jacobian = functions.jacobian(x);
  const slope = (row: number) => normInf(rowOf(jacobian, row).values);
  const isCurved = functions.degrees[OBJECTIVE_ROW] > 1;
  const curvature = isCurved ? normInf(functions.hessian(x, objectiveWeights(functions.count)).values) : 0;
  const change = Math.max(slope(OBJECTIVE_ROW), curvature);
  if (!(change > LEAST && change < Infinity)) return { objectiveUnit: 1, penalty: 1 };

  const { G, H } = rowLayout(problem);
  const levers = leversOf(problem, jacobian);
  function sideSlope(row: number): number {
    const { indices } = rowOf(jacobian, row);
    return slope(row) * (indices.length === 1 ? levers[indices[0]] : 1);
  }
  const bends = Float64Array.from(problem.pairs, (_, i) => sideSlope(G + i) * sideSlope(H + i)).filter(Number.isFinite);
  const median = bends.sort().at(bends.length / 2) ?? 0;
  return { objectiveUnit: Math.min(1, change), penalty: clamp((STIFFEST * change) / median, LEAST, 1) };
}

/** A slack variable stands for the rest of its equation: how far each variable must move when another moves by 1. */
function leversOf(problem: Problem, jacobian: SparseMatrix): Vector {
  const levers = filled(jacobian.columns, Infinity);
  problem.constraints.forEach(({ lower, upper }, i) => {
    if (lower !== upper) return;
    const { indices, values } = rowOf(jacobian, rowLayout(problem).constraints + i);
    const largest = normInf(values);
    indices.forEach((j, k) => (levers[j] = Math.min(levers[j], largest / Math.abs(values[k]) || Infinity)));
  });
  return levers.map((lever) => (lever < Infinity ? lever : 1));
}
