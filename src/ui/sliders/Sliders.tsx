import { useId, useState } from 'react';
import { withValues } from '../../analysis/plane/parameters.ts';
import type { ScalarParameter } from '../../formats/ampl/sliders.ts';
import type { SourceFile } from '../../formats/source.ts';
import { formatNumber } from '../../numerics/format.ts';
import { endGesture, setText } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import './sliders.css';
import { useParameters } from './use-parameters.ts';
import { useRange } from './use-range.ts';

const MOST_SLIDERS = 24;

export function Sliders() {
  const { parameters, files } = useParameters();
  const id = useWorkbench((state) => state.id);
  if (!files || parameters.length === 0) return null;
  return (
    <div className="sliders" role="group" aria-label="Parameters">
      {parameters.slice(0, MOST_SLIDERS).map((parameter) => (
        <Slider key={`${id} ${parameter.name}`} parameter={parameter} files={files} />
      ))}
    </div>
  );
}

interface Props {
  readonly parameter: ScalarParameter;
  readonly files: readonly SourceFile[];
}

/** The last move: the text it began from, and what it made of it. Offsets in newer text take a moment to come. */
interface Move extends Props {
  readonly value: number;
  readonly written: readonly SourceFile[];
}

function Slider({ parameter, files }: Props) {
  const id = useId();
  const { from, to, step } = useRange(parameter);
  const [move, setMove] = useState<Move>();
  const current = useWorkbench(({ document }) => document.files);
  const isOwnText = move?.written === current;
  const isStuck = useWorkbench(({ fault }) => fault !== undefined) && !isOwnText;

  function set(value: number): void {
    const base = isOwnText ? move : { parameter, files };
    if (!isOwnText && files !== current) return;
    const rewritten = withValues(base.files, [[base.parameter, value]]);
    const k = rewritten.findIndex(({ name }) => name === base.parameter.file);
    setText(k, rewritten[k].text, 'slider');
    setMove({ ...base, value, written: useWorkbench.getState().document.files });
  }

  const value = isOwnText ? move.value : parameter.value;
  return (
    <>
      <label htmlFor={id}>{parameter.name}</label>
      <span className="muted">{formatNumber(from)}</span>
      <input
        id={id}
        type="range"
        min={from}
        max={to}
        step={step}
        value={value}
        aria-valuetext={formatNumber(value)}
        disabled={isStuck || !(from < to)}
        onChange={(event) => set(event.currentTarget.valueAsNumber)}
        onPointerDown={endGesture}
        onPointerUp={endGesture}
        onKeyUp={endGesture}
        onBlur={endGesture}
      />
      <span className="muted">{formatNumber(to)}</span>
      <span className="sliders-value">{formatNumber(value)}</span>
    </>
  );
}
