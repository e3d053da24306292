import type { Data, Layout, Shape } from 'plotly.js';
import { useId, useMemo, type ReactNode } from 'react';
import { spansOf } from '../../analysis/plane/geometry.ts';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle } from '../plot/style.ts';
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
  const layout = useMemo((): Partial<Layout> => {
    const axis = (title: string, k: 0 | 1) => ({
      ...axisStyle(palette, title),
      range: [...viewport.frame[k]],
      nticks: Math.round(spansOf(viewport.area)[k] / 60 / viewport.scale) + 1,
      fixedrange: true,
      ...(title === '' && { visible: false }),
    });
    const margin = { ...marginsAt(viewport.scale), autoexpand: false };
    return { ...viewport.size, margin, shapes, xaxis: axis(across, 0), yaxis: axis(up, 1) };
  }, [viewport, palette, across, up, shapes]);
  return <Chart still data={data} layout={layout} description={description} />;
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
