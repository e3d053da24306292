import { OBJECTIVE_ROW, problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { objectiveWeights } from '../../model/pieces.ts';
import type { Problem } from '../../model/problem.ts';
import { rowOf } from '../../numerics/sparse.ts';
import { clamp, normInf, type Vector } from '../../numerics/vector.ts';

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
  const bends = Float64Array.from(problem.pairs, (_, i) => slope(G + i) * slope(H + i)).filter(Number.isFinite);
  const median = bends.sort().at(bends.length / 2) ?? 0;
  return { objectiveUnit: Math.min(1, change), penalty: clamp((STIFFEST * change) / median, LEAST, 1) };
}
