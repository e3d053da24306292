import { useEffect, useId, type ReactNode } from 'react';
import { spansOf } from '../../analysis/plane/geometry.ts';
import { pictureIsDrawn } from '../store/opening.ts';
import './plane.css';
import './stage.css';
import { ticksOf } from './ticks.ts';
import type { Viewport } from './viewport.ts';

/** The most pixels between two ticks along each axis. */
const TICK_ROOM = [150, 120];

interface AxesProps {
  readonly viewport: Viewport;
  /** An empty name leaves its axis out. */
  readonly titles: readonly string[];
  /** What the stage shows, for those who cannot see it. */
  readonly description: string;
}

/** The axes of a stage. They are plain SVG, so that the first picture does not wait for Plotly. */
export function Axes({ viewport, titles: [across, up], description }: AxesProps) {
  useEffect(pictureIsDrawn, []);
  const { size, scale, frame, area } = viewport;
  const [[left, right], [top, bottom]] = area;
  const [xTicks, yTicks] = spansOf(area).map((length, k) =>
    ticksOf(frame[k], length / TICK_ROOM[k] / scale).map(({ value, text }) => ({
      text,
      at: viewport.pixels(k === 0 ? [value, frame[1][0]] : [frame[0][0], value])[k],
    })),
  );
  const tick = 4 * scale;
  return (
    <svg className="plane-layer plane-axes" {...size} data-figure role="img" aria-label={description}>
      <g className="across">
        <path d={`M${left} ${bottom}H${right}${xTicks.map(({ at }) => `M${at} ${bottom}v${tick}`).join('')}`} />
        {xTicks.map(({ at, text }) => (
          <text key={text} className="tick" x={at} y={bottom + 13 * scale}>
            {text}
          </text>
        ))}
        <text className="name" x={(left + right) / 2} y={size.height - 10 * scale}>
          {across}
        </text>
      </g>
      {up && (
        <g className="up">
          <path d={`M${left} ${top}V${bottom}${yTicks.map(({ at }) => `M${left} ${at}h${-tick}`).join('')}`} />
          {yTicks.map(({ at, text }) => (
            <text key={text} className="tick" x={left - 1.5 * tick} y={at}>
              {text}
            </text>
          ))}
          <text className="name" transform={`translate(${10 * scale} ${(top + bottom) / 2}) rotate(-90)`}>
            {up}
          </text>
        </g>
      )}
    </svg>
  );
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
