import { create } from 'zustand';
import { stepOnShow, type LessonStep } from '../../formats/lesson.ts';
import { useWorkbench, type Workbench } from '../store/store.ts';

interface Sitting {
  /** The steps that have been answered, and whether ever rightly. Kept out of the document, so a link starts afresh. */
  readonly answers: ReadonlyMap<LessonStep, boolean>;
  /** The work whose lesson is being written. */
  readonly writing?: string;
}

export const useSitting = create<Sitting>(() => ({ answers: new Map() }));

/** Hides the verdict on a quiz step, until it has been answered. */
export function followQuiz({ document: { lesson }, id, verdictHidden }: Workbench): void {
  const { answers, writing } = useSitting.getState();
  const step = lesson && stepOnShow(lesson);
  const hidden = step?.quiz === true && !answers.has(step) && writing !== id;
  if (hidden !== verdictHidden) useWorkbench.setState({ verdictHidden: hidden });
}

function change(changes: Partial<Sitting>): void {
  useSitting.setState(changes);
  followQuiz(useWorkbench.getState());
}

export function recordAnswer(step: LessonStep, right: boolean): void {
  const { answers } = useSitting.getState();
  change({ answers: new Map(answers).set(step, right || answers.get(step) === true) });
}

export function forgetAnswers(steps: readonly LessonStep[]): void {
  change({ answers: new Map([...useSitting.getState().answers].filter(([step]) => !steps.includes(step))) });
}

export const setWriting = (on: boolean): void => change({ writing: on ? useWorkbench.getState().id : undefined });
