import { X } from 'lucide-react';
import { useState, type FormEvent } from 'react';
import { faultOf } from '../../../model/errors.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { Button } from '../../components/Button.tsx';
import { namedIn, useStart, useSubject } from '../../plot/points.ts';
import { edit } from '../../store/document.ts';
import { useWorkbench, type Model } from '../../store/store.ts';
import { typedPoint } from './typed-point.ts';

/** With more variables than this, only those on the axes are written out. */
const MOST_WRITTEN = 6;

interface Props {
  readonly model: Model;
  /** The variables on the axes. */
  readonly axes: readonly number[];
}

/** The probe in numbers, to read and to type. A variable that is left out keeps its value. */
export function ProbeField({ model, axes }: Props) {
  const start = useStart();
  const x = useSubject() ?? start ?? model.start;
  const hasProbe = useWorkbench(({ document }) => document.probe !== undefined);
  const [draft, setDraft] = useState<{ text: string; fault?: string }>();
  const { variables } = model;
  const onAxes = axes.filter((j) => j < variables.length);
  const written = variables.length <= MOST_WRITTEN ? [...variables.keys()] : onAxes;
  const text = written.map((j) => `${variables[j]} = ${formatNumber(Math.abs(x[j]) < 1e-9 ? 0 : x[j])}`).join(', ');

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!draft) return;
    try {
      const given =
        draft.text.trim() &&
        typedPoint(
          draft.text,
          onAxes.map((j) => variables[j]),
          variables,
        );
      // A number that was only rounded for show keeps its digits.
      const changed = Object.entries(given).filter(
        ([name, value]) => value !== Number(formatNumber(x[variables.indexOf(name)])),
      );
      edit({ probe: given ? { ...namedIn(model, x), ...Object.fromEntries(changed) } : undefined });
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...draft, fault: faultOf(error).message });
    }
  }

  return (
    <form className="plane-field" onSubmit={submit}>
      <label>
        <span className="plane-dot" aria-hidden />
        <input
          aria-label="Probe"
          aria-invalid={draft?.fault !== undefined}
          title="Type a point and press Enter"
          value={draft?.text ?? text}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          onChange={(event) => setDraft({ text: event.target.value })}
          onKeyDown={(event) => event.key === 'Escape' && setDraft(undefined)}
          onBlur={submit}
        />
      </label>
      <Button
        look="quiet"
        icon={X}
        label="Remove the probe"
        disabled={!hasProbe}
        onClick={() => edit({ probe: undefined })}
      />
      {draft?.fault && (
        <p className="fault" role="alert">
          {draft.fault}
        </p>
      )}
    </form>
  );
}
