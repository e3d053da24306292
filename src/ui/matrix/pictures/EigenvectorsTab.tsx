import { useCallback, useMemo, useState } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText, pointText } from '../../../analysis/plane/text.ts';
import type { OptionValues } from '../../../methods/options.ts';
import { rayleigh } from '../../../model/questions/pencil.ts';
import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { argmin, range } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { Key, seriesColour } from '../../plot/Key.tsx';
import { LogSlider } from '../../plot/LogSlider.tsx';
import { useStart } from '../../plot/points.ts';
import { useJob } from '../../plot/use-job.ts';
import { edit } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import { matrixQueries, useQuestion } from '../queries.ts';
import { EigenKeys, Eigenvector } from './eigen-marks.tsx';
import { Figure, Handle, pathOf } from './Figure.tsx';
import { useEvidence, useStepsSoFar } from './shown.ts';
import { Trail } from './Trail.tsx';
import { Contours, Triangle } from './triangle.tsx';

const DIVISIONS = 28;
const NO_OPTIONS: OptionValues = {};

/** The small triangles of the simplex, each by its three corners. */
const CELLS = range(DIVISIONS).flatMap((i) =>
  range(DIVISIONS - i).flatMap((j) => {
    const at = (a: number, b: number) => Float64Array.of(a, b, DIVISIONS - a - b).map((part) => part / DIVISIONS);
    const edge = [at(i + 1, j), at(i, j + 1)];
    return [[at(i, j), ...edge], ...(i + j < DIVISIONS - 1 ? [[at(i + 1, j + 1), ...edge]] : [])];
  }),
);
const CENTRES = CELLS.map(([a, b, c]) => a.map((entry, k) => (entry + b[k] + c[k]) / 3));

/** An eigenvalue problem of order 3 on its triangle, with a start and a penalty to play with. */
export default function EigenvectorsTab() {
  const question = useQuestion();
  const files = useWorkbench(({ model }) => model?.files);
  const options = useWorkbench(({ document }) => (document.method === 'eicp-admm' ? document.options : NO_OPTIONS));
  const [spectrum = [], steps, start] = [useEvidence()?.spectrum, useStepsSoFar(), useStart()];
  const [coloured, setColoured] = useState(false);
  const pencil = question?.class === 'EiCP' && question.A.length === 3 ? question : undefined;
  const valueAt = useCallback((x: Vector) => (pencil ? rayleigh(pencil, x) : 0), [pencil]);
  const job = useMemo(
    () =>
      coloured && files
        ? (signal: AbortSignal) => matrixQueries.admmEnds({ files, signal, pool: true }, options, CENTRES)
        : undefined,
    [coloured, files, options],
  );
  const basins = useJob(job);
  if (!pencil || !start) return null;

  const rho = Number(options.rho ?? 20);
  // A unit vector that solves the problem would end the run before the start or the penalty had any say.
  const byAdmm = (more: OptionValues = {}) => ({
    method: 'eicp-admm',
    options: { ...options, preprocess: false, ...more },
  });
  const owners = basins.value?.map((end) =>
    Number.isNaN(end) ? -1 : argmin(spectrum.map(({ lambda }) => Math.abs(lambda - end))),
  );
  const reached = range(spectrum.length).filter((k) => owners?.includes(k));
  const colourOf = (k: number) => (reached.includes(k) ? seriesColour(reached.indexOf(k)) : undefined);
  const from = ontoSimplex(start.slice(0, 3));
  return (
    <>
      <div className="plot-tools">
        <LogSlider
          symbol="ρ"
          label="Penalty ρ"
          powers={[-1, 3]}
          value={rho}
          onValue={(rho) => edit(byAdmm({ rho }), 'rho')}
        />
        <label>
          <input type="checkbox" checked={coloured} onChange={({ target }) => setColoured(target.checked)} />
          Colour the basins{basins.pending ? '…' : ''}
        </label>
      </div>
      <Figure
        description={`The simplex, with contours of x'Ax / x'Bx and the vectors of the eigenvalues ${spectrum.map(({ lambda }) => numberText(lambda)).join(', ')}.`}
      >
        {(size) => {
          const triangle = new Triangle(size);
          const middle = triangle.pixel([1 / 3, 1 / 3, 1 / 3]);
          return (
            <>
              {owners &&
                reached.map((k) => (
                  <path
                    key={k}
                    className="matrix-basin"
                    data-pending={basins.pending || undefined}
                    style={{ color: colourOf(k) }}
                    d={CELLS.flatMap((cell, c) =>
                      owners[c] === k
                        ? [
                            pathOf(
                              cell.map((x) => triangle.pixel(x)),
                              true,
                            ),
                          ]
                        : [],
                    ).join('')}
                  />
                ))}
              <Contours size={size} valueAt={valueAt} />
              <Trail pixels={steps.flatMap(({ x }) => (x?.length === 4 ? [triangle.pixel(x)] : []))} />
              {spectrum.map(({ lambda, x }, k) => {
                const at = triangle.pixel(x);
                const isCorner = Math.max(...x) > 0.95;
                const outwards: Point =
                  (x[2] < 1e-9 && !isCorner) || Math.min(...x) > 0.15
                    ? [0, 21]
                    : x[2] > 0.95
                      ? [34, 0]
                      : [at[0] < middle[0] ? -30 : 30, -12];
                return <Eigenvector key={k} at={at} lambda={lambda} offset={outwards} colour={colourOf(k)} />;
              })}
              {from.every(Number.isFinite) && (
                <Handle
                  at={triangle.pixel(from)}
                  label={`The start, at ${pointText(from, 2)}`}
                  onMove={(to) =>
                    edit(
                      {
                        ...byAdmm(),
                        start: Object.fromEntries(
                          Array.from(triangle.nearest(to), (value, j) => [`x[${j + 1}]`, Number(value.toFixed(3))]),
                        ),
                      },
                      'start',
                    )
                  }
                />
              )}
            </>
          );
        }}
      </Figure>
      <div className="plot-caption">
        <ul className="plot-legend">
          <EigenKeys />
          <Key text="start (drag it)">
            <circle r={5} className="matrix-grip" />
          </Key>
          <Key text="x'Ax / x'Bx">
            <path d="M-9 0H9" className="matrix-contour" />
          </Key>
          {reached.map((k) => (
            <Key key={k} text={`ends at ${numberText(spectrum[k].lambda)}`}>
              <rect x={-7} y={-5} width={14} height={10} className="matrix-basin" style={{ color: colourOf(k) }} />
            </Key>
          ))}
        </ul>
        {owners?.includes(-1) && <p className="matrix-note">From the blank cells the run fails.</p>}
      </div>
    </>
  );
}
