import type { Config, Data, Layout, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Box } from '../../analysis/plane/geometry.ts';
import { pictureIsDrawn } from '../store/opening.ts';
import { usePalette } from '../theme/palette.ts';
import { loadedPlotly, loadPlotly } from './load-plotly.ts';
import { layoutStyle } from './style.ts';
import { useSize } from './use-size.ts';

interface Props {
  /** Memoise both: Plotly redraws when either is another object. */
  readonly data: readonly Data[];
  readonly layout: Partial<Layout>;
  /** What the chart shows, in a sentence or two, for those who cannot see it. */
  readonly description: string;
  /** Takes no pointer events: an overlay has them. */
  readonly still?: boolean;
  /** What the two axes span. A change of this alone is much quicker than one of the layout. */
  readonly ranges?: Box;
  onPick?(point: PlotDatum): void;
  onHover?(point: PlotDatum | undefined): void;
}

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, doubleClick: 'reset', typesetMath: false };

/** A Plotly chart in the page's style. It takes the room that its flex column leaves. */
export function Chart({ data, layout, description, still = false, ranges, onPick, onHover }: Props) {
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [load, setLoad] = useState<{ error?: unknown }>();
  const size = useSize(frame);
  const palette = usePalette();
  const types = [...new Set(data.map(({ type = 'scatter' }) => type))].join();
  const plotly = loadedPlotly(types ? types.split(',') : []);
  const pick = useEffectEvent((point: PlotDatum) => onPick?.(point));
  const point = useEffectEvent((at: PlotDatum | undefined) => onHover?.(at));

  useEffect(() => {
    if (plotly) return;
    loadPlotly(types ? types.split(',') : []).then(
      () => setLoad({}),
      (error: unknown) => setLoad({ error }),
    );
  }, [plotly, types]);

  const drawnRanges = useRef<Box>(undefined);
  const withRanges = useEffectEvent((own: Partial<Layout>): Partial<Layout> => {
    drawnRanges.current = ranges;
    return ranges
      ? { ...own, xaxis: { ...own.xaxis, range: [...ranges[0]] }, yaxis: { ...own.yaxis, range: [...ranges[1]] } }
      : own;
  });

  // Before the paint, so that an overlay never runs ahead of the axes.
  useLayoutEffect(() => {
    if (!plotly || !element || !size) return;
    const isNew = !('on' in element);
    void plotly.react(
      element,
      [...data],
      { ...layoutStyle(palette), ...size, ...withRanges(layout) },
      { ...CONFIG, staticPlot: still },
    );
    pictureIsDrawn();
    if (!isNew) return;
    const chart = element as PlotlyHTMLElement;
    chart.on('plotly_click', ({ points }) => pick(points[0]));
    chart.on('plotly_hover', ({ points }) => point(points[0]));
    chart.on('plotly_unhover', () => point(undefined));
  }, [plotly, element, size, palette, data, layout, still]);

  useLayoutEffect(() => {
    if (!plotly || !element || !ranges || !drawnRanges.current || drawnRanges.current === ranges) return;
    drawnRanges.current = ranges;
    void plotly.relayout(element, { 'xaxis.range': [...ranges[0]], 'yaxis.range': [...ranges[1]] });
  }, [plotly, element, ranges]);

  useEffect(() => () => void (element && loadedPlotly([])?.purge(element)), [element]);

  if (load?.error) throw load.error;
  return (
    <div ref={setFrame} className="plot-chart" role="img" aria-label={description} aria-busy={!plotly}>
      <div ref={setElement} aria-hidden />
    </div>
  );
}
