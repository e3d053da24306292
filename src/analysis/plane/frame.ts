import {
  boundingBox,
  boxAround,
  contains,
  mapBox,
  middleOf,
  minus,
  padded,
  plus,
  spansOf,
  type Box,
  type Point,
} from './geometry.ts';

export interface Landmarks {
  /** Corners and the best point of each piece: always in the frame. There is at least one. */
  readonly essential: readonly Point[];
  /** In the frame unless they would make the essential ones tiny. */
  readonly optional: readonly Point[];
  /** Edges that go on for ever, each from its vertex to a far point. Enough of each is shown to tell. */
  readonly rays: readonly (readonly [Point, Point])[];
}

/** The most that optional landmarks may stretch an axis. */
const STRETCH = 12;
/** Up to this ratio of their spans the axes get one scale, so that angles are true. */
const ALIKE = 4;
const MARGIN = 0.26;
/** As a share of the rest of the picture. */
const SHOWN_OF_RAY = 0.4;

const centerOf = (box: Box): Point => [middleOf(box[0]), middleOf(box[1])];

/** A span for a picture of one point. */
const unitAt = (box: Box): number => Math.max(2, ...centerOf(box).map((value) => Math.abs(value) / 2));

/** An axis along which nothing varies borrows its span from the other, or from `otherwise`. */
function usableSpans(box: Box, otherwise: number): Point {
  const center = centerOf(box);
  const [width, height] = spansOf(box).map((span, k) => (span > 1e-3 * (1 + Math.abs(center[k])) ? span : 0));
  return [width || height || otherwise, height || width || otherwise];
}

/** The smallest box that shows what matters. */
export function coreOf({ essential, optional, rays }: Landmarks): Box {
  const core = boundingBox(essential);
  const spans = usableSpans(core, Math.max(10, ...centerOf(core).map(Math.abs)));
  const reach = boxAround(centerOf(core), [STRETCH * spans[0], STRETCH * spans[1]]);
  const places = [...essential, ...optional.filter((at) => contains(reach, at))];
  const finite = boundingBox(places);
  const [width, height] = usableSpans(finite, unitAt(finite) / SHOWN_OF_RAY).map((span, k) =>
    Math.max(span, usableSpans(core, 0)[k]),
  );
  const stubs = rays
    .filter(([from]) => contains(reach, from))
    .map(([from, far]) => {
      const way = minus(far, from);
      return plus(from, way, SHOWN_OF_RAY / Math.max(Math.abs(way[0]) / width, Math.abs(way[1]) / height));
    });
  return boundingBox([...places, ...stubs]);
}

/** A frame around the core for a picture that is `aspect` times as wide as it is high. */
export function frameAround(core: Box, aspect: number): Box {
  const center = centerOf(core);
  const [width, height] = usableSpans(core, unitAt(core));
  const frame = padded(boxAround(center, [width / 2, height / 2]), MARGIN);
  return Math.max(width / height, height / width) <= ALIKE ? withAspect(frame, aspect) : frame;
}

/** Widened or heightened until both axes have one scale. */
function withAspect(box: Box, aspect: number): Box {
  const [width, height] = spansOf(box);
  const spans = [Math.max(width, height * aspect), Math.max(height, width / aspect)];
  return mapBox(box, (interval, k) => [middleOf(interval) - spans[k] / 2, middleOf(interval) + spans[k] / 2]);
}

/** Whether a frame that is already on the screen can stay after an edit, in place of a fresh one. */
export function stillServes(frame: Box, core: Box, fresh: Box): boolean {
  const inner = padded(frame, -0.02);
  const holdsCore = contains(inner, [core[0][0], core[1][0]]) && contains(inner, [core[0][1], core[1][1]]);
  return holdsCore && spansOf(frame).every((span, k) => span < 4 * spansOf(fresh)[k]);
}
