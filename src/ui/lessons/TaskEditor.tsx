import { PROPERTIES, type Choice, type Goal, type Limit, type Property, type Task } from '../../formats/lesson.ts';
import { MEANINGS } from '../../gallery/lessons/properties.ts';
import { ListField, NumberField, SelectField, TextField, Tick, type Editing } from './fields.tsx';

const KINDS = {
  none: 'None',
  probe: 'Move the probe',
  model: 'Change the model',
  run: 'Change the start or the method',
  choices: 'Choose an answer',
};

const kindOf = (task?: Task): keyof typeof KINDS => (!task ? 'none' : 'goal' in task ? task.goal.change : 'choices');

function asKind(task: Task | undefined, kind: keyof typeof KINDS): Task | undefined {
  if (kind === 'none') return undefined;
  const asked = { ask: task?.ask ?? '', hints: task?.hints, explanation: task?.explanation };
  if (kind === 'choices') return { ...asked, choices: [{ text: '', right: true }, { text: '' }] };
  return { ...asked, goal: { ...(task && 'goal' in task && task.goal), change: kind } };
}

export function TaskEditor({ value: task, onChange }: Editing<Task | undefined>) {
  return (
    <>
      <SelectField
        label="Task"
        options={KINDS}
        value={kindOf(task)}
        onChange={(kind) => onChange(asKind(task, kind))}
      />
      {task && (
        <>
          <TextField label="Question" rows={2} value={task.ask} onChange={(ask) => onChange({ ...task, ask })} />
          {'goal' in task ? (
            <GoalEditor value={task.goal} onChange={(goal) => onChange({ ...task, goal })} />
          ) : (
            <ChoicesEditor value={task.choices} onChange={(choices) => onChange({ ...task, choices })} />
          )}
          <ListField noun="hint" blank="" value={task.hints ?? []} onChange={(hints) => onChange({ ...task, hints })}>
            {(hint, change, k) => <TextField label={`Hint ${k}`} value={hint} onChange={change} />}
          </ListField>
          <TextField
            label="After a right answer"
            rows={2}
            value={task.explanation ?? ''}
            onChange={(explanation) => onChange({ ...task, explanation })}
          />
        </>
      )}
    </>
  );
}

function ChoicesEditor(props: Editing<readonly Choice[]>) {
  return (
    <>
      <ListField<Choice> noun="choice" blank={{ text: '' }} {...props}>
        {(choice, change, k) => (
          <>
            <TextField label={`Choice ${k}`} value={choice.text} onChange={(text) => change({ ...choice, text })} />
            <TextField label="Why" value={choice.why ?? ''} onChange={(why) => change({ ...choice, why })} />
            <Tick label="Right" value={choice.right ?? false} onChange={(right) => change({ ...choice, right })} />
          </>
        )}
      </ListField>
      {!props.value.some(({ right }) => right) && <p className="fault small">No choice is marked as right.</p>}
    </>
  );
}

const NAMES = Object.fromEntries(PROPERTIES.map((key) => [key, MEANINGS[key].name])) as Record<Property, string>;

function GoalEditor({ value: goal, onChange }: Editing<Goal>) {
  const properties = (key: 'holds' | 'fails', noun: string, label: string) => (
    <ListField<Property>
      noun={noun}
      blank="S"
      value={goal[key] ?? []}
      onChange={(list) => onChange({ ...goal, [key]: list })}
    >
      {(property, change) => <SelectField label={label} options={NAMES} value={property} onChange={change} />}
    </ListField>
  );
  return (
    <>
      {properties('holds', 'property that must hold', 'It must be')}
      {properties('fails', 'property that must fail', 'It must not be')}
      <ListField<Limit>
        noun="limit"
        blank={{}}
        value={goal.limits ?? []}
        onChange={(limits) => onChange({ ...goal, limits })}
      >
        {(limit, change) => (
          <>
            <TextField
              label="Variable"
              placeholder="the objective"
              value={limit.variable ?? ''}
              onChange={(name) => change({ ...limit, variable: name.trim() || undefined })}
            />
            <NumberField label="At least" value={limit.least} onChange={(least) => change({ ...limit, least })} />
            <NumberField label="At most" value={limit.most} onChange={(most) => change({ ...limit, most })} />
          </>
        )}
      </ListField>
    </>
  );
}
