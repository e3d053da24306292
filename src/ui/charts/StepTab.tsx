import type { Data } from 'plotly.js';
import { useMemo } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import type { Curves } from '../../methods/steps.ts';
import type { TracedStep } from '../../methods/trace.ts';
import { Button } from '../components/Button.tsx';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, lineStyle, markAt, plain } from '../plot/style.ts';
import { TableauView } from '../search/TableauView.tsx';
import { StepTree } from '../search/tree/StepTree.tsx';
import { currentStepOf, positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import { BarsChart } from './BarsChart.tsx';
import './charts.css';
import { hasFigures } from './details.ts';
import { Multipliers } from './Multipliers.tsx';
import { Details } from './StepDetails.tsx';

/** The figures of the last step that has any, and the values of the step on show. */
export default function StepTab() {
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  const current = useWorkbench(currentStepOf);
  const detailed = useMemo(() => [...steps.keys()].filter((k) => hasFigures(steps[k])), [steps]);
  const shown = detailed.findLast((k) => k <= position) ?? detailed.at(0);
  const [earlier, later] =
    shown === undefined ? [] : [detailed.findLast((k) => k < shown), detailed.find((k) => k > shown)];
  return (
    <>
      {shown !== undefined && (
        <div className="plot-tools">
          <span>Inside step {steps[shown].index}</span>
          <Button look="quiet" disabled={earlier === undefined} onClick={() => seek(earlier ?? 0)}>
            Earlier
          </Button>
          <Button look="quiet" disabled={later === undefined} onClick={() => seek(later ?? 0)}>
            Later
          </Button>
        </div>
      )}
      <div className="charts-step" tabIndex={0} role="group" aria-label="Inside the step">
        {shown !== undefined && <Figures step={steps[shown]} />}
        {current && <Values step={current} />}
      </div>
    </>
  );
}

function Figures({ step }: { readonly step: TracedStep }) {
  const { pivot, tree, curves, bars, multipliers, table } = step;
  return (
    <>
      {pivot?.tableau && <TableauView {...pivot} tableau={pivot.tableau} />}
      {tree && (
        <div className="charts-figure tall">
          <StepTree {...tree} />
        </div>
      )}
      {curves && (
        <div className="charts-figure">
          <CurvesChart {...curves} />
        </div>
      )}
      {bars && <BarsChart {...bars} />}
      {multipliers && <Multipliers upTo={step.index} {...multipliers} />}
      {table && <Details {...table} />}
    </>
  );
}

function Values({ step: { index, values = {} } }: { readonly step: TracedStep }) {
  const isHidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  // Words may name a class, which a quiz must not give away.
  const entries = Object.entries(values).filter(([, value]) => !isHidden || typeof value === 'number');
  return (
    <section className="charts-values">
      <h3>{entries.length > 0 ? `At step ${index}` : `Step ${index} has no values`}</h3>
      <dl>
        {entries.map(([name, value]) => (
          <div key={name}>
            <dt className="muted">{name}</dt>
            <dd>{typeof value === 'number' ? numberText(value, 6) : value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function CurvesChart({ xLabel, yLabel, x, series, marked, points }: Curves) {
  const palette = usePalette();
  const chart = useMemo(() => {
    const data = series.map(({ label, y }, k): Data => {
      const line = lineStyle(palette, k);
      return { type: 'scatter', mode: 'lines', name: plain(label), x: [...x], y: [...y], line };
    });
    for (const { label, x, y } of points ?? []) {
      const marker = { color: palette.probe, size: 9 * palette.scale };
      data.push({ type: 'scatter', mode: 'markers', name: plain(label), x: [x], y: [y], marker, cliponaxis: false });
    }
    const legend = { orientation: 'h', y: 1, yanchor: 'bottom' } as const;
    return {
      data,
      layout: {
        xaxis: axisStyle(palette, xLabel),
        yaxis: axisStyle(palette, yLabel),
        showlegend: true,
        legend,
        shapes: markAt(palette, marked),
      },
    };
  }, [xLabel, yLabel, x, series, marked, points, palette]);
  const choice = marked === undefined ? '' : `, with a mark at ${numberText(marked)}`;
  return (
    <Chart {...chart} description={`${series.map(({ label }) => label).join(', ')} against ${xLabel}${choice}.`} />
  );
}
