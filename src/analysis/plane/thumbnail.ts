import { outlineOf, toUnit, type Point } from './geometry.ts';
import type { Scene } from './scene.ts';

export interface ThumbnailStyle {
  readonly width: number;
  readonly height: number;
  /** CSS colours. By default they are the page's own, with a fallback for use elsewhere. */
  readonly contour: string;
  readonly ink: string;
  readonly paper: string;
  readonly pieces: readonly string[];
}

const OKABE_ITO = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];

const DEFAULT_STYLE: ThumbnailStyle = {
  width: 160,
  height: 120,
  contour: 'var(--contour, #b9bec7)',
  ink: 'var(--ink, #1f2430)',
  paper: 'var(--paper, #fff)',
  pieces: OKABE_ITO.map((colour, k) => `var(--piece-${k + 1}, ${colour})`),
};

/** A small picture of a scene as SVG: contours, shading, pieces and corners. It holds no text of the model. */
export function thumbnailOf(scene: Scene, style: Partial<ThumbnailStyle> = {}): string {
  const { width, height, contour, ink, paper, pieces } = { ...DEFAULT_STYLE, ...style };
  function inPixels(at: Point): string {
    const [s, t] = toUnit(scene.frame, at);
    return `${+(s * width).toFixed(1)} ${+((1 - t) * height).toFixed(1)}`;
  }
  // A repeated point makes a line without length show as a dot.
  const pathOf = (lines: readonly (readonly Point[])[], end: string) =>
    lines.map((line) => `M${(line.length > 1 ? line : [line[0], line[0]]).map(inPixels).join(' ')}${end}`).join('');
  const draw = (lines: readonly (readonly Point[])[], css: string, end = '') =>
    lines.length > 0 ? `<path d="${pathOf(lines, end)}" style="${css}"/>` : '';
  const corners = scene.corners.map(({ at }) => [at]);
  const order = ['region', 'curve', 'point'];
  const layers = [
    ...scene.borders.map(({ excluded }) => draw(excluded, `fill:${ink};fill-opacity:.07;fill-rule:evenodd`, 'Z')),
    draw(
      scene.contours.flatMap(({ lines }) => lines),
      `stroke:${contour};stroke-width:.7`,
    ),
    ...scene.pieces
      .toSorted((a, b) => order.indexOf(a.shape.kind) - order.indexOf(b.shape.kind))
      .map(({ shape, number }) => {
        const colour = pieces[number % pieces.length];
        if (shape.kind === 'region')
          return draw(outlineOf(shape), `stroke:${colour};fill:${colour};fill-opacity:.22`, 'Z');
        return draw(outlineOf(shape), `stroke:${colour};stroke-width:${shape.kind === 'point' ? 8 : 3}`);
      }),
    draw(corners, `stroke:${ink};stroke-width:6.5`),
    draw(corners, `stroke:${paper};stroke-width:4`),
  ];
  const attributes = `viewBox="0 0 ${width} ${height}" fill="none" stroke-linecap="round" stroke-linejoin="round"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${layers.join('')}</svg>`;
}
