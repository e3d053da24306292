import { useMemo } from 'react';
import type { Cone } from '../../../analysis/plane/cones.ts';
import { contains, distance, times, unit, type Point } from '../../../analysis/plane/geometry.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { useStart, useSubject, vectorIn } from '../../plot/points.ts';
import { useJob } from '../../plot/use-job.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePlane } from '../context.ts';
import { planeQueries } from '../queries.ts';
import { useHeld } from './use-placing.ts';

/** In pixels. */
export const LENGTH = { cone: 62, active: 42, gradient: 74, descent: 96 };
/** In pixels: arrows that were worked out this near to a sliding probe are still drawn at it. */
const LAG = 40;
const MOST_ACTIVE = 6;

export interface ProbeArrow {
  readonly kind: 'descent' | 'gradient' | 'active';
  readonly label: string;
  readonly owner?: string;
  /** On the screen. */
  readonly heading: Point;
}

export interface ProbeState {
  readonly x: Vector;
  readonly at: Point;
  readonly isHeld: boolean;
  /** It is out of the frame, or there is no point to judge, or the timeline has the stage. */
  readonly isAside: boolean;
  readonly arrows: readonly ProbeArrow[];
  readonly cones: readonly Cone[];
}

/** The point that the verdict is about, with its first-order picture. Until it is moved it is the run's last point. */
export function useProbe(): ProbeState {
  const { model, scene, view, viewport, placeOf } = usePlane();
  const [subject, start] = [useSubject(), useStart()];
  const x = subject ?? start ?? model.start;
  const held = useHeld((state) => state.probe);
  const at = held?.at ?? placeOf(x);
  const isWoundBack = useWorkbench(({ cursor, document }) => cursor !== undefined && !document.probe);
  const isAside = !contains(viewport.frame, at) || (!held && (isWoundBack || !subject));
  const job = useMemo(
    () => (signal: AbortSignal) => planeQueries.neighbourhood({ files: model.files, signal }, x, view),
    [model, x, view],
  );
  const { value: local } = useJob(isAside ? undefined : job);
  const check = useWorkbench(({ judgement, verdictHidden }) => (verdictHidden ? undefined : judgement?.check));

  const slack = held?.on === 'piece' || held?.on === 'nothing' ? LAG : 1;
  const isHere = (point: Vector) => distance(viewport.pixels(placeOf(point)), viewport.pixels(at)) < slack;
  const state = { x, at, isHeld: held !== undefined, isAside };
  if (!local || !isHere(local.x)) return { ...state, arrows: [], cones: [] };

  const arrows: ProbeArrow[] = [];
  // The verdict's own direction, so that the arrow and the sentence agree.
  const descent = check && isHere(vectorIn(model, check.x)) ? check.verdict.descent : undefined;
  if (descent) {
    const sign = model.description.sense === 'max' ? -1 : 1;
    const [across, up] = scene.axes.map((j) =>
      Object.hasOwn(descent.direction, scene.names[j]) ? descent.direction[scene.names[j]] : 0,
    );
    const direction: Point = [across, scene.kind === 'graph' ? sign * descent.slope : up];
    if (direction.some((part) => Math.abs(part) > 1e-9))
      arrows.push({ kind: 'descent', label: sign > 0 ? 'descent' : 'ascent', heading: viewport.heading(direction) });
  }
  if (local.gradient && scene.kind !== 'graph')
    arrows.push({
      kind: 'gradient',
      ...local.gradient,
      heading: times(unit(viewport.gradient(local.gradient.slopes)), -1),
    });
  for (const own of local.active.slice(0, MOST_ACTIVE))
    arrows.push({ kind: 'active', ...own, heading: unit(viewport.gradient(own.slopes)) });
  return { ...state, arrows, cones: local.cones };
}
