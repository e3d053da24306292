import { useMemo, useState } from 'react';
import { plus } from '../../analysis/plane/geometry.ts';
import type { Attempt } from '../../methods/steps.ts';
import { plural } from '../../numerics/format.ts';
import { AxisTools } from '../plane/AxisTools.tsx';
import { usePlane } from '../plane/context.ts';
import { Notes } from '../plane/Legend.tsx';
import { Label } from '../plane/marks.tsx';
import { PlaneFigure } from '../plane/PlaneFigure.tsx';
import { Start } from '../plane/probe/Start.tsx';
import { Layer } from '../plane/Stage.tsx';
import { pathThrough } from '../plane/viewport.ts';
import { hasPlane } from '../plot/limits.ts';
import { positionOf, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { colourOf, endsOf, type End } from './ends.ts';
import { EndTable } from './EndTable.tsx';
import './multistart.css';

/** Beyond this many variables two of them say little, and the table gets all the room. */
const MOST_FOR_PLANE = 30;
const NUMBERED = 12;

/** Where each start has ended, up to the timeline's position. */
export default function StartsTab() {
  const model = useWorkbench((state) => state.model);
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  // The steps of a very long run are thinned, and its result is not.
  const listed = useWorkbench(({ run, cursor }) => (cursor === undefined ? run?.result?.endPoints : undefined));
  const [lit, setLit] = useState<number>();
  const taken = useMemo(() => steps.slice(0, position + 1), [steps, position]);
  const attempts = useMemo(() => taken.flatMap(({ attempt }) => attempt ?? []), [taken]);
  const ends = useMemo(() => (model ? endsOf(model, attempts, listed) : []), [model, attempts, listed]);
  if (!model) return null;
  if (hidden) return <p className="plot-empty muted">The end points would give the answer away.</p>;

  const { done = 0, starts = 1 } = taken.findLast(({ values }) => values?.starts)?.values ?? {};
  const progress = (
    <span className="starts-progress">
      <progress value={done} max={starts} aria-label="Starts that have ended" />
      {done} of {plural(Number(starts), 'start')}, {plural(ends.length, 'end point')}
    </span>
  );
  const tools = (
    <>
      {progress}
      <AxisTools />
    </>
  );
  const note = 'A line joins each start to its end: it is not the path taken. Better points may lie elsewhere.';
  return (
    <>
      {hasPlane(model) && model.variables.length <= MOST_FOR_PLANE ? (
        <PlaneFigure through="start" tools={tools} caption={<Notes more={[note]} />}>
          <Start tappable />
          <Marks attempts={attempts} ends={ends} lit={lit} />
        </PlaneFigure>
      ) : (
        <div className="plot-tools">{progress}</div>
      )}
      <EndTable model={model} ends={ends} onPoint={setLit} />
    </>
  );
}

function Marks({ attempts, ends, lit }: { attempts: readonly Attempt[]; ends: readonly End[]; lit?: number }) {
  const { viewport, placeOf } = usePlane();
  const { scale } = viewport;
  const look = (place?: number) => ({
    style: { color: colourOf(place) },
    opacity: lit === undefined || lit === place ? 1 : 0.15,
  });
  return (
    <Layer viewport={viewport}>
      {attempts.map(({ from, end }, k) => {
        const [cx, cy] = viewport.pixels(placeOf(from));
        return (
          <g key={k} className="starts-attempt" {...look(end?.place)}>
            {end && <path d={pathThrough([[cx, cy], viewport.pixels(placeOf(end.x))])} />}
            <circle cx={cx} cy={cy} r={3 * scale} />
          </g>
        );
      })}
      {ends.toReversed().map(({ x, place }, k) => {
        const at = viewport.pixels(placeOf(x));
        return (
          <g key={place} className="plane-basin" {...look(place)}>
            <circle cx={at[0]} cy={at[1]} r={7 * scale} />
            {(ends.length - k <= NUMBERED || lit === place) && <Label at={plus(at, [15, -15], scale)}>{place}</Label>}
          </g>
        );
      })}
    </Layer>
  );
}
