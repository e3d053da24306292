import { Lightbulb } from 'lucide-react';
import { useId, useState } from 'react';
import type { Choice, Lesson, LessonStep, Task } from '../../formats/lesson.ts';
import { Button } from '../components/Button.tsx';
import { isEmbedded } from '../share/address.ts';
import { Sliders } from '../shell/parts.ts';
import { isSettled } from '../store/follow.ts';
import { useWorkbench } from '../store/store.ts';
import { objectionNow } from './actions.ts';
import { Prose } from './Prose.tsx';
import { recordAnswer } from './quiz.ts';
import { setTicks } from './ticks.ts';

interface Props {
  readonly lesson: Lesson;
  readonly step: LessonStep;
  readonly task: Task;
}

interface Feedback {
  readonly right: boolean;
  /** The workbench's words, which are plain text. */
  readonly objection?: string;
  /** The teacher's. */
  readonly why?: string;
}

const bringIntoView = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'nearest' });

export function TaskView({ lesson, step, task }: Props) {
  const [chosen, setChosen] = useState<Choice>();
  const [feedback, setFeedback] = useState<Feedback>();
  const [tries, setTries] = useState(0);
  const [hintsShown, setHintsShown] = useState(0);
  const ready = useWorkbench(isSettled) || 'choices' in task;
  const name = useId();
  const { ask, hints = [], explanation } = task;

  function choose(choice: Choice): void {
    setChosen(choice);
    setFeedback(undefined);
  }

  function check(): void {
    if (!ready) return;
    setTries(tries + 1);
    if ('choices' in task && !chosen) return setFeedback({ right: false, objection: 'Choose an answer first.' });
    const objection = 'goal' in task ? objectionNow(task.goal, lesson) : undefined;
    const right = chosen ? chosen.right === true : objection === undefined;
    setFeedback({ right, objection, why: chosen?.why });
    recordAnswer(step);
    if (right) setTicks([step], true);
  }

  return (
    <div className="lesson-task stack" role="group" aria-labelledby={name}>
      <div id={name}>
        <Prose>{ask}</Prose>
      </div>
      {'goal' in task && task.goal.change === 'model' && !isEmbedded && <Sliders />}
      {'choices' in task && (
        <div>
          {task.choices.map((choice, k) => (
            <label key={k} className="lesson-choice">
              <input type="radio" name={name} checked={choice === chosen} onChange={() => choose(choice)} />
              <Prose>{choice.text}</Prose>
            </label>
          ))}
        </div>
      )}
      <div className="row">
        <Button look="primary" aria-disabled={!ready} onClick={check}>
          Check
        </Button>
        {hints.length > 0 && (
          <Button
            look="quiet"
            icon={Lightbulb}
            aria-disabled={hintsShown >= hints.length}
            onClick={() => setHintsShown(hintsShown + 1)}
          >
            Hint
          </Button>
        )}
      </div>
      <div className="lesson-replies" aria-live="polite">
        {hints.slice(0, hintsShown).map((hint, k) => (
          <div key={k} className="muted" ref={bringIntoView}>
            <Prose>{hint}</Prose>
          </div>
        ))}
        {feedback && (
          <div key={`try ${tries}`} className="lesson-feedback" data-right={feedback.right} ref={bringIntoView}>
            <strong>{feedback.right ? 'Right.' : 'Not yet.'}</strong>
            {feedback.objection && <p className="prose">{feedback.objection}</p>}
            {feedback.why && <Prose>{feedback.why}</Prose>}
            {feedback.right && explanation && <Prose>{explanation}</Prose>}
          </div>
        )}
      </div>
    </div>
  );
}
