import { useMemo } from 'react';
import { contains, distance, type Point, type Vertex } from '../../../analysis/plane/geometry.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { useStart, useSubject, vectorIn } from '../../plot/points.ts';
import { useJob } from '../../plot/use-job.ts';
import { edit } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePlane } from '../context.ts';
import { planeQueries } from '../queries.ts';
import { Layer } from '../Stage.tsx';
import { useTap } from '../use-pan-zoom.ts';
import { FirstOrder } from './FirstOrder.tsx';
import { Handle, keptInside } from './Handle.tsx';
import './probe.css';
import { useHeld, usePlacing } from './use-placing.ts';

/** In pixels: arrows that were worked out this near to a moving probe are still drawn at it. */
const LAG = 40;

/** The point that the verdict is about. Until it is moved it rests on the run's last point. */
export function Probe({ marks }: { readonly marks: readonly Vertex[] }) {
  const plane = usePlane();
  const { model, view, viewport, placeOf } = plane;
  const subject = useSubject();
  const start = useStart();
  const x = subject ?? start ?? model.start;
  const placing = usePlacing('probe', marks);
  useTap(plane, (at, tap) => {
    placing.moveTo(plane, at, x, tap);
    placing.release();
  });
  const held = useHeld((state) => state.probe);
  const isAside =
    useWorkbench(({ cursor, document }) => cursor !== undefined && !document.probe) || (!subject && !held);
  const job = useMemo(
    () => (signal: AbortSignal) => planeQueries.neighbourhood({ files: model.files, signal }, x, view),
    [model, x, view],
  );
  const { value: local } = useJob(isAside ? undefined : job);

  const at = held?.at ?? placeOf(x);
  const pixels = viewport.pixels(at);
  const isHere = (point: Vector) =>
    distance(viewport.pixels(placeOf(point)), pixels) <
    (held && held.on !== 'piece' && held.on !== 'nothing' ? 1 : LAG);
  const descent = useDescent(isHere);
  const isInView = contains(viewport.frame, at);
  const [cx, cy] = keptInside(viewport, pixels);
  return (
    <>
      <Layer viewport={viewport}>
        {local && isInView && !isAside && isHere(local.x) && <FirstOrder at={pixels} local={local} descent={descent} />}
        <g className={`plane-probe ${isInView && !isAside ? '' : 'away'} ${held ? 'held' : ''}`}>
          <circle className="aura" cx={cx} cy={cy} r={(held ? 15 : 12) * viewport.scale} />
          <circle className="core" cx={cx} cy={cy} r={5.5 * viewport.scale} />
        </g>
      </Layer>
      <Handle name="Probe" x={x} at={at} placing={placing} onClear={() => edit({ probe: undefined })} />
    </>
  );
}

/** The verdict's own direction, so that the arrow and the sentence agree. */
function useDescent(isHere: (x: Vector) => boolean): Point | undefined {
  const { model, scene } = usePlane();
  const check = useWorkbench(({ judgement, verdictHidden }) => (verdictHidden ? undefined : judgement?.check));
  const descent = check?.verdict.descent;
  if (!check || !descent || !isHere(vectorIn(model, check.x))) return undefined;
  const part = (j: number) =>
    Object.hasOwn(descent.direction, scene.names[j]) ? descent.direction[scene.names[j]] : 0;
  const rise = model.description.sense === 'max' ? -descent.slope : descent.slope;
  const direction: Point = [part(scene.axes[0]), scene.kind === 'graph' ? rise : part(scene.axes[1])];
  return direction.some((value) => Math.abs(value) > 1e-9) ? direction : undefined;
}
