import { useMemo } from 'react';
import type { NamedPoint } from '../../formats/document.ts';
import type { Vector } from '../../numerics/vector.ts';
import { positionOf, stepsOf } from '../store/cursor.ts';
import { useWorkbench, type Model, type Workbench } from '../store/store.ts';

export const vectorIn = ({ variables, start }: Model, point: NamedPoint = {}): Vector =>
  start.map((value, j) => (Object.hasOwn(point, variables[j]) ? point[variables[j]] : value));

export const namedIn = ({ variables }: Model, x: Vector): NamedPoint =>
  Object.fromEntries(variables.map((name, j) => [name, x[j] + 0]));

function useVector(select: (state: Workbench) => NamedPoint | undefined): Vector | undefined {
  const model = useWorkbench((state) => state.model);
  const point = useWorkbench(select);
  return useMemo(() => model && point && vectorIn(model, point), [model, point]);
}

const NO_VALUES: NamedPoint = {};

export const useStart = (): Vector | undefined => useVector(({ document }) => document.start ?? NO_VALUES);

/** The probe, or else the run's last point. A probe from a link may spell names loosely, and its check has them right. */
export function subjectOf({ document: { probe }, judgement, run, solving }: Workbench): NamedPoint | undefined {
  if (!probe) return run?.result?.x ?? (solving && judgement?.subject === 'result' ? judgement.point : undefined);
  return judgement?.point === probe && judgement.check ? judgement.check.x : probe;
}

export const useSubject = (): Vector | undefined => useVector(subjectOf);

/** The latest iterate up to the timeline's position. */
export function iterateOf(state: Workbench): Vector | undefined {
  const steps = stepsOf(state);
  for (let k = positionOf(state); k >= 0; k--) if (steps[k].x) return steps[k].x;
  return undefined;
}

/** What tables show: the iterate while the timeline is wound back, and otherwise the verdict's point. */
export function useShownPoint(): { x?: Vector; what: 'the iterate' | 'the probe' | 'the final point' | 'the start' } {
  const [subject, start] = [useSubject(), useStart()];
  const iterate = useWorkbench(iterateOf);
  const isWoundBack = useWorkbench(({ cursor }) => cursor !== undefined);
  const hasProbe = useWorkbench(({ document }) => document.probe !== undefined);
  if (subject && !isWoundBack) return { x: subject, what: hasProbe ? 'the probe' : 'the final point' };
  return iterate ? { x: iterate, what: 'the iterate' } : { x: start, what: 'the start' };
}
