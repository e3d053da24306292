import { useMemo } from 'react';
import type { StepFacts } from '../../../analysis/plane/step-picture.ts';
import type { Step } from '../../../methods/steps.ts';
import type { TracedStep } from '../../../methods/trace.ts';
import { currentStepOf, stepsOf } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';
import { isUnder } from '../SceneMarks.tsx';

/** The run up to the step on show, which is the last. */
export function useTaken(): readonly TracedStep[] {
  const [steps, current] = [useWorkbench(stepsOf), useWorkbench(currentStepOf)];
  return useMemo(
    () => (current ? [...steps.filter(({ index }) => index < current.index), current] : []),
    [steps, current],
  );
}

const MOST_CUTS = 60;

/** What the last of these steps has that takes geometry to draw. */
export function factsOf(taken: readonly Step[]): StepFacts | undefined {
  const { trustRegion, relaxation, productPenalty, surfaces, residual, piece, cut, node } = taken[taken.length - 1];
  const stillHolds = (earlier: Step) => !earlier.piece || (piece !== undefined && isUnder(earlier.piece, piece));
  // Of the cuts before a node, only those of the root are sure to hold in it.
  const before = cut
    ? taken
    : node
      ? taken.slice(
          0,
          taken.findIndex((step) => step.node),
        )
      : [];
  const cuts = before.flatMap((step) => (step.cut && stillHolds(step) ? [step.cut] : [])).slice(-MOST_CUTS);
  const facts = { trustRegion, relaxation, productPenalty, surfaces, residual };
  return Object.values(facts).some(Boolean) || cuts.length > 0 || piece?.includes('?')
    ? { ...facts, piece, cuts, isCutting: cut !== undefined }
    : undefined;
}
