import { affineRows } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import type { QpForm } from '../../../model/questions/recognise-qp.ts';
import type { Work } from '../../../numerics/clock.ts';
import { times } from '../../../numerics/dense/matrix.ts';
import { addScaled, type Vector } from '../../../numerics/vector.ts';
import { qpValue } from '../../matrix/qp/bounded-qp.ts';
import type { Context } from '../../method.ts';
import { isLower } from './progress.ts';

/** A KKT point of a concave QP, such as an assignment problem, can be fractional. LPs on the gradient lead to a vertex. */
export function* betterVertex(problem: Problem, qp: QpForm, x: Vector, context: Context): Work<Vector | undefined> {
  const program = affineRows(problem).programOn('');
  for (let best = x; ; yield) {
    context.count('lps');
    const result = context.engines.solveLp({ ...program, cost: addScaled(qp.f, 1, times(qp.H, best)) }, context.clock);
    if (result.status !== 'optimal' || !isLower(qpValue(qp, result.x), qpValue(qp, best)))
      return best === x ? undefined : best;
    best = result.x;
  }
}
