import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import { clamp } from '../../../numerics/vector.ts';
import { Key } from '../../plot/Key.tsx';
import { useQuestion } from '../queries.ts';
import { EigenKeys, Eigenvector } from './eigen-marks.tsx';
import { Dot, Figure, pathOf } from './Figure.tsx';
import { exhibitOf, useEvidence, useStepsSoFar } from './shown.ts';
import { Trail } from './Trail.tsx';

/** One cone of size 3, cut at height 1: all solutions, the boxes of the tree and the iterates. */
export default function DiscTab() {
  const [question, spectrum = [], steps] = [useQuestion(), useEvidence()?.spectrum, useStepsSoFar()];
  if (question?.class !== 'SOCEiCP') return null;
  if (`${question.cones}` !== '3')
    return <p className="plot-empty muted">The disc is the cut through one cone of size 3.</p>;
  const boxes = steps.flatMap((step) => exhibitOf(step, 'box') ?? []);
  const iterates = steps.flatMap(({ x }) => (x?.length === 4 && x.every(Number.isFinite) ? [x] : []));
  return (
    <>
      <Figure
        description={`The disc x[1] = 1, with the vectors of the eigenvalues ${spectrum.map(({ lambda }) => numberText(lambda)).join(', ')}.`}
      >
        {({ width, height }) => {
          const radius = Math.max(20, Math.min(width - 130, height - 60) / 2);
          const pixel = (x: ArrayLike<number>): Point => [
            width / 2 + radius * clamp(x[1], -9, 9),
            height / 2 - radius * clamp(x[2], -9, 9),
          ];
          return (
            <>
              <Dot at={pixel([1, 0, 0])} r={radius} className="matrix-disc" />
              {boxes.map(({ lower, upper }, k) => (
                <path
                  key={k}
                  className={`matrix-line ${k === boxes.length - 1 ? 'matrix-dashed' : 'matrix-contour'}`}
                  d={pathOf([lower, [1, upper[1], lower[2]], upper, [1, lower[1], upper[2]]].map(pixel), true)}
                />
              ))}
              {spectrum.map(({ lambda, x }, k) => (
                <Eigenvector
                  key={k}
                  at={pixel(x)}
                  lambda={lambda}
                  offset={Math.hypot(x[1], x[2]) > 0.99 ? [36 * x[1], -21 * x[2]] : [0, -20]}
                />
              ))}
              <Trail pixels={iterates.map(pixel)} />
            </>
          );
        }}
      </Figure>
      <div className="plot-caption">
        <ul className="plot-legend">
          <EigenKeys />
          <Key text="box of the node">
            <rect x={-7} y={-5} width={14} height={10} className="matrix-line matrix-dashed" />
          </Key>
        </ul>
        <p className="matrix-note" data-figure-text>
          x[2] across and x[3] up. Inside the disc w = 0; on its rim w points to the opposite side.
        </p>
      </div>
    </>
  );
}
