import { useRef, type KeyboardEvent, type PointerEvent } from 'react';
import { minus, plus, type Point } from '../../../analysis/plane/geometry.ts';
import { pointText } from '../../../analysis/plane/text.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import { usePlane } from '../context.ts';
import type { Viewport } from '../viewport.ts';
import type { Placing } from './use-placing.ts';

const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A point outside the frame waits at its edge, where it can still be taken hold of. */
export function keptInside({ area }: Viewport, [x, y]: Point, margin = 8): Point {
  return [
    clamp(x || 0, area[0][0] + margin, area[0][1] - margin),
    clamp(y || 0, area[1][0] + margin, area[1][1] - margin),
  ];
}

interface Props {
  readonly name: string;
  readonly x: Vector;
  readonly at: Point;
  /** From the point to the middle of the handle, in pixels. The point itself can be taken hold of too. */
  readonly offset?: Point;
  readonly placing: Placing;
  /** On Escape or Delete. */
  onClear(): void;
}

/** The part of a movable point that takes the pointer and the keys. Its mark is drawn in a layer. */
export function Handle({ name, x, at, offset = [0, 0], placing, onClear }: Props) {
  const plane = usePlane();
  const { viewport } = plane;
  const shown = keptInside(viewport, viewport.pixels(at));
  const grip = useRef<{ slip: Point; from: Vector }>(undefined);
  // Only differences count, so the page's own coordinates do, and nothing need be measured.
  const pointerOf = ({ clientX, clientY }: PointerEvent): Point => [clientX, clientY];

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    // Hidden variables are carried from where the drag began, so that the way back leads to the same point.
    grip.current = { slip: minus(shown, pointerOf(event)), from: x };
  }

  function onPointerMove(event: PointerEvent): void {
    if (!grip.current) return;
    const pointer = viewport.place(keptInside(viewport, plus(pointerOf(event), grip.current.slip)));
    placing.moveTo(plane, pointer, grip.current.from, { free: event.altKey, finger: event.pointerType === 'touch' });
  }

  function letGo(): void {
    grip.current = undefined;
    placing.release();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const direction = ARROWS[event.key];
    if (direction) placing.nudge(plane, at, direction, x, event.shiftKey);
    else if (['Escape', 'Delete', 'Backspace'].includes(event.key)) onClear();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const [left, top] = plus(shown, offset);
  return (
    <button
      type="button"
      className="plane-handle"
      style={{ transform: `translate(${left}px, ${top}px)` }}
      aria-label={`${name} at ${pointText(at)}`}
      aria-roledescription="movable point"
      aria-keyshortcuts="ArrowLeft ArrowRight ArrowUp ArrowDown Escape"
      title={`${name}: drag it, or use the arrow keys`}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={letGo}
      onKeyDown={onKeyDown}
      onKeyUp={() => grip.current ?? placing.release()}
      onBlur={letGo}
    >
      <span style={{ translate: `${-offset[0]}px ${-offset[1]}px` }} />
    </button>
  );
}
