import { useId, useState, type ReactNode } from 'react';
import { faultOf } from '../../model/errors.ts';
import { endGesture } from '../store/document.ts';

interface Described {
  readonly label: string;
  readonly help: string;
}

interface FieldProps extends Described {
  readonly mistake?: string;
  control(props: { id: string; 'aria-describedby': string }): ReactNode;
}

export function Field({ label, help, mistake, control }: FieldProps) {
  const id = useId();
  return (
    <div className="option">
      <label htmlFor={id}>{label}</label>
      {control({ id, 'aria-describedby': `${id}help` })}
      <p id={`${id}help`} className={mistake ? 'small fault' : 'small muted'} aria-live="polite">
        {mistake ?? help}
      </p>
    </div>
  );
}

interface TextProps extends Described {
  readonly value: string;
  readonly placeholder?: string;
  /** Throws if the text will not do. It then stays in the field, beside the reason, and changes nothing. */
  onText(text: string): void;
}

export function TextField({ value, placeholder, onText, ...described }: TextProps) {
  const [draft, setDraft] = useState<{ text: string; mistake?: string }>();
  function change(text: string): void {
    try {
      onText(text);
      setDraft({ text });
    } catch (error) {
      setDraft({ text, mistake: faultOf(error).message });
    }
  }
  function leave(): void {
    endGesture();
    if (!draft?.mistake) setDraft(undefined);
  }
  return (
    <Field
      {...described}
      mistake={draft?.mistake}
      control={(props) => (
        <input
          {...props}
          value={draft?.text ?? value}
          placeholder={placeholder}
          spellCheck={false}
          autoCapitalize="off"
          aria-invalid={draft?.mistake !== undefined}
          onChange={({ target }) => change(target.value)}
          onBlur={leave}
        />
      )}
    />
  );
}
