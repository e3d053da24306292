import type { Data, Layout } from 'plotly.js';
import { useMemo } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import type { Bars } from '../../methods/steps.ts';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, plain } from '../plot/style.ts';
import { usePalette } from '../theme/palette.ts';

/** Up to this many bars carry their values, and twice as many their names. */
const FEW = 12;

export function BarsChart({ title, names, series, level }: Bars) {
  const palette = usePalette();
  const chart = useMemo(() => {
    const places = [...names.keys()];
    const data = series.map(({ label, values }, k) => {
      const texts = Array.from(values, (value) => (Number.isFinite(value) ? numberText(value) : ''));
      return {
        type: 'bar',
        name: plain(label),
        x: places,
        y: Array.from(values),
        text: names.length * series.length <= FEW ? texts : undefined,
        textposition: 'outside',
        cliponaxis: false,
        hovertext: texts.map((text, i) => `${plain(names[i])}: ${text}`),
        hoverinfo: 'text',
        marker: {
          color: series.length === 1 ? palette.trust : palette.pieces[k % 4],
          pattern: { shape: ['', '/', '.', 'x'][k % 4], fillmode: 'overlay' },
        },
      };
    }) as Data[];
    const line = { color: palette.ink, width: 1.5, dash: 'dash' } as const;
    const layout: Partial<Layout> = {
      xaxis: {
        ...axisStyle(palette),
        automargin: true,
        ...(names.length <= 2 * FEW
          ? { tickvals: places, ticktext: names.map(plain) }
          : { showticklabels: false, ticks: '' }),
      },
      yaxis: {
        ...axisStyle(palette, series.length === 1 ? series[0].label : ''),
        zeroline: true,
        zerolinecolor: palette.muted,
      },
      // Series that only sort the bars into kinds share their places.
      barmode: places.every((i) => series.filter(({ values }) => values[i]).length <= 1) ? 'overlay' : 'group',
      bargap: names.length <= FEW ? Math.max(0.5, 1 - names.length / FEW) : 0.15,
      showlegend: series.length > 1,
      legend: { orientation: 'h', y: 1, yanchor: 'bottom' },
      shapes: level && [{ type: 'line', xref: 'paper', x0: 0, x1: 1, y0: level.value, y1: level.value, line }],
      annotations: level && [
        { xref: 'paper', x: 0, y: level.value, text: plain(level.label), showarrow: false, yanchor: 'bottom' },
      ],
    };
    return { data, layout };
  }, [names, series, level, palette]);
  const listed = series.map(({ label, values }) => {
    const bars = names.flatMap((name, i) => (Number.isFinite(values[i]) ? [`${name} ${numberText(values[i])}`] : []));
    return `${label}: ${bars.slice(0, FEW).join(', ') || 'none'}${bars.length > FEW ? ', and more' : ''}.`;
  });
  return (
    <div className="charts-figure">
      <h3 data-figure-text>{title}</h3>
      <Chart {...chart} description={`${title}. ${listed.join(' ')}`} />
    </div>
  );
}
