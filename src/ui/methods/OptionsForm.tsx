import { useState } from 'react';
import { parsePoint } from '../../formats/point.ts';
import { resolveOptions, type Option, type OptionValue } from '../../methods/options.ts';
import { BiactiveError } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { edit } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { Field, TextField } from './fields.tsx';

export function OptionsForm() {
  const method = useWorkbench(({ document, methods }) => methods.find(({ id }) => id === document.method));
  const [resets, setResets] = useState(0);
  function reset(): void {
    edit({ options: {}, start: undefined, timeLimit: undefined });
    setResets(resets + 1);
  }
  return (
    <div className="stack">
      {method && (
        <div>
          <h2>{method.title}</h2>
          <p className="small muted">
            {method.summary} <cite>{method.source}.</cite>
          </p>
        </div>
      )}
      <div className="stack" key={resets}>
        <Start />
        <TimeLimit />
        {Object.entries(method?.options ?? {}).map(([name, option]) => (
          <OptionField key={name} name={name} option={option} />
        ))}
      </div>
      <Button onClick={reset}>Back to the defaults</Button>
    </div>
  );
}

function OptionField({ name, option }: { name: string; option: Option }) {
  const options = useWorkbench(({ document }) => document.options);
  const value = options[name] ?? option.default;
  const { label, help } = option;
  const checked = (given: OptionValue) => resolveOptions({ [name]: option }, { [name]: given });
  const set = (given: OptionValue, gesture?: string) => edit({ options: { ...options, ...checked(given) } }, gesture);

  if (option.type === 'switch') {
    const on = /^(true|on|yes|1)$/i.test(String(value));
    return (
      <Field
        {...{ label, help }}
        control={(props) => <input {...props} type="checkbox" checked={on} onChange={() => set(!on)} />}
      />
    );
  }
  if (option.type === 'choice') {
    return (
      <Field
        {...{ label, help }}
        control={(props) => (
          <select {...props} value={String(value)} onChange={({ target }) => set(target.value)}>
            {option.choices.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        )}
      />
    );
  }
  return <TextField {...{ label, help }} value={String(value)} onText={(text) => set(text, `option ${name}`)} />;
}

function Start() {
  const start = useWorkbench(({ document }) => document.start);
  const example = useWorkbench(({ model }) => model?.variables[0] ?? 'x');
  function set(text: string): void {
    edit({ start: text.trim() === '' ? undefined : parsePoint(text) }, 'start');
  }
  const value = Object.entries(start ?? {})
    .map(([name, number]) => `${name}=${number}`)
    .join(', ');
  const help = `As in ${example}=1. The other variables start where the model says.`;
  return <TextField label="Start" help={help} placeholder="the model’s" value={value} onText={set} />;
}

function TimeLimit() {
  const limit = useWorkbench(({ document }) => document.timeLimit);
  function set(text: string): void {
    const timeLimit = text.trim() === '' ? undefined : Number(text);
    if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit < Infinity)) {
      throw new BiactiveError('input', `The time limit must be a positive number of seconds, not "${text}".`);
    }
    edit({ timeLimit }, 'time limit');
  }
  const help = 'In seconds. The run then ends with the best that it has found.';
  return <TextField label="Time limit" help={help} placeholder="none" value={String(limit ?? '')} onText={set} />;
}
