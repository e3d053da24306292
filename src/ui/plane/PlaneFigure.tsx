import { House, Minus, Plus } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { padded, placeOf, spansOf, type Box, type Point } from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import type { Vector } from '../../numerics/vector.ts';
import { Button } from '../components/Button.tsx';
import { useSize, useTallest } from '../plot/use-size.ts';
import { setView } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import { Backdrop } from './Backdrop.tsx';
import { PlaneContext } from './context.ts';
import { describeScene } from './description.ts';
import { labelScene } from './scene-labels.ts';
import { SceneMarks } from './SceneMarks.tsx';
import { Axes, Layer } from './Stage.tsx';
import { useAnchor } from './use-anchor.ts';
import { useCensus } from './use-census.ts';
import { usePanZoom } from './use-pan-zoom.ts';
import { isUsable, ownFrame, resetFrame, useScene } from './use-scene.ts';
import { Viewport } from './viewport.ts';

interface Props {
  /** Whether to look for the stationary points. */
  readonly withCensus?: boolean;
  /** What gives the hidden variables their values in contours and slices. By default the verdict's point. */
  readonly through?: 'start';
  /** Keeps the caption at one height from the first, whatever is put in it. */
  readonly steadyCaption?: boolean;
  /** Each of these may call `usePlane`: the controls above, the caption below, and further layers. */
  readonly tools?: ReactNode;
  readonly caption?: ReactNode;
  readonly children?: ReactNode;
}

const UNIT: Box = [
  [0, 1],
  [0, 1],
];

/** The model's plane: contours, constraints and pieces, to be panned, zoomed and drawn upon. */
export function PlaneFigure({ withCensus, through, steadyCaption, tools, caption, children }: Props) {
  const palette = usePalette();
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const [foot, setFoot] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  const footHeight = useTallest(
    foot,
    useWorkbench(({ id }) => id),
  );
  const model = useWorkbench((state) => state.model);
  const saved = useWorkbench(({ document, model }) => model && ownFrame(document.view ?? {}, model));
  const [moving, setMoving] = useState<Box>();
  /** During a gesture, the last frame that went past what had been drawn. */
  const [reached, setReached] = useState<Box>();
  const own = moving ?? saved;

  const [width, height] = size ? spansOf(new Viewport(UNIT, size, palette.scale).area) : [];
  const aspect = width && height && Math.round((200 * width) / height) / 200;
  const { value: shown, fault, pending } = useScene(aspect, reached ?? saved, useAnchor(through));
  const scene = shown?.scene;
  const frame = own ?? scene?.frame;
  const viewport = useMemo(
    () => frame && size && new Viewport(frame, size, palette.scale),
    [frame, size, palette.scale],
  );
  const description = useMemo(() => (shown ? describeScene(shown.scene, shown.model) : ''), [shown]);
  const labels = useMemo(
    () => (scene && size ? labelScene(scene, new Viewport(scene.frame, size, palette.scale)) : []),
    [scene, size, palette.scale],
  );
  const view = useMemo(() => scene && { axes: scene.axes, frame: scene.frame, slice: scene.kind === 'slice' }, [scene]);
  // Points of another model have no place in the last one's plane.
  const isCurrent = `${shown?.model.variables}` === `${model?.variables}`;
  const census = useCensus(withCensus && isCurrent ? model : undefined, scene?.axes);
  const plane = useMemo(
    () =>
      shown &&
      viewport &&
      view && {
        ...shown,
        viewport,
        view,
        labels,
        census,
        stage,
        caption: foot,
        placeOf: (x: Vector) => placeIn(shown.scene, x),
      },
    [shown, viewport, view, labels, census, stage, foot],
  );

  function setFrame(next: Box, done: boolean): void {
    if (!isUsable(next)) return;
    setMoving(done ? undefined : next);
    if (done) setReached(undefined);
    else if (scene && !isCovered(next, reached ?? scene.frame)) setReached(next);
    const axes = scene && scene.kind !== 'graph' ? scene.axes.map((j) => scene.names[j]) : model?.variables;
    if (done) setView({ axes: axes && [...axes], range: next.map(([from, to]) => [from, to]) });
  }
  const gestures = usePanZoom(stage, viewport, setFrame);
  const zoom = (share: number) => frame && setFrame(padded(frame, share), true);

  return (
    <PlaneContext value={plane}>
      <div className="plot-tools plane-tools">{plane && isCurrent && tools}</div>
      <div
        ref={setStage}
        className="plane-stage"
        aria-busy={pending}
        data-frame={frame && JSON.stringify(frame)}
        {...gestures}
      >
        {fault && <p className="plot-empty fault">The plane could not be drawn. {fault.message}</p>}
        {!fault && !plane && <p className="plot-empty plane-waiting muted">Finding the pieces…</p>}
        {plane && (
          <>
            <Layer viewport={plane.viewport}>
              <Backdrop scene={plane.scene} viewport={plane.viewport} />
            </Layer>
            <Axes
              viewport={plane.viewport}
              titles={plane.scene.axes.map((j) => plane.scene.names[j])}
              description={description}
            />
            <Layer viewport={plane.viewport}>
              <SceneMarks />
            </Layer>
            {isCurrent && children}
            <div className="plane-zoom">
              <Button look="quiet" icon={Plus} label="Zoom in" onClick={() => zoom(-1 / 4)} />
              <Button look="quiet" icon={Minus} label="Zoom out" onClick={() => zoom(1 / 2)} />
              <Button look="quiet" icon={House} label="Frame the model" onClick={resetFrame} />
            </div>
          </>
        )}
      </div>
      <div
        style={{ minHeight: footHeight }}
        ref={setFoot}
        className={`plot-caption plane-caption ${steadyCaption ? 'steady' : ''}`}
        tabIndex={0}
        role="group"
        aria-label="Legend"
      >
        {plane && isCurrent && caption}
      </div>
    </PlaneContext>
  );
}

/** Whether the scene of one frame will do for another: it reaches a little past its own. */
function isCovered(frame: Box, drawn: Box): boolean {
  const reach = padded(drawn, 0.15);
  return frame.every(
    ([from, to], k) => reach[k][0] <= from && to <= reach[k][1] && 2 * (to - from) > spansOf(drawn)[k],
  );
}

/** A model of one variable is drawn as its objective's graph. */
function placeIn({ axes, graph }: Scene, x: Vector): Point {
  if (!graph) return placeOf(x, axes);
  const k = Math.max(
    1,
    graph.findIndex(([u]) => u >= x[0]),
  );
  const [a, b] = x[0] > graph[graph.length - 1][0] ? graph.slice(-2) : graph.slice(k - 1);
  return [x[0], a[1] + ((b[1] - a[1]) * (x[0] - a[0])) / (b[0] - a[0])];
}
