import { useMemo } from 'react';
import { create } from 'zustand';
import { spanOf, type Box } from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import type { View } from '../../formats/document.ts';
import type { Vector } from '../../numerics/vector.ts';
import { useJob } from '../plot/use-job.ts';
import { setView } from '../store/document.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { planeQueries } from './queries.ts';

/** A scene with what it was made from. */
export interface Shown {
  readonly scene: Scene;
  readonly model: Model;
  readonly anchor?: Vector;
}

/** The last frame that was chosen, so that an edit or another tab does not move the picture. */
let last: { readonly key: string; readonly scene: Scene } | undefined;

const useResets = create(() => 0);

export function resetFrame(): void {
  useResets.setState((count) => count + 1, true);
  setView({ range: undefined });
}

export const isUsable = (frame: readonly Box[0][]): frame is Box =>
  frame.length === 2 &&
  frame.every((range) => spanOf(range) > 1e-9 * Math.max(1e-3, Math.abs(range[0])) && spanOf(range) < 1e13);

/** The visitor's own frame, unless it was meant for variables that the model does not have. */
export function ownFrame({ range, axes = [] }: View, model: Model): Box | undefined {
  const fits = axes.every((name) => model.variables.includes(name));
  return range && fits && isUsable(range) ? range : undefined;
}

export function useScene(aspect: number | undefined, frame: Box | undefined, anchor: Vector | undefined) {
  const model = useWorkbench((state) => state.model);
  const id = useWorkbench((state) => state.id);
  const axes = useWorkbench(({ document }) => document.view?.axes);
  const slice = useWorkbench(({ document }) => document.view?.slice);
  const resets = useResets();
  const job = useMemo(() => {
    if (!model || !aspect) return undefined;
    const key = JSON.stringify([id, resets, aspect, axes, model.variables]);
    return async (signal: AbortSignal): Promise<Shown> => {
      const previous = last?.key === key ? { axes: last.scene.axes, frame: last.scene.frame } : undefined;
      const scene = await planeQueries.scene(
        { files: model.files, signal },
        { aspect, axes, frame, previous, anchor, slice },
      );
      if (!frame) remember(key, scene);
      return { scene, model, anchor };
    };
  }, [model, id, resets, aspect, axes, frame, anchor, slice]);
  return useJob(job);
}

function remember(key: string, scene: Scene): void {
  last = { key, scene };
}
