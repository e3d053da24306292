import { contains, minus, plus, type Point } from '../../../analysis/plane/geometry.ts';
import { useStart } from '../../plot/points.ts';
import { edit } from '../../store/document.ts';
import { usePlane } from '../context.ts';
import { Label } from '../marks.tsx';
import { Layer } from '../Stage.tsx';
import { useTap } from '../use-pan-zoom.ts';
import { Handle, keptInside } from './Handle.tsx';
import { useHeld, usePlacing } from './use-placing.ts';

interface Props {
  /** Whether a tap on the plane moves it. */
  readonly tappable?: boolean;
  /** Where its name goes, in pixels. */
  readonly label?: Point;
}

/** The method's start. Its name is a handle too, for when the probe lies on top of it. */
export function Start({ tappable = false, label }: Props) {
  const plane = usePlane();
  const { viewport, placeOf } = plane;
  const x = useStart();
  const held = useHeld((state) => state.start);
  const placing = usePlacing('start');
  useTap(plane, (at, tap) => {
    if (!tappable || !x) return;
    placing.moveTo(plane, at, x, tap);
    placing.release();
  });
  if (!x) return null;
  const { scale, area } = viewport;
  const at = held?.at ?? placeOf(x);
  const [left, top] = keptInside(viewport, viewport.pixels(at));
  const isInView = contains(viewport.frame, at);
  const offset: Point = label
    ? minus(label, [left, top])
    : [(left > area[0][1] - 90 * scale ? -22 : 22) * scale, (top > area[1][1] - 30 * scale ? -17 : 17) * scale];
  const half = 5.5 * scale;
  return (
    <>
      <Layer viewport={viewport}>
        <rect
          className={`plane-start ${isInView ? '' : 'away'}`}
          x={left - half}
          y={top - half}
          width={2 * half}
          height={2 * half}
        />
        <Label at={plus([left, top], offset)}>start</Label>
      </Layer>
      <Handle name="Start" x={x} at={at} offset={offset} placing={placing} onClear={() => edit({ start: undefined })} />
    </>
  );
}
