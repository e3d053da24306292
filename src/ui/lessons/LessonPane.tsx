import { Check, ChevronRight, Eye, Pencil, RotateCcw, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { benchOnShow, stepOnShow, type Lesson } from '../../formats/lesson.ts';
import { Button } from '../components/Button.tsx';
import { isEmbedded } from '../share/address.ts';
import { showDialog } from '../store/dialogs.ts';
import { openDocument } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { goTo, layOut } from './actions.ts';
import { LessonEditor } from './LessonEditor.tsx';
import './lessons.css';
import { Prose } from './Prose.tsx';
import { forgetAnswers, recordAnswer, setWriting, useSitting } from './quiz.ts';
import { TaskView } from './TaskView.tsx';
import { setTicks, useIsTicked } from './ticks.ts';

/** The model stays on the bench as new work, so that a saved lesson is not written over. */
const leave = () => openDocument({ ...useWorkbench.getState().document, lesson: undefined });

export function LessonPane() {
  const lesson = useWorkbench(({ document }) => document.lesson);
  const title = useWorkbench(({ document }) => document.title);
  const id = useWorkbench((state) => state.id);
  const isWriting = useSitting(({ writing }) => writing === id);
  if (!lesson) return null;

  function toggleWriting(): void {
    if (isWriting && lesson) {
      forgetAnswers(lesson.steps);
      setTicks(lesson.steps, false);
    }
    setWriting(!isWriting);
  }

  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-head">
        <h2>{title || 'Lesson'}</h2>
        {!isEmbedded && (
          <>
            <Button
              look="quiet"
              icon={isWriting ? Eye : Pencil}
              label={isWriting ? 'See it as a student' : 'Edit the lesson'}
              onClick={toggleWriting}
            />
            <Button look="quiet" icon={X} label="Leave the lesson" onClick={leave} />
          </>
        )}
        <Steps lesson={lesson} />
      </div>
      {isWriting ? <LessonEditor lesson={lesson} /> : <Reading lesson={lesson} work={id} />}
    </section>
  );
}

function Steps({ lesson }: { readonly lesson: Lesson }) {
  const isTicked = useIsTicked();
  return (
    <nav className="lesson-steps" aria-label="Steps of the lesson">
      {lesson.steps.map((step, k) => (
        <button
          key={k}
          type="button"
          aria-label={`Step ${k + 1}: ${step.title}${isTicked(step) ? ', done' : ''}`}
          aria-current={k === (lesson.at ?? 0) ? 'step' : undefined}
          title={step.title}
          onClick={() => goTo(lesson, k)}
        >
          {isTicked(step) ? <Check aria-hidden /> : k + 1}
        </button>
      ))}
    </nav>
  );
}

function Reading({ lesson, work }: { readonly lesson: Lesson; readonly work: string }) {
  const { steps, at = 0 } = lesson;
  const step = stepOnShow(lesson);
  const hidden = useWorkbench((state) => state.verdictHidden);
  const heading = useRef<HTMLHeadingElement>(null);
  const before = useRef(at);
  useEffect(() => {
    if (before.current !== at) heading.current?.focus();
    before.current = at;
  }, [at]);

  function showVerdict(): void {
    recordAnswer(step);
    setTicks([step], true);
  }

  return (
    <div className="lesson-body stack">
      <h3 ref={heading} tabIndex={-1}>
        {step.title}
      </h3>
      <Prose>{step.text}</Prose>
      {step.task && <TaskView key={`${work} ${at}`} lesson={lesson} step={step} task={step.task} />}
      {!step.task && hidden && <Button onClick={showVerdict}>Show the verdict</Button>}
      <div className="row lesson-foot">
        {benchOnShow(lesson) && (
          <Button look="quiet" icon={RotateCcw} onClick={() => layOut(lesson)}>
            Reset the step
          </Button>
        )}
        {at + 1 < steps.length ? (
          <Button onClick={() => goTo(lesson, at + 1)}>
            Next <ChevronRight aria-hidden />
          </Button>
        ) : (
          !isEmbedded && <Button onClick={() => showDialog('lessons')}>More lessons</Button>
        )}
      </div>
    </div>
  );
}
