import { useEffect, useEffectEvent, useRef, type PointerEvent } from 'react';
import { between, distance, type Point } from '../../analysis/plane/geometry.ts';

/** In pixels. */
const TAP = 4;
/** Milliseconds without a turn of the wheel that end a zoom. */
const WHEEL_PAUSE = 150;

export function pixelsIn(stage: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = stage.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** What lay at pixel `from` is to lie at `to`, and the spans on show are to grow by `factor`. */
export type Move = (from: Point, to: Point, factor: number) => void;

/** Dragging pans; the wheel and two fingers zoom; a press is a `tap` event. Returns the stage's pointer handlers. */
export function useGestures(stage: HTMLElement | null, onMove: Move, onEnd?: () => void) {
  const pointers = useRef(new Map<number, Point>());
  const moving = useRef(false);
  const wheelEnd = useRef<ReturnType<typeof setTimeout>>(undefined);

  function move(from: Point, to: Point, factor: number): void {
    moving.current = true;
    onMove(from, to, factor);
  }

  function finish(): void {
    moving.current = false;
    onEnd?.();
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

export function useTaps(stage: HTMLElement | null, onTap: (tap: Tap) => void): void {
  const hear = useEffectEvent(onTap);
  useEffect(() => {
    const listener = (event: Event) => hear((event as CustomEvent<Tap>).detail);
    stage?.addEventListener('tap', listener);
    return () => stage?.removeEventListener('tap', listener);
  }, [stage]);
}
