import { memo } from 'react';
import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import { distance, edgesOfShape, linesOf, outlineOf, toUnit } from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import { pieceColour } from './marks.tsx';
import type { Viewport } from './viewport.ts';

/** The still part of the plane: what is excluded, the contours, the constraints and the pieces. */
export const Backdrop = memo(function Backdrop({ scene, viewport }: { scene: Scene; viewport: Viewport }) {
  const pieces = fromBackToFront(scene);
  const regions = pieces.filter(({ shape }) => shape.kind === 'region');
  const borders = (ofSides: boolean) =>
    viewport.path(scene.borders.flatMap(({ kind, lines }) => ((kind === 'side') === ofSides ? lines : [])));
  return (
    <g className="plane-backdrop">
      {scene.borders.map(({ excluded }, k) => (
        <path key={k} className="excluded" d={viewport.path(excluded, true)} />
      ))}
      {regions.map(({ number, shape }, k) => (
        <path
          key={k}
          d={viewport.path(outlineOf(shape), true)}
          style={{ fill: pieceColour(number), fillOpacity: 0.26 / Math.sqrt(regions.length) }}
        />
      ))}
      <path className="contours" d={viewport.path(scene.contours.flatMap(({ lines }) => lines))} />
      <path className="sides" d={borders(true)} />
      <path className="constraints" d={borders(false)} />
      {pieces.map(({ number, shape }, k) => (
        <path
          key={k}
          className={`piece ${shape.kind}`}
          d={viewport.path(linesOf(shape))}
          style={{ stroke: pieceColour(number) }}
        />
      ))}
    </g>
  );
});

/** Regions first and points last, and the longer first within each kind, so that nothing is hidden whole. */
function fromBackToFront({ pieces, frame }: Scene): DrawnPiece[] {
  const size = ({ shape }: DrawnPiece) =>
    edgesOfShape(shape).reduce(
      (total, [a, b]) => total + distance(toUnit(frame, a.at), toUnit(frame, b.at)),
      shape.kind === 'region' ? 100 : 0,
    );
  return pieces.toSorted((a, b) => size(b) - size(a));
}
