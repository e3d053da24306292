import { benchOnShow, type Bench, type Goal, type Lesson } from '../../formats/lesson.ts';
import { objectionTo } from '../../gallery/lessons/marking.ts';
import { resetFrame } from '../plane/use-scene.ts';
import { seekStep } from '../store/cursor.ts';
import { amend, openDocument } from '../store/document.ts';
import { isSettled } from '../store/follow.ts';
import { solve } from '../store/running.ts';
import { snapshotOf } from '../store/snapshot.ts';
import { useWorkbench } from '../store/store.ts';

const { getState, setState, subscribe } = useWorkbench;

/** What is on the bench now, with its options written out. */
export function benchNow(): Bench {
  const { files, method, options, start, timeLimit, probe, view } = snapshotOf(getState());
  return { files, method, options, start, timeLimit, probe, view };
}

/** Puts back the bench of the step on show. It stays the same piece of work, so a lesson is saved only once. */
export function layOut(lesson: Lesson): void {
  const bench = benchOnShow(lesson);
  if (!bench) return amend({ lesson });
  const { document, id, own } = getState();
  const files = [...bench.files];
  resetFrame();
  openDocument({ ...bench, files, title: document.title, lesson }, { id, own });
  setState({ model: undefined, run: undefined, judgement: undefined });
  solve();
  const restAt = bench.view?.step;
  if (restAt === undefined) return;
  const unsubscribe = subscribe((state) => {
    if (!isSettled(state)) return;
    unsubscribe();
    if (state.document.files === files) seekStep(restAt);
  });
}

export function goTo(lesson: Lesson, at: number): void {
  const moved = { ...lesson, at };
  if (benchOnShow(moved) === benchOnShow(lesson)) amend({ lesson: moved });
  else layOut(moved);
}

/** Why the bench, once it has settled, misses the goal. What was found of an older text does not count. */
export function objectionNow(goal: Goal, lesson: Lesson): string | undefined {
  const { document, judgement, run } = getState();
  const isOfProbe = judgement?.subject === 'probe' && judgement.files === document.files;
  const ofProbe = isOfProbe ? judgement.check : undefined;
  const ofRun = run?.files === document.files ? run.result : undefined;
  return objectionTo({ bench: document, ofProbe, ofRun }, goal, benchOnShow(lesson));
}
