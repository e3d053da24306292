import { useRef } from 'react';
import { contains, mapBox, type Box, type Point } from '../../analysis/plane/geometry.ts';
import { useGestures, useTaps, type Tap } from '../plot/use-gestures.ts';
import type { Plane } from './context.ts';
import { isUsable } from './use-scene.ts';
import { Viewport } from './viewport.ts';

/** Called during a gesture, and with `done` at its end. */
type OnFrame = (frame: Box, done: boolean) => void;

/** The frame that shows at pixel `to` what lay at pixel `from`, with its spans times `factor`. */
function movedFrame(viewport: Viewport, from: Point, to: Point, factor: number): Box {
  const [held, under] = [viewport.place(from), viewport.place(to)];
  const moved = (end: number, k: number) => held[k] + factor * (end - under[k]);
  const frame = mapBox(viewport.frame, ([low, high], k) => [moved(low, k), moved(high, k)]);
  return isUsable(frame) ? frame : viewport.frame;
}

/** Dragging pans; the wheel and two fingers zoom. Returns the stage's pointer handlers. */
export function usePanZoom(stage: HTMLElement | null, viewport: Viewport | undefined, onFrame: OnFrame) {
  /** The frame so far. Events can come faster than renders. */
  const moving = useRef<Box>(undefined);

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

  return useGestures(stage, move, finish);
}

/** Hears a press within the axes that did not become a pan. */
export function useTap({ stage, viewport }: Plane, onTap: (at: Point, tap: Tap) => void): void {
  useTaps(stage, (tap) => contains(viewport.area, tap.pixels) && onTap(viewport.place(tap.pixels), tap));
}
