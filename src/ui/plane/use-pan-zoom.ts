import { useEffect, useEffectEvent, useRef, type PointerEvent } from 'react';
import { between, contains, distance, mapBox, type Box, type Point } from '../../analysis/plane/geometry.ts';
import type { Plane } from './context.ts';
import { isUsable } from './use-scene.ts';
import { Viewport } from './viewport.ts';

/** Called during a gesture, and with `done` at its end. */
type OnFrame = (frame: Box, done: boolean) => void;

/** In pixels. */
const TAP = 4;
/** Milliseconds without a turn of the wheel that end a zoom. */
const WHEEL_PAUSE = 150;

export function pixelsIn(stage: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = stage.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The frame that shows at pixel `to` what lay at pixel `from`, with its spans times `factor`. */
function movedFrame(viewport: Viewport, from: Point, to: Point, factor: number): Box {
  const [held, under] = [viewport.place(from), viewport.place(to)];
  const moved = (end: number, k: number) => held[k] + factor * (end - under[k]);
  const frame = mapBox(viewport.frame, ([low, high], k) => [moved(low, k), moved(high, k)]);
  return isUsable(frame) ? frame : viewport.frame;
}

/** Dragging pans; the wheel and two fingers zoom. Returns the stage's pointer handlers. */
export function usePanZoom(stage: HTMLElement | null, viewport: Viewport | undefined, onFrame: OnFrame) {
  const pointers = useRef(new Map<number, Point>());
  /** The frame so far. Events can come faster than renders. */
  const moving = useRef<Box>(undefined);
  const wheelEnd = useRef<ReturnType<typeof setTimeout>>(undefined);

  function move(from: Point, to: Point, factor: number): void {
    if (!viewport) return;
    moving.current = movedFrame(
      new Viewport(moving.current ?? viewport.frame, viewport.size, viewport.scale),
      from,
      to,
      factor,
    );
    onFrame(moving.current, false);
  }

  function finish(): void {
    if (moving.current) onFrame(moving.current, true);
    moving.current = undefined;
  }

  const onWheel = useEffectEvent((event: WheelEvent, at: Point) => {
    event.preventDefault();
    // A touchpad's pinch comes as small turns with the control key.
    const turn = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 5 : 1);
    move(at, at, Math.exp(Math.max(-0.4, Math.min(0.4, turn / 600))));
    clearTimeout(wheelEnd.current);
    wheelEnd.current = setTimeout(finish, WHEEL_PAUSE);
  });
  useEffect(() => {
    if (!stage) return;
    const listener = (event: WheelEvent) => onWheel(event, pixelsIn(stage, event));
    stage.addEventListener('wheel', listener, { passive: false });
    return () => stage.removeEventListener('wheel', listener);
  }, [stage]);

  return {
    onPointerDown(event: PointerEvent): void {
      if (event.button !== 0 || (event.target as Element).closest('button')) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, pixelsIn(event.currentTarget, event));
    },
    onPointerMove(event: PointerEvent): void {
      const from = pointers.current.get(event.pointerId);
      if (!from) return;
      const to = pixelsIn(event.currentTarget, event);
      if (!moving.current && distance(from, to) < TAP) return;
      const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
      pointers.current.set(event.pointerId, to);
      if (!other) return move(from, to, 1);
      move(between(from, other, 0.5), between(to, other, 0.5), (distance(from, other) + 1) / (distance(to, other) + 1));
    },
    onPointerUp(event: PointerEvent): void {
      if (!pointers.current.delete(event.pointerId) || pointers.current.size > 0) return;
      const detail = {
        pixels: pixelsIn(event.currentTarget, event),
        free: event.altKey,
        finger: event.pointerType === 'touch',
      };
      if (!moving.current) event.currentTarget.dispatchEvent(new CustomEvent<Tap>('tap', { detail }));
      finish();
    },
    onPointerCancel(event: PointerEvent): void {
      pointers.current.delete(event.pointerId);
      finish();
    },
  };
}

export interface Tap {
  readonly pixels: Point;
  readonly free: boolean;
  readonly finger: boolean;
}

/** Hears a press within the axes that did not become a pan. */
export function useTap({ stage, viewport }: Plane, onTap: (at: Point, tap: Tap) => void): void {
  const hear = useEffectEvent(
    (tap: Tap) => contains(viewport.area, tap.pixels) && onTap(viewport.place(tap.pixels), tap),
  );
  useEffect(() => {
    const listener = (event: Event) => hear((event as CustomEvent<Tap>).detail);
    stage?.addEventListener('tap', listener);
    return () => stage?.removeEventListener('tap', listener);
  }, [stage]);
}
