import { eigenpairAt, slackOf } from '../../../model/questions/pencil.ts';
import type { Question } from '../../../model/questions/question.ts';
import { quadraticForm, times } from '../../../numerics/dense/matrix.ts';
import { addScaled, type Vector } from '../../../numerics/vector.ts';
import { useShownPoint } from '../../plot/points.ts';
import { formOf, useQuestion } from '../queries.ts';
import { Bars } from './Bars.tsx';

/** The point above whatever must be complementary to it. Nothing while the two are of different orders. */
function seriesAt(question: Question, x: Vector): Record<string, Vector> | undefined {
  if (question.class === 'LCP')
    return x.length === question.q.length ? { z: x, w: addScaled(question.q, 1, times(question.M, x)) } : undefined;
  if (question.class === 'box QP')
    return x.length === question.f.length ? { x, '∇f': addScaled(question.f, 1, times(question.H, x)) } : undefined;
  if (question.class === 'EiCP' || question.class === 'SOCEiCP')
    return x.length === question.A.length + 1 ? { x: x.slice(0, -1), w: slackOf(question, eigenpairAt(x)) } : undefined;
  const Q = formOf(question);
  if (Q?.length !== x.length) return undefined;
  const value = quadraticForm(Q, x);
  return { x, w: times(Q, x).map((slope) => slope - value) };
}

const NOTES: Readonly<Partial<Record<Question['class'], string>>> = {
  LCP: 'w = Mz + q. At a solution nothing is negative, and each column has a zero.',
  EiCP: 'w = Ax − λBx. At a solution nothing is negative, and each column has a zero.',
  SOCEiCP: 'w = λBx − Ax. At a solution x and w lie in the cones, at a right angle in each.',
  'box QP': 'At a stationary point x is 0 where the gradient is positive, and 1 where it is negative.',
  copositivity: "w = Mx − (x'Mx)e. At a stationary point nothing is negative, and each column has a zero.",
  'standard QP': "w = Qx − (x'Qx)e. At a stationary point nothing is negative, and each column has a zero.",
};

export default function SolutionTab() {
  const [question, { x, what }] = [useQuestion(), useShownPoint()];
  const series = question && x && seriesAt(question, x);
  if (!series) return null;
  return (
    <>
      <Bars title={`At ${what}`} series={series} />
      <p className="plot-caption" data-figure-text>
        {NOTES[question.class]}
      </p>
    </>
  );
}
