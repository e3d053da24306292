import { Key } from '../plot/Key.tsx';
import { useStart } from '../plot/points.ts';
import { useWorkbench } from '../store/store.ts';
import { annotate } from './annotations.ts';
import { AxisTools } from './AxisTools.tsx';
import { usePlane } from './context.ts';
import { Legend, Notes } from './Legend.tsx';
import { PlaneFigure } from './PlaneFigure.tsx';
import { Probe } from './probe/Probe.tsx';
import { ProbeField } from './probe/ProbeField.tsx';
import { Start } from './probe/Start.tsx';
import { useHeld } from './probe/use-placing.ts';
import { useProbe } from './probe/use-probe.ts';
import { PenaltySlider } from './run/PenaltySlider.tsx';
import { RunMarks } from './run/RunMarks.tsx';
import { StationaryMarks, StationaryMenu } from './Stationary.tsx';

export function PlaneTab() {
  return (
    <PlaneFigure withCensus tools={<Tools />} caption={<Caption />}>
      <RunMarks />
      <Points />
    </PlaneFigure>
  );
}

function Tools() {
  const { model, scene, census } = usePlane();
  return (
    <>
      <ProbeField model={model} axes={scene.axes} />
      <AxisTools />
      {scene.kind !== 'graph' && <PenaltySlider />}
      {census && <StationaryMenu census={census} model={model} />}
    </>
  );
}

function Points() {
  const plane = usePlane();
  const { placeOf, scene, model } = plane;
  // In a slice the stationary points lie off the plane that is shown.
  const census = scene.kind === 'slice' ? undefined : plane.census;
  const probe = useProbe();
  const [start, heldStart] = [useStart(), useHeld((state) => state.start)];
  const names = annotate(plane, probe, heldStart?.at ?? placeOf(start ?? model.start), census);
  const isolated = census && !census.stale ? census.sets.filter(({ shape }) => !shape || shape.kind === 'point') : [];
  return (
    <>
      {census && <StationaryMarks census={census} badges={names.badges} />}
      <Start label={names.start} />
      <Probe probe={probe} labels={names.arrows} marks={isolated.map(({ x }) => ({ x, at: placeOf(x) }))} />
    </>
  );
}

function Caption() {
  const hasRun = useWorkbench(({ run }) => run?.steps.some(({ x }) => x) ?? true);
  const hasBoxes = useWorkbench(({ run }) => run?.steps.some(({ trustRegion }) => trustRegion));
  const { model, scene } = usePlane();
  return (
    <>
      <Legend>
        {hasRun && (
          <Key text="iterates">
            <g className="plane-path">
              <path className="line" d="M-8 0H8" />
              <path className="dots" d="M0 0h0" />
            </g>
          </Key>
        )}
        {hasBoxes && (
          <Key text="trust box">
            <path className="plane-trust" d="M-5-5H5V5H-5Z" />
          </Key>
        )}
        <Key text="linearised cone">
          <path className="plane-cone curve" d="M-8 0H8" />
        </Key>
        {model.objective !== undefined && scene.kind !== 'graph' && scene.faithful && (
          <Key text={`where ${model.objective} ${model.description.sense === 'max' ? 'rises' : 'falls'}`}>
            <path className="plane-downhill" d="M-8 4A8 8 0 0 1 8 4Z" />
          </Key>
        )}
      </Legend>
      <Notes />
    </>
  );
}
