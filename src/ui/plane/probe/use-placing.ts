import { useState } from 'react';
import { create } from 'zustand';
import { niceStep, type Point, type Vertex } from '../../../analysis/plane/geometry.ts';
import { snap, type Landing } from '../../../analysis/plane/snap.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { namedIn } from '../../plot/points.ts';
import { edit, endGesture } from '../../store/document.ts';
import { alertOf } from '../../store/notices.ts';
import { Coalescer } from '../../workers/coalescer.ts';
import type { Plane } from '../context.ts';
import { planeQueries } from '../queries.ts';

export type Movable = 'probe' | 'start';

/** Where a point is being held. It is drawn there at once, and the document follows when the workers have lifted it. */
export const useHeld = create<Partial<Record<Movable, Landing>>>(() => ({}));

/** In pixels. The start is often meant to lie just off a piece, so it is attracted less. */
const REACH = { probe: { point: 14, piece: 22 }, start: { point: 8, piece: 7 } };

export interface Placing {
  /** Snaps, unless `free`. */
  moveTo(plane: Plane, pointer: Point, from: Vector, how?: { free?: boolean; finger?: boolean }): void;
  /** One step of an arrow key, which follows a piece that runs roughly that way. */
  nudge(plane: Plane, at: Point, direction: Point, from: Vector, fine: boolean): void;
  release(): void;
}

export function usePlacing(which: Movable, marks: readonly Vertex[] = []): Placing {
  const [mover] = useState(() => new Mover(which));
  return {
    moveTo(plane, pointer, from, { free = false, finger = false } = {}) {
      const factor = free ? 0 : plane.viewport.scale * (finger ? 1.5 : 1);
      const reach = { point: factor * REACH[which].point, piece: factor * REACH[which].piece };
      mover.land(plane, snap(plane.scene, pointer, { pixel: plane.viewport.pixel, reach, marks }), from);
    },
    nudge(plane, at, direction, from, fine) {
      const { pixel } = plane.viewport;
      const steps = pixel.map((size) => niceStep(size * (fine ? 4 : 24)));
      const target = (k: number) =>
        direction[k] === 0 ? at[k] : (Math.round(at[k] / steps[k]) + direction[k]) * steps[k];
      // Measured in steps, with ten pixels to each.
      const magnet = { pixel: [steps[0] / 10, steps[1] / 10] as const, reach: { point: 4.9, piece: 9 } };
      const pointer: Point = [target(0), target(1)];
      const landing = snap(plane.scene, pointer, { ...magnet, marks });
      const advance = direction.reduce((total, part, k) => total + (part * (landing.at[k] - at[k])) / steps[k], 0);
      mover.land(
        plane,
        advance > 0.1 ? landing : snap(plane.scene, pointer, { ...magnet, reach: { point: 0, piece: 0 } }),
        from,
      );
    },
    release: () => mover.release(),
  };
}

/** Writes a moving point into the document, in order and as one step to undo. */
class Mover {
  private readonly lifts = new Coalescer();
  private unwritten?: Landing;
  private released = true;

  constructor(private readonly which: Movable) {}

  land({ model, view }: Plane, landing: Landing, from: Vector): void {
    const held = useHeld.getState()[this.which];
    if (held?.at.every((value, k) => value === landing.at[k])) return;
    if (this.released && !this.unwritten) endGesture();
    this.released = false;
    this.unwritten = landing;
    useHeld.setState({ [this.which]: landing });
    this.lifts.run(async () => {
      try {
        const x = await planeQueries.lift({ files: model.files }, landing, from, view);
        edit({ [this.which]: namedIn(model, x) }, this.which);
      } catch (error) {
        alertOf(error);
      }
      if (this.unwritten === landing) this.unwritten = undefined;
      if (this.released) this.release();
    });
  }

  release(): void {
    this.released = true;
    if (this.unwritten) return;
    endGesture();
    useHeld.setState({ [this.which]: undefined });
  }
}
