import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import { clamp } from '../../../numerics/vector.ts';
import { useWorkbench } from '../../store/store.ts';
import { Dot, Figure, pathOf, Text, ticksOver } from './Figure.tsx';
import { useEvidence, useStepsSoFar } from './shown.ts';

const ROW = 17;

/** The complementary eigenvalues on a line, and beneath it the run's lambda, step by step. */
export default function SpectrumTab() {
  const listed = useEvidence()?.spectrum;
  const found = useWorkbench(({ run }) => run?.result?.eigenvalue);
  const total = useWorkbench(({ run }) => run?.steps.filter(({ x }) => x).length ?? 0);
  const trail = useStepsSoFar()
    .flatMap(({ x }) => x?.at(-1) ?? [])
    .filter(Number.isFinite);
  const lambdas = listed?.map(({ lambda }) => lambda) ?? (typeof found === 'number' ? [found] : []);
  const spanned = [...lambdas, ...trail.slice(0, 1), ...(listed ? [] : trail.slice(-1))];
  if (spanned.length === 0)
    return <p className="plot-empty muted">The spectrum appears once the question has been solved.</p>;
  const [least, most] = [Math.min(...spanned), Math.max(...spanned)];
  const margin = 0.08 * (most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) || 1);
  const note = listed
    ? `All ${lambdas.length === 1 ? 'there is' : lambdas.length}: ${lambdas
        .slice(0, 12)
        .map((lambda) => numberText(lambda, 5))
        .join(', ')}${lambdas.length > 12 ? ', …' : '.'}`
    : 'Only small problems have their whole spectrum listed, so there may be others.';

  return (
    <>
      <Figure description={`The complementary eigenvalues on a line. ${note}`}>
        {({ width, height }) => {
          const along = (lambda: number) =>
            20 + (width - 40) * clamp((lambda - least + margin) / (most - least + 2 * margin), 0, 1);
          const line = Math.round(Math.min(height * 0.5, 90 + 4 * lambdas.length));
          const rowEnds: number[] = [];
          const rows = lambdas.map((lambda) => {
            const free = rowEnds.findIndex((end) => end < along(lambda) - 44);
            const row = free < 0 ? rowEnds.length : free;
            if (line - 40 - ROW * row < 10) return undefined;
            rowEnds[row] = along(lambda);
            return row;
          });
          const points = trail.map((lambda, k): Point => [
            along(lambda),
            line + 44 + ((height - line - 60) * k) / Math.max(total - 1, 1),
          ]);
          const last = points.at(-1);
          return (
            <>
              {lambdas.map((lambda, k) => (
                <path
                  key={k}
                  className="matrix-contour"
                  d={pathOf([
                    [along(lambda), line + 34],
                    [along(lambda), height - 10],
                  ])}
                />
              ))}
              <path
                className="matrix-line matrix-edge"
                d={pathOf([
                  [20, line],
                  [width - 20, line],
                ])}
              />
              {ticksOver(least - margin, most + margin, width / 90).map((tick) => (
                <g key={tick}>
                  <path
                    className="matrix-line matrix-edge"
                    d={pathOf([
                      [along(tick), line],
                      [along(tick), line + 5],
                    ])}
                  />
                  <Text at={[along(tick), line + 20]} className="matrix-faint">
                    {numberText(tick, 8)}
                  </Text>
                </g>
              ))}
              {lambdas.map((lambda, k) => {
                const row = rows[k];
                const isFound = typeof found === 'number' && Math.abs(found - lambda) < 1e-5 * margin;
                return (
                  <g key={k}>
                    {row !== undefined && (
                      <path
                        className="matrix-contour"
                        d={pathOf([
                          [along(lambda), line],
                          [along(lambda), line - 22 - ROW * row],
                        ])}
                      />
                    )}
                    {row !== undefined && (
                      <Text at={[along(lambda), line - 32 - ROW * row]} className="matrix-halo">
                        {numberText(lambda)}
                      </Text>
                    )}
                    <Dot
                      at={[along(lambda), line]}
                      r={lambdas.length > 30 ? 4 : 7}
                      className="matrix-eigen matrix-filled"
                    />
                    {isFound && <Dot at={[along(lambda), line]} r={3.5} className="matrix-ink" />}
                  </g>
                );
              })}
              <path className="matrix-line matrix-trail" d={pathOf(points)} />
              {last && <Dot at={last} r={5.5} className="matrix-current" />}
            </>
          );
        }}
      </Figure>
      <p className="plot-caption" data-figure-text>
        {note} The run's λ goes down the page, from its first step to its last.
      </p>
    </>
  );
}
