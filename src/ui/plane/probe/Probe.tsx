import type { Point, Vertex } from '../../../analysis/plane/geometry.ts';
import { edit } from '../../store/document.ts';
import { usePlane } from '../context.ts';
import { Layer } from '../Stage.tsx';
import { useTap } from '../use-pan-zoom.ts';
import { FirstOrder } from './FirstOrder.tsx';
import { Handle, keptInside } from './Handle.tsx';
import './probe.css';
import { usePlacing } from './use-placing.ts';
import type { ProbeState } from './use-probe.ts';

interface Props {
  readonly probe: ProbeState;
  /** Where each arrow's name goes. */
  readonly labels: readonly (Point | undefined)[];
  /** Points that attract it, and that it takes whole. */
  readonly marks: readonly Vertex[];
}

export function Probe({ probe, labels, marks }: Props) {
  const plane = usePlane();
  const { viewport } = plane;
  const { x, at, isHeld, isAside } = probe;
  const placing = usePlacing('probe', marks);
  useTap(plane, (place, tap) => {
    placing.moveTo(plane, place, x, tap);
    placing.release();
  });
  const [cx, cy] = keptInside(viewport, viewport.pixels(at));
  return (
    <>
      <Layer viewport={viewport}>
        <FirstOrder probe={probe} labels={labels} />
        <g className={`plane-probe ${isAside ? 'away' : ''}`}>
          <circle className="aura" cx={cx} cy={cy} r={(isHeld ? 15 : 12) * viewport.scale} />
          <circle className="core" cx={cx} cy={cy} r={5.5 * viewport.scale} />
        </g>
      </Layer>
      <Handle name="Probe" x={x} at={at} placing={placing} onClear={() => edit({ probe: undefined })} />
    </>
  );
}
