import { create } from 'zustand';
import { stepOnShow, type LessonStep } from '../../formats/lesson.ts';
import { useWorkbench, type Workbench } from '../store/store.ts';

interface Sitting {
  /** The steps that have been answered. Kept out of the document, so a link starts afresh. */
  readonly answers: ReadonlySet<LessonStep>;
  /** The work whose lesson is being written. */
  readonly writing?: string;
}

export const useSitting = create<Sitting>(() => ({ answers: new Set() }));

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

export const recordAnswer = (step: LessonStep): void =>
  change({ answers: new Set(useSitting.getState().answers).add(step) });

export function forgetAnswers(steps: readonly LessonStep[]): void {
  change({ answers: new Set([...useSitting.getState().answers].filter((step) => !steps.includes(step))) });
}

export const setWriting = (on: boolean): void => change({ writing: on ? useWorkbench.getState().id : undefined });
