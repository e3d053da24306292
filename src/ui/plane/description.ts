import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import { onRim, padded, type Box } from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import { numberText, pointText } from '../../analysis/plane/text.ts';
import { plural } from '../../numerics/format.ts';
import type { Model } from '../store/store.ts';

const MOST_LISTED = 8;

export function shapeText({ shape, rays, unbounded, box }: DrawnPiece & { readonly box: Box }): string {
  const ends = shape.paths[0].filter(({ at }) => !onRim(box, at)).map(({ at }) => pointText(at));
  if (shape.kind === 'point') return shape.paths.map(([{ at }]) => `the point ${pointText(at)}`).join(' and ');
  if (!shape.exact) return shape.kind === 'curve' ? 'a curve' : 'a curved region';
  if (shape.kind === 'region') return unbounded ? 'an unbounded region' : 'a polygon';
  const kind = ['a segment', 'a ray', 'a line'][rays.length];
  return ends.length > 0 ? `${kind} from ${ends.join(' to ')}` : kind;
}

/** The still picture in words. */
export function describeScene(scene: Scene, { objective }: Model): string {
  const { names, axes, frame, kind, contours, pieces, corners, borders } = scene;
  const spans = axes.map((j, k) => `${names[j]} from ${numberText(frame[k][0], 3)} to ${numberText(frame[k][1], 3)}`);
  const opening = {
    whole: 'The plane of',
    graph: 'The graph with',
    projection: 'A projection on',
    slice: 'A slice in',
  }[kind];
  const box = padded(frame, 0.25);
  const shaded = borders.filter(({ excluded }) => excluded.length > 0).map(({ label }) => label);
  return [
    `${opening} ${spans.join(' and ')}.`,
    contours.length > 0 &&
      `Contours of ${objective} from ${numberText(contours[0].level)} to ${numberText(contours[contours.length - 1].level)}.`,
    shaded.length > 0 && `Shaded: what ${shaded.join(', ')} rule out.`,
    `${plural(
      pieces.reduce((count, drawn) => count + drawn.pieces.length, 0),
      'piece',
    )} in view.`,
    ...pieces.slice(0, MOST_LISTED).map((piece) => `${piece.name}: ${shapeText({ ...piece, box })}.`),
    corners.length > 0 &&
      `Biactive at ${corners
        .slice(0, MOST_LISTED)
        .map(({ at }) => pointText(at))
        .join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
