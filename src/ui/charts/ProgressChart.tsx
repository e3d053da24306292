import { useEffect, useMemo, useState, type MouseEvent } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import '../plane/stage.css';
import { useSize, type Size } from '../plot/use-size.ts';
import { seekStep } from '../store/cursor.ts';
import { hover } from '../store/linking.ts';
import { pictureIsDrawn } from '../store/opening.ts';
import { usePalette } from '../theme/palette.ts';
import { acrossScale, placesOf, upScale } from './progress-scales.ts';
import './progress.css';
import { ProgressPanel, strokeOf, type PanelFrame } from './ProgressPanel.tsx';
import type { Panel } from './series.ts';

interface Props {
  readonly panels: readonly Panel[];
  readonly phases: readonly { readonly name: string; readonly from: number }[];
  /** Where the timeline stands. */
  readonly mark?: number;
  readonly description: string;
}

/** In pixels at the usual size of type. */
const ROOM = { title: 36, letter: 6.5, right: 16, phases: 18, legend: 24, foot: 44, ticks: [110, 60] };

/** Panels over one axis, in plain SVG: it is redrawn all through a long run, which must not hold up the page. */
export function ProgressChart(props: Props) {
  const [holder, setHolder] = useState<HTMLElement | null>(null);
  const size = useSize(holder);
  return (
    <div ref={setHolder} className="plot-chart" role="img" aria-label={props.description}>
      {size && <Drawing {...props} size={size} />}
    </div>
  );
}

function framesOf(panels: readonly Panel[], { width, height }: Size, head: number, scale: number): PanelFrame[] {
  const share = (height - (head + ROOM.foot) * scale) / panels.length;
  const rows = panels.map((panel, k) => {
    const [top, bottom] = [(head + ROOM.legend) * scale + k * share, head * scale + (k + 1) * share];
    return { panel, top, bottom, up: upScale(panel, [bottom, top], (bottom - top) / ROOM.ticks[1] / scale) };
  });
  const letters = Math.max(4, ...rows.flatMap(({ up }) => up.ticks.map(({ text }) => text.length)));
  const [left, right] = [(ROOM.title + ROOM.letter * letters) * scale, width - ROOM.right * scale];
  const across = acrossScale(panels, [left, right], (right - left) / ROOM.ticks[0] / scale);
  return rows.map((row) => ({ ...row, across, left, right, scale }));
}

function Drawing({ panels, phases, mark, size }: Props & { readonly size: Size }) {
  useEffect(pictureIsDrawn, []);
  const { scale } = usePalette();
  const head = phases.length > 0 ? ROOM.phases : 0;
  const frames = useMemo(() => framesOf(panels, size, head, scale), [panels, size, head, scale]);
  const [pointed, setPointed] = useState<{ step: number; place: number }>();
  const { across, left, right, bottom } = frames[frames.length - 1];
  const upright = (place: number) => `M${across.at(place)} ${4 * scale}V${bottom}`;

  function nearestTo({ clientX, currentTarget }: MouseEvent) {
    const x = clientX - currentTarget.getBoundingClientRect().left;
    return panels
      .flatMap(({ series }) => series)
      .flatMap((own) => placesOf(own).map((place, i) => ({ place, step: own.steps[i] })))
      .reduce((a, b) => (Math.abs(across.at(b.place) - x) < Math.abs(across.at(a.place) - x) ? b : a));
  }
  function pointAt(at: typeof pointed): void {
    if (at?.step === pointed?.step) return;
    setPointed(at);
    hover(at && { kind: 'step', name: at.step });
  }
  return (
    <svg
      className="plane-axes progress"
      {...size}
      data-figure
      aria-hidden
      onPointerMove={(event) => pointAt(nearestTo(event))}
      onPointerLeave={() => pointAt(undefined)}
      onClick={(event) => seekStep(nearestTo(event).step)}
    >
      <Phases phases={phases} frame={frames[frames.length - 1]} />
      <path
        d={`M${left} ${bottom}H${right}${across.ticks.map(({ at }) => `M${at} ${bottom}v${4 * scale}`).join('')}`}
      />
      {across.ticks.map(({ at, text }) => (
        <text key={text} x={at} y={bottom + 13 * scale}>
          {text}
        </text>
      ))}
      <text className="name" x={(left + right) / 2} y={size.height - 12 * scale}>
        {panels[0].series[0].seconds ? 'seconds' : 'step'}
      </text>
      {pointed && <path className="pointed" d={upright(pointed.place)} />}
      {mark !== undefined && <path className="mark" d={upright(mark)} />}
      {frames.map((frame, k) => (
        <g key={k}>
          <ProgressPanel {...frame} />
          <Legend frame={frame} step={pointed?.step} />
        </g>
      ))}
    </svg>
  );
}

/** A dotted line where each phase begins, with its name if there is room. The last name may reach back over its line. */
function Phases({ phases, frame: { across, right, bottom, scale } }: Pick<Props, 'phases'> & { frame: PanelFrame }) {
  const widthOf = (name: string) => (name.length + 1) * ROOM.letter * scale;
  const starts = phases.map(({ name, from }, k) =>
    Math.min(across.at(from), k === phases.length - 1 ? right - widthOf(name) : Infinity),
  );
  return phases.map(({ name, from }, k) => (
    <g key={from} className="phase">
      {k > 0 && <path d={`M${across.at(from)} ${ROOM.phases * scale}V${bottom}`} />}
      <text x={starts[k] + 4 * scale} y={10 * scale}>
        {(starts[k + 1] ?? Infinity) - starts[k] >= widthOf(name) && name}
      </text>
    </g>
  ));
}

/** The names of a panel's lines, with their values at the step under the pointer. */
function Legend({ frame: { panel, right, top, scale }, step }: { frame: PanelFrame; step?: number }) {
  if (panel.series.length === 1 && step === undefined) return null;
  return (
    <text className="legend" x={right - 12 * scale} y={top - 9 * scale}>
      {panel.series.map(({ name, steps, values }, k) => {
        const i = step === undefined ? -1 : steps.indexOf(step);
        return (
          <tspan key={k} dx={12 * scale}>
            <tspan style={{ fill: strokeOf(k).stroke }}>{['——', '– –', '· · ·', '– ·'][k % 4]}</tspan> {name}
            {i >= 0 && ` ${numberText(values[i], 6)}`}
          </tspan>
        );
      })}
    </text>
  );
}
