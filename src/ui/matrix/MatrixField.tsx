import { useMemo, useState, type ClipboardEvent, type KeyboardEvent, type MouseEvent } from 'react';
import { clamp } from '../../numerics/vector.ts';
import { endGesture } from '../store/document.ts';
import type { Grid } from './draft.ts';
import { HeatMap, heatOf, LARGEST_PRINTED, largestIn } from './HeatMap.tsx';

interface Props {
  readonly name: string;
  /** A vector has one column. */
  readonly rows: Grid;
  readonly isVector?: boolean;
  onEntry(i: number, j: number, value: number): void;
  /** Text with more than one number was pasted. */
  onTable(text: string): void;
}

export function MatrixField({ name, rows, isVector = false, onEntry, onTable }: Props) {
  const largest = useMemo(() => largestIn(rows), [rows]);
  const [chosen, choose] = useState([0, 0]);
  const [height, width] = [rows.length, rows[0].length];
  const labelOf = (i: number, j: number) => `${name}[${isVector ? i + 1 : [i + 1, j + 1]}]`;
  const entry = (i: number, j: number) => (
    <Entry
      key={`${i},${j}`}
      label={labelOf(i, j)}
      value={rows[i][j]}
      heat={heatOf(rows[i][j], largest)}
      onChange={(value) => onEntry(i, j, value)}
    />
  );

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/\d[\s,;]+[-+−.[\d]/.test(text)) return;
    event.preventDefault();
    onTable(text);
  }

  function changeRow(event: KeyboardEvent<HTMLElement>): void {
    const down = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
    if (!down || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const cells = [...event.currentTarget.querySelectorAll('input')];
    cells[cells.findIndex((cell) => cell === event.target) + down * width]?.focus();
  }

  function pick({ clientX, clientY, currentTarget }: MouseEvent): void {
    const box = currentTarget.getBoundingClientRect();
    choose([
      Math.floor(((clientY - box.top) / box.height) * height),
      Math.floor(((clientX - box.left) / box.width) * width),
    ]);
  }

  const [i, j] = [clamp(chosen[0], 0, height - 1), clamp(chosen[1], 0, width - 1)];
  const index = (label: string, k: number, most: number) => (
    <input
      type="number"
      aria-label={`${label} of ${name}`}
      title={label}
      min={1}
      max={most}
      value={[i, j][k] + 1}
      onChange={({ target }) => choose([i, j].with(k, Math.round(Number(target.value)) - 1))}
    />
  );
  return (
    <div className="matrix-field" role="group" aria-label={name} onPaste={paste}>
      <span className="matrix-name">{name}</span>
      {height <= LARGEST_PRINTED ? (
        <div
          className="matrix-grid"
          style={{ gridTemplateColumns: `repeat(${width}, minmax(0, 3.3rem))` }}
          onKeyDown={changeRow}
        >
          {rows.flatMap((row, r) => row.map((_, c) => entry(r, c)))}
        </div>
      ) : (
        <div className="matrix-large" data-vector={isVector || undefined}>
          <HeatMap
            rows={rows}
            largest={largest}
            onClick={pick}
            aria-label={`${name} as a heat map: blue is positive and red negative, up to ${largest} in size.`}
          />
          <div className="matrix-picker">
            {index('Row', 0, height)}
            {!isVector && index('Column', 1, width)}={entry(i, j)}
          </div>
        </div>
      )}
    </div>
  );
}

const numberIn = (text: string): number =>
  /\d/.test(text) ? Number(text.trim().replace('−', '-').replace(',', '.')) : NaN;

/** What is typed stays on show while it has the focus, so that "-" and "1." can be passed through. */
function Entry({
  label,
  value,
  heat,
  onChange,
}: {
  readonly label: string;
  readonly value: number;
  readonly heat: string;
  onChange(value: number): void;
}) {
  const [typed, setTyped] = useState<string>();
  const isWrong = typed !== undefined && !Number.isFinite(numberIn(typed));
  return (
    <input
      className="matrix-entry"
      style={{ background: heat }}
      aria-label={label}
      aria-invalid={isWrong}
      title={isWrong ? `${label} must be a number, such as −0.5.` : `${label} = ${value}`}
      autoComplete="off"
      value={typed ?? String(value).replace('-', '−')}
      onFocus={({ target }) => target.select()}
      onChange={({ target }) => {
        setTyped(target.value);
        if (Number.isFinite(numberIn(target.value))) onChange(numberIn(target.value));
      }}
      onBlur={() => {
        setTyped(undefined);
        endGesture();
      }}
    />
  );
}
