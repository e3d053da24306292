import { ArrowLeft, Camera, Link, Plus, Trash2 } from 'lucide-react';
import type { Document } from '../../formats/document.ts';
import { LESSON_LIMITS, stepOnShow, type Lesson, type LessonStep } from '../../formats/lesson.ts';
import { Button } from '../components/Button.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { share } from '../share/share.ts';
import { edit, endGesture } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import { benchNow, layOut } from './actions.ts';
import { TextField, Tick } from './fields.tsx';
import { Prose } from './Prose.tsx';
import { TaskEditor } from './TaskEditor.tsx';

/** What is typed into one field is one step to undo. */
const write = (changes: Partial<Document>) => edit(changes, 'lesson');

/** It stands beside the bench, since a teacher sets up each step with the real controls. */
export function LessonEditor({ lesson }: { readonly lesson: Lesson }) {
  const title = useWorkbench(({ document }) => document.title ?? '');
  const { steps, at = 0 } = lesson;
  const step = stepOnShow(lesson);
  const change = (changes: Partial<LessonStep>) =>
    write({ lesson: { at, steps: steps.with(at, { ...step, ...changes }) } });

  function saveView(): void {
    change({ bench: benchNow() });
    notify({ text: 'The step now opens with this model, method, probe and view.' });
  }

  function add(): void {
    const added = { title: `Step ${steps.length + 1}`, text: '' };
    edit({ lesson: { steps: steps.toSpliced(at + 1, 0, added), at: at + 1 } });
  }

  function remove(): void {
    // A step that went on with this one's bench inherits it.
    const rest = steps.map((other, k) => (k === at + 1 ? { ...other, bench: other.bench ?? step.bench } : other));
    const shorter = { steps: rest.toSpliced(at, 1), at: Math.max(0, at - 1) };
    edit({ lesson: shorter });
    layOut(shorter);
  }

  function shareFromTheStart(): void {
    layOut({ steps });
    void share();
  }

  return (
    <div className="lesson-body lesson-editor stack" onBlur={endGesture}>
      <TextField label="Title of the lesson" value={title} onChange={(title) => write({ title })} />
      <TextField label="Title of the step" value={step.title} onChange={(title) => change({ title })} />
      <TextField
        label="Text"
        rows={6}
        placeholder="Markdown, with maths as in $0 \le x \perp y \ge 0$"
        value={step.text}
        onChange={(text) => change({ text })}
      />
      <Disclosure title="Preview">
        <Prose>{step.text}</Prose>
      </Disclosure>
      <div className="row">
        <Button icon={Camera} onClick={saveView}>
          Save this view
        </Button>
        {step.bench && at > 0 && (
          <Button look="quiet" onClick={() => change({ bench: undefined })}>
            Forget it
          </Button>
        )}
      </div>
      <p className="muted small">
        {step.bench ? 'This step opens with its saved view.' : 'This step goes on from the one before.'} Changes to the
        model, method, probe or plot become part of it only when you save them.
      </p>
      <TaskEditor value={step.task} onChange={(task) => change({ task })} />
      <Tick label="Quiz: hide the verdict" value={step.quiz ?? false} onChange={(quiz) => change({ quiz })} />
      <div className="row">
        <Button icon={Plus} disabled={steps.length >= LESSON_LIMITS.steps} onClick={add}>
          Add a step
        </Button>
        <Button
          icon={ArrowLeft}
          label="Move this step earlier"
          disabled={at === 0}
          onClick={() => edit({ lesson: { steps: steps.toSpliced(at - 1, 2, step, steps[at - 1]), at: at - 1 } })}
        />
        <Button icon={Trash2} label="Delete this step" disabled={steps.length === 1} onClick={remove} />
        <Button look="primary" icon={Link} onClick={shareFromTheStart}>
          Share the lesson
        </Button>
      </div>
    </div>
  );
}
