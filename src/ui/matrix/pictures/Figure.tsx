import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { useSize, type Size } from '../../plot/use-size.ts';
import { endGesture } from '../../store/document.ts';
import { pictureIsDrawn } from '../../store/opening.ts';
import './pictures.css';

/** An SVG drawn in pixels, in the room that its flex column leaves. `description` is for those who cannot see it. */
export function Figure({ description, children }: { readonly description: string; children(size: Size): ReactNode }) {
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  const size = useSize(frame);
  useEffect(pictureIsDrawn, []);
  return (
    <div ref={setFrame} className="matrix-figure">
      {size && (
        <svg {...size} role="group" aria-label={description} data-figure>
          {children(size)}
        </svg>
      )}
    </div>
  );
}

export const pathOf = (points: readonly Point[], closed = false): string =>
  points.map(([x, y], k) => `${k === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('') + (closed ? 'Z' : '');

export function Dot({
  at: [cx, cy],
  r = 4,
  className,
}: {
  readonly at: Point;
  readonly r?: number;
  readonly className: string;
}) {
  return <circle cx={cx} cy={cy} r={r} className={className} />;
}

export function Text({
  at: [x, y],
  className = '',
  children,
}: {
  readonly at: Point;
  readonly className?: string;
  readonly children: ReactNode;
}) {
  return (
    <text x={x} y={y} className={`matrix-text ${className}`}>
      {children}
    </text>
  );
}

export function Arrow({
  from,
  to,
  className,
}: {
  readonly from: Point;
  readonly to: Point;
  readonly className: string;
}) {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const barb = (turn: number): Point => [to[0] - 9 * Math.cos(angle + turn), to[1] - 9 * Math.sin(angle + turn)];
  return <path className={`matrix-line ${className}`} d={pathOf([from, to]) + pathOf([barb(0.4), to, barb(-0.4)])} />;
}

const KEYS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A point that is dragged, or moved by the arrow keys. One drag is one step to undo. */
export function Handle({
  at,
  label,
  stride = 10,
  onMove,
  onGrip,
}: {
  readonly at: Point;
  readonly label: string;
  readonly stride?: number;
  onMove(to: Point): void;
  onGrip?(held: boolean): void;
}) {
  const held = useRef(false);
  function grip(event: PointerEvent<SVGGElement>, holds: boolean): void {
    held.current = holds;
    if (holds) event.currentTarget.setPointerCapture(event.pointerId);
    else endGesture();
    onGrip?.(holds);
  }
  function drag({ clientX, clientY, currentTarget }: PointerEvent<SVGGElement>): void {
    const box = currentTarget.ownerSVGElement?.getBoundingClientRect();
    if (held.current && box) onMove([clientX - box.left, clientY - box.top]);
  }
  function nudge(event: KeyboardEvent): void {
    const way = KEYS[event.key];
    if (!way) return;
    event.preventDefault();
    event.stopPropagation();
    onMove([at[0] + stride * way[0], at[1] + stride * way[1]]);
  }
  return (
    <g
      className="matrix-handle"
      role="button"
      tabIndex={0}
      aria-label={`${label}. Drag it, or use the arrow keys.`}
      onPointerDown={(event) => grip(event, true)}
      onPointerMove={drag}
      onLostPointerCapture={(event) => grip(event, false)}
      onKeyDown={nudge}
      onBlur={endGesture}
    >
      <Dot at={at} r={18} className="matrix-reach" />
      <Dot at={at} r={7} className="matrix-grip" />
    </g>
  );
}

/** Round numbers across an interval, about `count` of them. */
export function ticksOver(from: number, to: number, count: number): number[] {
  const rough = (to - from) / count;
  if (!(rough > 1e-13 * Math.abs(from) && rough < Infinity)) return [];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) =>
    Number(((first + k) * step).toPrecision(14)),
  );
}
