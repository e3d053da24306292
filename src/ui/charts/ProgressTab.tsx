import type { Data, Layout } from 'plotly.js';
import { useMemo, useState } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import type { TracedStep } from '../../methods/trace.ts';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, lineStyle, markAt, plain } from '../plot/style.ts';
import { currentStepOf, seekStep, stepsOf } from '../store/cursor.ts';
import { hover } from '../store/linking.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette, type Palette } from '../theme/palette.ts';
import { boundsInTime, floorOf, panelsOf, phasesOf, ticksFrom, type Panel } from './series.ts';
import { useCalm } from './use-calm.ts';

/** As a share of the height: the room above a panel, for its legend. */
const GAP = 0.09;

/** Bounds that have met differ by rounding, which an axis would blow up to its whole height. */
const withoutDust = (value: number) => Number(value.toPrecision(11));

function chartOf(panels: readonly Panel[], palette: Palette): { data: Data[]; layout: Partial<Layout> } {
  const suffix = (k: number) => (k === 0 ? '' : k + 1);
  const last = Math.max(...panels.flatMap(({ series }) => series.map(({ steps }) => steps[steps.length - 1])));
  const inTime = panels[0]?.series[0].seconds !== undefined;
  const layout: Record<string, unknown> = {
    showlegend: true,
    hovermode: 'x',
    xaxis: {
      ...axisStyle(palette, inTime ? 'seconds' : 'step'),
      anchor: `y${suffix(panels.length - 1)}`,
      ...(last < 8 && !inTime && { dtick: 1 }),
    },
  };
  const data = panels.flatMap(({ title, log, series }, k) => {
    const all = series.flatMap(({ values }) => values);
    const floor = log ? floorOf(all) : undefined;
    const domain = [1 - (k + 1) / panels.length, 1 - k / panels.length - GAP];
    layout[`yaxis${suffix(k)}`] = {
      ...axisStyle(palette, title),
      domain,
      showgrid: true,
      fixedrange: true,
      automargin: true,
      type: log ? 'log' : 'linear',
      ...(floor !== undefined && ticksFrom(floor, all)),
    };
    layout[`legend${suffix(k)}`] = { orientation: 'h', x: 1, xanchor: 'right', y: domain[1], yanchor: 'bottom' };
    return series.map(({ name, steps, values, seconds }, n) => ({
      type: 'scatter',
      mode: steps.length <= 80 ? 'lines+markers' : 'lines',
      name: plain(name),
      x: seconds ?? steps,
      customdata: steps,
      y: floor === undefined ? values.map(withoutDust) : values.map((value) => Math.max(value, 10 ** floor)),
      text: values.map((value) => numberText(value, 6)),
      hoverinfo: 'text+name',
      yaxis: `y${suffix(k)}`,
      legend: `legend${suffix(k)}`,
      showlegend: series.length > 1,
      line: { ...lineStyle(palette, n), shape: inTime ? 'hv' : 'linear' },
      marker: { size: 5 * palette.scale },
    }));
  });
  return { data: data as Data[], layout };
}

/** A dotted line where each phase begins, with its name if the phase is long enough to hold it. */
function phaseMarks(steps: readonly TracedStep[], { contour }: Palette): Pick<Layout, 'shapes' | 'annotations'> {
  const [phases, last] = [phasesOf(steps), steps.at(-1)?.index ?? 0];
  const line = { color: contour, width: 1, dash: 'dot' } as const;
  return {
    shapes: phases
      .slice(1)
      .map(({ from }) => ({ type: 'line', x0: from, x1: from, yref: 'paper', y0: 0, y1: 1, line })),
    annotations: phases
      .filter(({ from }, k) => (phases[k + 1]?.from ?? last) - from > last / 8)
      .map(({ name, from }) => ({
        text: plain(name),
        x: from,
        xanchor: 'left',
        yref: 'paper',
        y: 1,
        showarrow: false,
      })),
  };
}

export default function ProgressTab() {
  const palette = usePalette();
  const steps = useCalm(useWorkbench(stepsOf));
  const objective = useWorkbench(({ model }) => model?.objective);
  const marked = useWorkbench((state) => (state.cursor === undefined ? undefined : currentStepOf(state)?.index));
  const [wantsTime, setWantsTime] = useState(false);
  const timed = useMemo(() => boundsInTime(steps), [steps]);
  const inTime = wantsTime && timed.length > 0;
  const panels = useMemo(() => (inTime ? timed : panelsOf(steps, objective)), [inTime, timed, steps, objective]);
  const mark =
    inTime && marked !== undefined ? steps.findLast(({ index, bounds }) => bounds && index <= marked)?.seconds : marked;
  const chart = useMemo(() => chartOf(panels, palette), [panels, palette]);
  const layout = useMemo(() => {
    const { shapes, annotations } = phaseMarks(inTime ? [] : steps, palette);
    return { ...chart.layout, annotations, shapes: [...shapes, ...markAt(palette, mark)] };
  }, [chart, inTime, steps, mark, palette]);
  if (panels.length === 0) return <p className="plot-empty muted">The run's progress appears here.</p>;

  const description = panels
    .flatMap(({ series }) => series)
    .map(({ name, values }) => `${name} goes from ${numberText(values[0])} to ${numberText(values[values.length - 1])}`)
    .join('; ');
  return (
    <>
      {timed.length > 0 && (
        <div className="plot-tools">
          <label>
            <input type="checkbox" checked={inTime} onChange={(event) => setWantsTime(event.target.checked)} />
            Bounds against time
          </label>
        </div>
      )}
      <Chart
        data={chart.data}
        layout={layout}
        description={`Over the run, ${description}.`}
        onPick={({ customdata }) => seekStep(Number(customdata))}
        onHover={(point) => hover(point && { kind: 'step', name: Number(point.customdata) })}
      />
    </>
  );
}
