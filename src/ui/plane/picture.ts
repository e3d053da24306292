import type { Data, Shape as PlotlyShape } from 'plotly.js';
import { edgesOfShape, distance, linesOf, outlineOf, toUnit, type Point } from '../../analysis/plane/geometry.ts';
import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import { faded, joined, plain } from '../plot/style.ts';
import type { Palette } from '../theme/palette.ts';

type Lines = readonly (readonly Point[])[];

export const pieceColour = (number: number): string => `var(--piece-${(number % 4) + 1})`;

function lineTrace(name: string, lines: Lines, line: { color: string; width: number; dash?: string }): Data {
  return {
    type: 'scatter',
    mode: 'lines',
    name,
    x: joined(lines, 0),
    y: joined(lines, 1),
    line,
    hoverinfo: 'skip',
  } as Data;
}

function area(rings: Lines, fillcolor: string, fillrule: 'evenodd' | 'nonzero'): Partial<PlotlyShape> {
  const path = rings.map((ring) => `M${ring.map(([u, v]) => `${u},${v}`).join('L')}Z`).join('');
  return { type: 'path', path, fillcolor, fillrule, line: { width: 0 }, layer: 'below' } as Partial<PlotlyShape>;
}

/** Regions first and points last, and the longer first within each kind, so that nothing is hidden whole. */
function fromBackToFront({ pieces, frame }: Scene): DrawnPiece[] {
  const size = ({ shape }: DrawnPiece) =>
    edgesOfShape(shape).reduce(
      (total, [a, b]) => total + distance(toUnit(frame, a.at), toUnit(frame, b.at)),
      shape.kind === 'region' ? 100 : 0,
    );
  return pieces.toSorted((a, b) => size(b) - size(a));
}

/** The still part of the plane, for Plotly. */
export function pictureOf(scene: Scene, palette: Palette): { data: Data[]; shapes: Partial<PlotlyShape>[] } {
  const { contour, muted, ink, scale } = palette;
  const colourOf = ({ number }: DrawnPiece) => palette.pieces[number % palette.pieces.length];
  const borderLines = (side: boolean) =>
    scene.borders.flatMap(({ kind, lines }) => ((kind === 'side') === side ? lines : []));
  const pieces = fromBackToFront(scene);
  const regions = pieces.filter(({ shape }) => shape.kind === 'region');

  function pieceTrace(piece: DrawnPiece): Data {
    const { kind } = piece.shape;
    const [name, color] = [plain(piece.name), colourOf(piece)];
    const lines = linesOf(piece.shape);
    if (kind !== 'point') return lineTrace(name, lines, { color, width: (kind === 'region' ? 1.5 : 4) * scale });
    return {
      type: 'scatter',
      mode: 'markers',
      name,
      x: joined(lines, 0),
      y: joined(lines, 1),
      marker: { color, size: 17 * scale },
    };
  }

  const shading = faded(ink, 0.075);
  return {
    data: [
      lineTrace(
        'contours',
        scene.contours.flatMap(({ lines }) => lines),
        { color: contour, width: 0.9 * scale },
      ),
      lineTrace('sides', borderLines(true), { color: faded(muted, 0.55), width: scale, dash: '2px,4px' }),
      lineTrace('constraints', borderLines(false), { color: muted, width: 1.1 * scale }),
      ...pieces.map(pieceTrace),
    ],
    shapes: [
      ...scene.borders.flatMap(({ excluded }) => (excluded.length > 0 ? [area(excluded, shading, 'evenodd')] : [])),
      ...regions.map((piece) =>
        area(outlineOf(piece.shape), faded(colourOf(piece), 0.26 / Math.sqrt(regions.length)), 'nonzero'),
      ),
    ],
  };
}
