import { axesOf, naturalResidual } from '../../model/questions/cones.ts';
import { conesOf, slackOf, type EigenQuestion, type Eigenpair } from '../../model/questions/pencil.ts';
import { largestEntry } from '../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { dot, normInf } from '../../numerics/vector.ts';

/** The natural residual with that of the normalisation. For a small A, w is measured against A, or any x would pass. */
export function eigenResidual(question: EigenQuestion, pair: Eigenpair): number {
  const cones = conesOf(question);
  const unit = Math.min(1, largestEntry(question.A)) || 1;
  const w = slackOf(question, pair).map((entry) => entry / unit);
  return Math.max(normInf(naturalResidual(cones, pair.x, w)), Math.abs(dot(axesOf(cones), pair.x) - 1));
}

export const isEigenpair = (question: EigenQuestion, pair: Eigenpair): boolean =>
  eigenResidual(question, pair) <= TOLERANCE.feasibility;
