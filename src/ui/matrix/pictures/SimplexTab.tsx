import { useCallback, useMemo } from 'react';
import { numberText, pointText } from '../../../analysis/plane/text.ts';
import { simplexMinimum } from '../../../analysis/questions/simplex-minimum.ts';
import { stationaryOnFace } from '../../../methods/matrix/shared/simplex-descent.ts';
import { finish } from '../../../numerics/clock.ts';
import { largestEntry, leastEntry, quadraticForm, range, times, type Matrix } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { Key } from '../../plot/Key.tsx';
import { formOf, useQuestion } from '../queries.ts';
import { Dot, Figure } from './Figure.tsx';
import { latestExhibit, useStepsSoFar } from './shown.ts';
import { Trail } from './Trail.tsx';
import { Contours, Triangle } from './triangle.tsx';

/** The KKT points that are alone on their face. */
function stationaryPoints(Q: Matrix): Vector[] {
  const size = largestEntry(Q) || 1;
  return range(7).flatMap((bits) => {
    const face = range(3).filter((i) => ((bits + 1) >> i) & 1);
    const x = stationaryOnFace(Q, face, size);
    return x && leastEntry(x) >= 0 && leastEntry(times(Q, x)) >= quadraticForm(Q, x) - 1e-10 * size ? [x] : [];
  });
}

/** A quadratic form of order 3 on its triangle: the question's matrix, or S(y) in a round of cutting planes. */
export default function SimplexTab() {
  const question = useQuestion();
  const steps = useStepsSoFar();
  const form = latestExhibit(steps, 'form');
  const own = formOf(question);
  const Q = own ?? form?.S;
  const valueAt = useCallback((x: Vector) => (Q ? quadraticForm(Q, x) : 0), [Q]);
  const least = useMemo(() => Q?.length === 3 && finish(simplexMinimum(Q)), [Q]);
  if (!Q || !least) return <p className="plot-empty muted">The triangle appears with the first round.</p>;

  const target = own && steps.findLast(({ values }) => values?.target !== undefined)?.values?.target;
  const level = question?.class === 'standard QP' && typeof target === 'number' ? target : 0;
  const name = own ? `x'${question?.class === 'standard QP' ? 'Q' : 'M'}x` : "u'S(y)u";
  const iterates = own ? steps.flatMap(({ x }) => (x?.length === 3 ? [x] : [])) : form?.newest ? [form.newest] : [];
  const marks = own ? stationaryPoints(own) : (form?.points ?? []);
  const lowest = `The least value of ${name} is ${numberText(least.value)}, at ${pointText(least.x, 3)}.`;
  return (
    <>
      <Figure description={`Contours of ${name} on the simplex. ${lowest}`}>
        {(size) => {
          const triangle = new Triangle(size);
          return (
            <>
              <Contours size={size} valueAt={valueAt} below={least.value < level ? level : undefined} />
              {marks.map((x, k) => (
                <Dot key={k} at={triangle.pixel(x)} r={own ? 9 : 3} className="matrix-ring" />
              ))}
              <Trail pixels={iterates.map((x) => triangle.pixel(x))} />
            </>
          );
        }}
      </Figure>
      <div className="plot-caption">
        <ul className="plot-legend">
          <Key text={`${name} < ${numberText(level)}${least.value < level ? '' : ' (nowhere)'}`}>
            <rect x={-7} y={-5} width={14} height={10} className="matrix-negative" />
          </Key>
          <Key text={own ? 'stationary point' : 'known point'}>
            <circle r={5} className="matrix-ring" />
          </Key>
          <Key text={own ? 'iterate' : 'newest point'}>
            <circle r={4.5} className="matrix-current" />
          </Key>
        </ul>
      </div>
    </>
  );
}
