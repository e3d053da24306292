import { memo } from 'react';
import { seriesColour } from '../plot/Key.tsx';
import { placesOf, type Scale } from './progress-scales.ts';
import type { Panel, Series } from './series.ts';

/** A longer series is a bare line. */
const MOST_DOTS = 80;
const DASHES = ['none', '7 4', '1.5 3.5', '7 3 1.5 3'];

/** For the k-th of several lines: ink first, and a dash of its own beside its colour. */
export const strokeOf = (k: number) => ({
  stroke: k === 0 ? 'var(--ink)' : seriesColour(k - 1),
  strokeDasharray: DASHES[k % DASHES.length],
});

export interface PanelFrame {
  readonly panel: Panel;
  readonly across: Scale;
  readonly up: Scale;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  /** The size of the page's type, as a multiple of the usual. */
  readonly scale: number;
}

/** One panel of the progress chart: its upright axis and its lines. */
export const ProgressPanel = memo(function ProgressPanel(frame: PanelFrame) {
  const { panel, up, left, right, top, bottom, scale } = frame;
  return (
    <g className="up">
      <path className="grid" d={up.ticks.map(({ at }) => `M${left} ${at}H${right}`).join('')} />
      <path d={`M${left} ${top}V${bottom}${up.ticks.map(({ at }) => `M${left} ${at}h${-4 * scale}`).join('')}`} />
      {up.ticks.map(({ at, text }) => (
        <text key={text} className="tick" x={left - 6 * scale} y={at}>
          {text}
        </text>
      ))}
      <text className="name" transform={`translate(${14 * scale} ${(top + bottom) / 2}) rotate(-90)`}>
        {panel.title}
      </text>
      {panel.series.map((series, k) => (
        <Line key={k} series={series} frame={frame} style={strokeOf(k)} />
      ))}
    </g>
  );
});

function Line({ series, frame, style }: { series: Series; frame: PanelFrame; style: ReturnType<typeof strokeOf> }) {
  const points = placesOf(series).map((place, i) =>
    [frame.across.at(place), frame.up.at(series.values[i])].map((pixel) => pixel.toFixed(1)),
  );
  // A bound stands until the next one.
  const moves = points.map(([x, y], i) => (i === 0 ? `M${x} ${y}` : series.seconds ? `H${x}V${y}` : `L${x} ${y}`));
  const dots = points.length <= MOST_DOTS ? points.map(([x, y]) => `M${x} ${y}h0`) : [];
  return (
    <>
      <path className="series" d={moves.join('')} style={style} />
      <path className="dots" d={dots.join('')} style={{ stroke: style.stroke }} />
    </>
  );
}
