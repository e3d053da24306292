import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { LESSON_LIMITS } from '../../formats/lesson.ts';
import { Button } from '../components/Button.tsx';

export interface Editing<Value> {
  readonly value: Value;
  onChange(value: Value): void;
}

interface TextProps extends Editing<string> {
  readonly label: string;
  /** Without it, one line. */
  readonly rows?: number;
  readonly placeholder?: string;
}

export function TextField({ label, rows, onChange, ...rest }: TextProps) {
  const Field = rows ? 'textarea' : 'input';
  return (
    <label className="lesson-field">
      <span className="muted small">{label}</span>
      <Field {...rest} rows={rows} maxLength={LESSON_LIMITS.text} onChange={({ target }) => onChange(target.value)} />
    </label>
  );
}

export function NumberField({ label, value, onChange }: Editing<number | undefined> & { readonly label: string }) {
  return (
    <label className="lesson-field">
      <span className="muted small">{label}</span>
      <input
        type="number"
        step="any"
        value={value ?? ''}
        onChange={({ target: { valueAsNumber } }) =>
          onChange(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined)
        }
      />
    </label>
  );
}

interface SelectProps<Value extends string> extends Editing<Value> {
  readonly label: string;
  readonly options: Readonly<Record<Value, string>>;
}

export function SelectField<Value extends string>({ label, options, value, onChange }: SelectProps<Value>) {
  return (
    <label className="lesson-field">
      <span className="muted small">{label}</span>
      <select value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {Object.entries<string>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Tick({ label, value, onChange }: Editing<boolean> & { readonly label: string }) {
  return (
    <label className="row">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

interface ListProps<Item> extends Editing<readonly Item[]> {
  readonly noun: string;
  readonly blank: Item;
  children(item: Item, change: (item: Item) => void, number: number): ReactNode;
}

export function ListField<Item>({ noun, blank, value, onChange, children }: ListProps<Item>) {
  return (
    <>
      {value.map((item, k) => (
        <div key={k} className="lesson-item">
          <div className="row">{children(item, (changed) => onChange(value.with(k, changed)), k + 1)}</div>
          <Button
            look="quiet"
            icon={X}
            label={`Remove ${noun} ${k + 1}`}
            onClick={() => onChange(value.toSpliced(k, 1))}
          />
        </div>
      ))}
      {value.length < LESSON_LIMITS.list && (
        <Button look="quiet" icon={Plus} onClick={() => onChange([...value, blank])}>
          Add a {noun}
        </Button>
      )}
    </>
  );
}
