import { useMemo, useState } from 'react';
import { numberText } from '../../analysis/plane/text.ts';
import { currentStepOf, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { ProgressChart } from './ProgressChart.tsx';
import { boundsInTime, panelsOf, phasesOf } from './series.ts';
import { useCalm } from './use-calm.ts';

export default function ProgressTab() {
  const steps = useCalm(useWorkbench(stepsOf));
  const objective = useWorkbench(({ model }) => model?.objective);
  const marked = useWorkbench((state) => (state.cursor === undefined ? undefined : currentStepOf(state)?.index));
  const [wantsTime, setWantsTime] = useState(false);
  const timed = useMemo(() => boundsInTime(steps), [steps]);
  const inTime = wantsTime && timed.length > 0;
  const panels = useMemo(() => (inTime ? timed : panelsOf(steps, objective)), [inTime, timed, steps, objective]);
  const mark =
    inTime && marked !== undefined ? steps.findLast(({ index, bounds }) => bounds && index <= marked)?.seconds : marked;
  const phases = useMemo(() => phasesOf(inTime ? [] : steps), [inTime, steps]);
  if (panels.length === 0) return <p className="plot-empty muted">The run's progress appears here.</p>;

  const description = panels
    .flatMap(({ series }) => series)
    .map(({ name, values }) => `${name} goes from ${numberText(values[0])} to ${numberText(values[values.length - 1])}`)
    .join('; ');
  return (
    <>
      {timed.length > 0 && (
        <div className="plot-tools">
          <label>
            <input type="checkbox" checked={inTime} onChange={(event) => setWantsTime(event.target.checked)} />
            Bounds against time
          </label>
        </div>
      )}
      <ProgressChart {...{ panels, phases, mark }} description={`Over the run, ${description}.`} />
    </>
  );
}
