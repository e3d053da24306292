import type { Data, Layout, Shape } from 'plotly.js';
import { useId, useMemo, type ReactNode } from 'react';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, plain } from '../plot/style.ts';
import { usePalette } from '../theme/palette.ts';
import './plane.css';
import { marginsAt, type Viewport } from './viewport.ts';

interface AxesProps {
  readonly viewport: Viewport;
  readonly titles: readonly string[];
  readonly description: string;
  readonly data: readonly Data[];
  readonly shapes?: Partial<Shape>[];
}

/** Plotly's axes and traces, pinned to a viewport so that layers can be laid over them. */
export function Axes({ viewport, titles: [across, up], description, data, shapes }: AxesProps) {
  const palette = usePalette();
  const { size, scale, frame } = viewport;
  const layout = useMemo((): Partial<Layout> => {
    // Upright ticks that may overflow, and names as annotations, spare Plotly measuring every label in a pan.
    const axis = (title: string, length: number) => ({
      ...axisStyle(palette),
      title: undefined,
      nticks: Math.round(length / 70 / scale) + 1,
      fixedrange: true,
      tickangle: 0,
      ticklabeloverflow: 'allow' as const,
      ...(title === '' && { visible: false }),
    });
    const margin = { ...marginsAt(scale), autoexpand: false };
    const name = {
      xref: 'paper',
      yref: 'paper',
      showarrow: false,
      font: { color: palette.ink, size: 14 * scale },
    } as const;
    const annotations: Layout['annotations'] = [
      { ...name, text: plain(across), x: 0.5, y: 0, yanchor: 'bottom', yshift: -margin.b },
      {
        ...name,
        text: plain(up),
        x: 0,
        y: 0.5,
        xanchor: 'left',
        xshift: -margin.l,
        textangle: '-90',
        visible: up !== '',
      },
    ];
    return { ...size, margin, shapes, annotations, xaxis: axis(across, size.width), yaxis: axis(up, size.height) };
  }, [size, scale, palette, across, up, shapes]);
  return <Chart still data={data} layout={layout} ranges={frame} description={description} />;
}

/** Marks in pixels, cut to the plotting area. What is in a layer of its own is repainted on its own. */
export function Layer({ viewport, children }: { readonly viewport: Viewport; readonly children: ReactNode }) {
  const id = `clip${useId().replace(/\W/g, '')}`;
  const [[left, right], [top, bottom]] = viewport.area;
  return (
    <svg className="plane-layer plane-marks" {...viewport.size} data-figure aria-hidden>
      <clipPath id={id}>
        <rect x={left} y={top} width={right - left} height={bottom - top} />
      </clipPath>
      <g clipPath={`url(#${id})`}>{children}</g>
    </svg>
  );
}
