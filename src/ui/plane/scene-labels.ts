import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import { distance, encloses, spansOf, toUnit, type Point } from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import { numberText } from '../../analysis/plane/text.ts';
import { beside, bothSides, LabelPlacer, outlinesOf, pointsOnPieces, radiiOf, stationsOn } from './labels.ts';
import type { Viewport } from './viewport.ts';

export interface SceneLabel {
  readonly kind: 'piece' | 'border' | 'contour';
  readonly text: string;
  /** In the plane, so that it moves with a pan. */
  readonly at: Point;
  readonly turn?: number;
  /** Of its piece. */
  readonly number?: number;
}

const LONGEST_NAME = 18;
const MOST_LABELLED = 12;
/** In pixels: the room that arrows and badges need around a point of interest. */
const ROOM = 125;

/** Pieces with long names carry a number, which the legend explains. */
export function tagOf(piece: DrawnPiece, { pieces }: Scene): string | undefined {
  const areShort = pieces.every(({ name }) => name.length <= LONGEST_NAME);
  return areShort ? undefined : `P${piece.number + 1}`;
}

export function labelScene(scene: Scene, viewport: Viewport): SceneLabel[] {
  const { area, scale } = viewport;
  const inPixels = (lines: readonly (readonly Point[])[]) => lines.map((line) => line.map((at) => viewport.pixels(at)));
  const outlines = outlinesOf(scene, viewport);
  const sights = [...scene.corners.map(({ at }) => at), ...scene.sights].map((at) => viewport.pixels(at));
  const placer = new LabelPlacer(area, pointsOnPieces(scene, viewport));
  for (const at of sights) placer.reserve(at, [20 * scale, 20 * scale]);

  const crowding = (at: Point) =>
    sights.reduce((most, sight) => Math.max(most, 1 - distance(at, sight) / (ROOM * scale)), 0);
  const offCenter = (at: Point) => distance(toUnit(area, at), [0.5, 0.5]);
  const labels: SceneLabel[] = [];
  function put(
    label: Omit<SceneLabel, 'at'>,
    options: { at: Point; cost: number; turn?: number }[],
    radii: Point,
  ): void {
    const best = placer.place(options, radii);
    if (best) labels.push({ ...label, at: viewport.place(best.at), turn: best.turn });
  }

  scene.pieces.slice(0, MOST_LABELLED).forEach((piece, k) => {
    const text = tagOf(piece, scene) ?? piece.name;
    const radii = radiiOf(text, 14.5 * scale);
    const stations = stationsOn(outlines[k], area, 14);
    const around = Array.from({ length: 8 }, (_, n) => ({
      at: outlines[k][0][0],
      heading: [Math.cos(n * 0.785), Math.sin(n * 0.785)] as const,
    }));
    const isRegion = piece.shape.kind === 'region';
    const options = (stations.length > 0 ? stations : around).flatMap((station, n) =>
      bothSides(station).flatMap((side) =>
        (stations.length > 2 ? [7] : [12, 30]).map((gap) => {
          const at = beside(station.at, side, radii, gap * scale);
          const isMisplaced = isRegion && !encloses(outlines[k], at);
          const offMiddle = stations.length > 0 ? Math.abs((n + 0.5) / stations.length - 0.5) : 0;
          const cost =
            2 * crowding(at) +
            2 * +isMisplaced +
            (piece.rays.length > 0 ? -0.8 * offCenter(at) : offMiddle - offCenter(at) / 4) +
            gap / 100;
          return { at, cost };
        }),
      ),
    );
    put({ kind: 'piece', text, number: piece.number }, options, radii);
  });

  for (const { kind, label: text, lines, excluded } of scene.borders) {
    if (kind === 'side' || scene.kind === 'graph') continue;
    const radii = radiiOf(text, 13 * scale);
    const shaded = inPixels(excluded);
    const options = stationsOn(inPixels(lines), area, 24).flatMap((station) =>
      bothSides(station).map((side) => {
        const at = beside(station.at, side, radii, 4 * scale);
        // On the side where it holds.
        return { at, cost: crowding(at) + +encloses(shaded, at) / 2 + Math.abs(offCenter(at) - 0.45) };
      }),
    );
    put({ kind: 'border', text }, options, radii);
  }

  // Each level is named near the one before, so that they read as a row.
  const [width, height] = spansOf(area);
  let last: Point = [area[0][0] + 0.6 * width, area[1][0] + 0.4 * height];
  for (const { level, lines } of scene.contours) {
    const text = numberText(level, 7);
    const reach = radiiOf(text, 11.5 * scale)[0] + 2;
    const options = stationsOn(inPixels(lines), area, 12).map(({ at, heading }) => ({
      at,
      turn: (Math.atan(heading[1] / heading[0]) * 180) / Math.PI,
      cost: 2.5 * crowding(at) + distance(at, last) / Math.max(width, height),
    }));
    const count = labels.length;
    put({ kind: 'contour', text }, options, [reach, reach]);
    if (labels.length > count) last = viewport.pixels(labels[count].at);
  }
  return labels;
}
