import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type KeyboardEvent } from 'react';
import type { TracedStep } from '../../methods/trace.ts';
import { positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useLink } from '../store/linking.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import { formatCount, formatSigned, shownSentence } from './wording.ts';

/** In pixels, at the usual size of type. */
const ROW_HEIGHT = 24;
/** A model with more variables than this shows none of them. */
const SHOWN_VARIABLES = 3;
const KEYS: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

export function StepTable() {
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  const total = useWorkbench(({ run }) => run?.total ?? 0);
  const variables = useWorkbench(({ model }) => model?.variables) ?? [];
  const shown = variables.length <= SHOWN_VARIABLES ? variables : [];
  const height = Math.round(ROW_HEIGHT * usePalette().scale);
  const frame = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoised
  const rows = useVirtualizer({
    count: steps.length,
    getScrollElement: () => frame.current,
    estimateSize: () => height,
    paddingStart: height,
    scrollPaddingStart: height,
    overscan: 6,
  });
  useEffect(() => rows.measure(), [rows, height]);
  useEffect(() => {
    if (position >= 0) rows.scrollToIndex(position);
  }, [rows, position]);

  function onKey(event: KeyboardEvent): void {
    const move = KEYS[event.key];
    if (move === undefined) return;
    event.preventDefault();
    seek(position + move);
  }

  return (
    <div ref={frame} className="step-table" role="group" aria-label="Table of steps" tabIndex={0} onKeyDown={onKey}>
      <div
        role="table"
        aria-label="Steps"
        aria-rowcount={steps.length + 1}
        style={{ height: rows.getTotalSize(), lineHeight: `${height}px` }}
      >
        <div role="row" aria-rowindex={1} className="step-head">
          {['step', ...shown, 'objective', 'violation'].map((name, k) => (
            <span key={k} role="columnheader">
              {name}
            </span>
          ))}
          <span role="columnheader">
            what happened
            {steps.length < total && ` (${formatCount(steps.length)} of ${formatCount(total)} steps are kept)`}
          </span>
        </div>
        {rows.getVirtualItems().map(({ index, start }) => (
          <Row
            key={index}
            step={steps[index]}
            position={index}
            top={start}
            columns={shown.length}
            current={index === position}
          />
        ))}
      </div>
    </div>
  );
}

interface RowProps {
  readonly step: TracedStep;
  readonly position: number;
  readonly top: number;
  readonly columns: number;
  readonly current: boolean;
}

function Row({ step, position, top, columns, current }: RowProps) {
  const sentence = shownSentence(
    step,
    useWorkbench(({ verdictHidden }) => verdictHidden),
  );
  const link = useLink({ kind: 'step', name: step.index });
  const cell = (value: number | undefined, digits: number) => (value === undefined ? '' : formatSigned(value, digits));
  const point = Array.from({ length: columns }, (_, j) => cell(step.x?.[j], 5));
  return (
    <div
      role="row"
      aria-rowindex={position + 2}
      aria-current={current}
      style={{ top }}
      onClick={() => seek(position)}
      {...link}
    >
      {[formatCount(step.index), ...point, cell(step.objective, 7), cell(step.violation, 2)].map((text, k) => (
        <span key={k} role="cell">
          {text}
        </span>
      ))}
      <span role="cell" title={sentence}>
        {sentence}
      </span>
    </div>
  );
}
