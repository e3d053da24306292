import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import { clipSegment, inner, minus } from '../../analysis/plane/geometry.ts';
import type { Piece } from '../../model/problem.ts';
import { useWorkbench } from '../store/store.ts';
import { usePlane } from './context.ts';
import { arrowHead, Label, ShapeMark, pieceColour } from './marks.tsx';

/** Whether a piece lies under a pattern with undecided pairs. */
export const isUnder = (pattern: Piece, piece: Piece): boolean =>
  pattern.length === piece.length && [...pattern].every((side, i) => side === '?' || side === piece[i]);

/** What goes with the still picture: labels, the tips of rays, corners, and the glow of what is pointed at. */
export function SceneMarks() {
  const { scene, viewport, labels } = usePlane();
  const { scale } = viewport;
  return (
    <>
      <Glow />
      {scene.pieces.map((piece) => (
        <RayTips key={piece.number} piece={piece} />
      ))}
      {labels.map(({ kind, text, at, turn, number }, k) => (
        <Label
          key={k}
          className={kind}
          at={viewport.pixels(at)}
          turn={turn}
          style={number === undefined ? undefined : { color: pieceColour(number) }}
        >
          {text}
        </Label>
      ))}
      {scene.corners.map(({ at }, k) => {
        const [x, y] = viewport.pixels(at);
        return <circle key={k} className="plane-corner" cx={x} cy={y} r={4.6 * scale} />;
      })}
    </>
  );
}

function RayTips({ piece: { shape, rays, number } }: { readonly piece: DrawnPiece }) {
  const { viewport } = usePlane();
  const [a, b] = shape.paths[0];
  const visible = rays.length > 0 && clipSegment(a.at, b.at, viewport.frame);
  if (!visible) return null;
  const size = 15 * viewport.scale;
  return rays.map((ray, k) => {
    const tip = viewport.pixels(visible[inner(minus(b.at, a.at), ray) > 0 ? 1 : 0]);
    const heading = viewport.heading(ray);
    return (
      <g key={k} style={{ color: pieceColour(number) }}>
        <path className="plane-eraser" d={`M${tip}l${heading.map((part) => -0.35 * size * part)}`} />
        <path className="solid" d={arrowHead(tip, heading, size)} />
      </g>
    );
  });
}

/** Lights every piece under a pattern. */
export function PieceGlow({ pattern }: { readonly pattern: Piece }) {
  const { scene, viewport } = usePlane();
  return scene.pieces
    .filter(({ pieces }) => pieces.some((piece) => isUnder(pattern, piece)))
    .map(({ shape, number }) => (
      <ShapeMark
        key={number}
        className="plane-glow"
        shape={shape}
        viewport={viewport}
        style={{ color: pieceColour(number) }}
      />
    ));
}

function Glow() {
  const { scene, model, viewport } = usePlane();
  const hovered = useWorkbench((state) => state.hovered);
  if (!hovered) return null;
  const { kind, name } = hovered;
  const ofKind = { constraint: 'constraint', bound: 'variable', side: 'pair' };
  const borders = scene.borders.filter((border) => ofKind[border.kind] === kind && border.owner === name);
  const contours = kind === 'objective' && name === model.objective ? scene.contours : [];
  const corners = kind === 'pair' ? scene.corners.filter(({ pairs }) => pairs.includes(name)) : [];
  return (
    <g data-glow>
      {kind === 'piece' && <PieceGlow pattern={name} />}
      <path className="plane-glow" d={viewport.path(borders.flatMap(({ lines }) => lines))} />
      <path className="plane-glow point" d={viewport.path(corners.map(({ at }) => [at]))} />
      <path className="plane-lit-contour" d={viewport.path(contours.flatMap(({ lines }) => lines))} />
    </g>
  );
}
