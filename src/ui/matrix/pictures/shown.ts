import { useMemo } from 'react';
import type { Exhibit } from '../../../methods/matrix/exhibits.ts';
import type { TracedStep } from '../../../methods/trace.ts';
import { positionOf, stepsOf } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';

/** The steps up to the timeline's position. */
export function useStepsSoFar(): readonly TracedStep[] {
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  return useMemo(() => steps.slice(0, position + 1), [steps, position]);
}

export const exhibitOf = <Kind extends Exhibit['kind']>(step: TracedStep | undefined, kind: Kind) =>
  step?.exhibits?.find((shown): shown is Extract<Exhibit, { kind: Kind }> => shown.kind === kind);

export const latestExhibit = <Kind extends Exhibit['kind']>(steps: readonly TracedStep[], kind: Kind) =>
  exhibitOf(
    steps.findLast((step) => exhibitOf(step, kind)),
    kind,
  );

export const useEvidence = () => useWorkbench(({ run }) => run?.result?.evidence);
