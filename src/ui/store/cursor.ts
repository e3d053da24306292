import type { TracedStep } from '../../methods/trace.ts';
import { useWorkbench, type Workbench } from './store.ts';

const NO_STEPS: readonly TracedStep[] = [];

export const stepsOf = ({ run }: Workbench): readonly TracedStep[] => run?.steps ?? NO_STEPS;

/** The position in `stepsOf` of the step on show: views draw the run up to here. It is -1 without steps. */
export const positionOf = (state: Workbench): number => Math.min(state.cursor ?? Infinity, stepsOf(state).length - 1);

export const currentStepOf = (state: Workbench): TracedStep | undefined =>
  (state.run && state.cursor !== undefined ? state.visited : undefined) ?? stepsOf(state)[positionOf(state)];

/** Moves the timeline. At the last step it follows the run again. */
export function seek(position: number): void {
  useWorkbench.setState((state) => ({
    cursor: position >= stepsOf(state).length - 1 ? undefined : Math.max(0, position),
    visited: undefined,
  }));
}

/** Moves the timeline to the step of this number, or to the next one that was kept. */
export function seekStep(index: number): void {
  const position = stepsOf(useWorkbench.getState()).findIndex((step) => step.index >= index);
  seek(position < 0 ? Infinity : position);
}

/** Rests on the step of this one's number. If that was thinned away, this one is shown in its place. */
export function visit(standIn: TracedStep): void {
  const steps = stepsOf(useWorkbench.getState());
  const cursor = Math.max(
    0,
    steps.findLastIndex(({ index }) => index <= standIn.index),
  );
  useWorkbench.setState({ cursor, visited: steps[cursor]?.index === standIn.index ? steps[cursor] : standIn });
}
