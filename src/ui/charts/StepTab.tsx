import type { Data } from 'plotly.js';
import { useMemo } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import type { Curves, Table } from '../../methods/steps.ts';
import { Button } from '../components/Button.tsx';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, lineStyle, markAt, plain } from '../plot/style.ts';
import { positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import './charts.css';

/** The chart and the table that a step brings with it. */
export default function StepTab() {
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  const detailed = [...steps.keys()].filter((k) => steps[k].curves ?? steps[k].table);
  const shown = detailed.findLast((k) => k <= position) ?? detailed[0];
  if (shown === undefined) return null;
  const { index, curves, table } = steps[shown];
  const [earlier, later] = [detailed.findLast((k) => k < shown), detailed.find((k) => k > shown)];
  return (
    <>
      <div className="plot-tools">
        <span>Inside step {index}</span>
        <Button look="quiet" disabled={earlier === undefined} onClick={() => seek(earlier ?? 0)}>
          Earlier
        </Button>
        <Button look="quiet" disabled={later === undefined} onClick={() => seek(later ?? 0)}>
          Later
        </Button>
      </div>
      {curves && <CurvesChart {...curves} />}
      {table && <Details {...table} />}
    </>
  );
}

function CurvesChart({ xLabel, x, series, marked }: Curves) {
  const palette = usePalette();
  const chart = useMemo(() => {
    const data = series.map(({ label, y }, k): Data => {
      const line = lineStyle(palette, k);
      return { type: 'scatter', mode: 'lines', name: plain(label), x: [...x], y: [...y], line };
    });
    const legend = { orientation: 'h', y: 1, yanchor: 'bottom' } as const;
    return {
      data,
      layout: {
        xaxis: axisStyle(palette, xLabel),
        yaxis: axisStyle(palette),
        showlegend: true,
        legend,
        shapes: markAt(palette, marked),
      },
    };
  }, [xLabel, x, series, marked, palette]);
  const choice = marked === undefined ? '' : `, with a mark at ${numberText(marked)}`;
  return (
    <Chart {...chart} description={`${series.map(({ label }) => label).join(', ')} against ${xLabel}${choice}.`} />
  );
}

function Details({ columns, rows, marked = [] }: Table) {
  const alignment = (k: number) => (typeof rows[0]?.[k] === 'number' ? 'number' : undefined);
  return (
    <div className="charts-table" tabIndex={0} role="group" aria-label="Details of the step">
      <table className="table">
        <thead>
          <tr>
            {columns.map((column, k) => (
              <th key={k} className={alignment(k)}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i} aria-current={marked.includes(i) || undefined}>
              {row.map((cell, k) => (
                <td key={k} className={alignment(k)}>
                  {typeof cell === 'number' ? numberText(cell, 5) : cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
