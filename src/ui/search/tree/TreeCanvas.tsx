import { Focus, House, Minus, Plus } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { Button } from '../../components/Button.tsx';
import { useGestures, useTaps, type Move } from '../../plot/use-gestures.ts';
import { useSize } from '../../plot/use-size.ts';
import { pictureIsDrawn } from '../../store/opening.ts';
import { usePalette } from '../../theme/palette.ts';
import '../search.css';
import { closeUp, frameOf, moved, nearestTo, pixelsOf, showing, type Camera } from './camera.ts';
import { NONE } from './forest.ts';
import { neighbourOf, type Direction } from './layout.ts';
import { paint, type Picture } from './paint.ts';

interface Props extends Omit<Picture, 'frame'> {
  readonly description: string;
  /** More buttons, beside those that zoom. */
  readonly children?: ReactNode;
  /** A node is pressed by a click or by Enter, and only reached by an arrow key. */
  onSelect(node: number, pressed: boolean): void;
}

const ARROWS: Partial<Record<string, Direction>> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

/** A tree to pan, zoom and pick from. It knows nothing of the run. */
export function TreeCanvas({ forest, layout, standing, selected, description, children, onSelect }: Props) {
  const palette = usePalette();
  const { scale } = palette;
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(stage);
  useEffect(pictureIsDrawn, []);
  const [camera, setCamera] = useState<Camera>();
  const frame = useMemo(() => size && frameOf(layout, size, scale, camera), [layout, size, scale, camera]);

  const [followed, setFollowed] = useState(selected);
  if (followed !== selected) {
    setFollowed(selected);
    if (camera && frame && selected !== NONE) setCamera(showing(layout, frame, selected));
  }

  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen || !frame) return;
    const [width, height] = [frame.width, frame.height].map((length) => Math.round(length * devicePixelRatio));
    if (pen.canvas.width !== width || pen.canvas.height !== height) Object.assign(pen.canvas, { width, height });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const style = getComputedStyle(pen.canvas);
    paint(pen, { forest, layout, standing, frame, selected }, (name) => style.getPropertyValue(name));
  }, [forest, layout, standing, frame, selected, palette]);

  const move: Move = (from, to, factor) =>
    size && setCamera((old) => moved(layout, frameOf(layout, size, scale, old), from, to, factor));
  // A wide tree takes many doublings, so the wheel counts double.
  const gestures = useGestures(stage, (from, to, factor) => move(from, to, from === to ? factor ** 2 : factor));
  useTaps(stage, ({ pixels, finger }) => {
    const node = frame ? nearestTo(layout, frame, pixels, (finger ? 32 : 22) * scale) : NONE;
    if (node !== NONE) onSelect(node, true);
  });

  function zoom(factor: number): void {
    if (!frame) return;
    const middle: Point = [frame.width / 2, frame.height / 2];
    const at = selected === NONE ? middle : pixelsOf(layout, frame, selected);
    const about = at[0] >= 0 && at[0] <= frame.width && at[1] >= 0 && at[1] <= frame.height ? at : middle;
    move(about, about, factor);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [{ key }, direction] = [event, ARROWS[event.key]];
    if (direction) {
      const node = selected === NONE ? layout.order[0] : neighbourOf(forest, layout, selected, direction);
      if (node !== NONE) onSelect(node, false);
    } else if (key === 'Enter' && selected !== NONE) onSelect(selected, true);
    else if (key === 'Home') onSelect(layout.order[0], false);
    else if (key === '+' || key === '=' || key === '-') zoom(key === '-' ? 2 : 1 / 2);
    else if (key === '0') setCamera(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="tree-figure">
      <div
        ref={setStage}
        className="tree-stage"
        data-zoomed={camera && ''}
        role="application"
        aria-label="Tree. Arrow keys move between nodes, plus and minus zoom, and 0 shows all."
        tabIndex={0}
        onKeyDown={onKeyDown}
        {...gestures}
      >
        <canvas ref={canvas} style={size} role="img" aria-label={description} data-figure />
      </div>
      <div className="tree-zoom">
        {children}
        <Button look="quiet" icon={Plus} label="Zoom into the tree" onClick={() => zoom(1 / 2)} />
        <Button look="quiet" icon={Minus} label="Zoom out of the tree" onClick={() => zoom(2)} />
        <Button
          look="quiet"
          icon={Focus}
          label="Zoom to the node"
          disabled={selected === NONE}
          onClick={() => frame && setCamera(closeUp(layout, frame, selected))}
        />
        <Button look="quiet" icon={House} label="Show the whole tree" onClick={() => setCamera(undefined)} />
      </div>
    </div>
  );
}
