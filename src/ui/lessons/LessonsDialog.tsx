import { Check, Pencil } from 'lucide-react';
import { CHAPTERS, documentOfLesson, LESSONS } from '../../gallery/lessons/lessons.ts';
import type { ListedLesson } from '../../gallery/lessons/writing.ts';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { openDocument } from '../store/document.ts';
import { benchNow } from './actions.ts';
import './lessons.css';
import { forgetAnswers, setWriting } from './quiz.ts';
import { setTicks, useIsTicked } from './ticks.ts';

export function LessonsDialog({ onClose }: { onClose(): void }) {
  const isTicked = useIsTicked();
  const allSteps = LESSONS.flatMap(({ steps }) => steps);

  function begin(lesson: ListedLesson): void {
    forgetAnswers(lesson.steps);
    openDocument(documentOfLesson(lesson));
    onClose();
  }

  function write(): void {
    const bench = benchNow();
    const steps = [{ title: 'Step 1', text: '', bench }];
    openDocument({ ...bench, title: 'My lesson', lesson: { steps } }, { own: true });
    setWriting(true);
    onClose();
  }

  return (
    <Dialog title="Lessons" wide onClose={onClose}>
      <div className="lesson-chapters">
        {CHAPTERS.map(({ title, lessons }) => (
          <section key={title}>
            <h3 className="muted">{title}</h3>
            {lessons.map((lesson) => (
              <button key={lesson.title} type="button" className="lesson-entry" onClick={() => begin(lesson)}>
                <span className="muted">
                  {lesson.steps.every(isTicked) ? <Check role="img" aria-label="Done" /> : LESSONS.indexOf(lesson) + 1}
                </span>
                <strong>{lesson.title}</strong>
                <span className="muted small">{lesson.summary}</span>
              </button>
            ))}
          </section>
        ))}
      </div>
      <div className="row">
        <Button icon={Pencil} onClick={write}>
          Write a lesson
        </Button>
        <span className="muted small">It starts from the model on the bench, and travels as a link.</span>
        {allSteps.some(isTicked) && (
          <Button look="quiet" onClick={() => setTicks(allSteps, false)}>
            Clear my ticks
          </Button>
        )}
      </div>
    </Dialog>
  );
}
