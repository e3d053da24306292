import { fromUnit, spansOf, toUnit, unit, type Box, type Point } from '../../analysis/plane/geometry.ts';
import type { Size } from '../plot/use-size.ts';

/** Room for the ticks and the names of the axes. */
export const marginsAt = (scale: number) => ({ l: 62 * scale, r: 14 * scale, t: 10 * scale, b: 42 * scale });

/** Browsers draw badly beyond this many pixels. */
const FARTHEST = 1e7;

/** Where a frame lies on the screen. Pixels count from the top left of the stage, so their y runs down. */
export class Viewport {
  readonly area: Box;

  constructor(
    readonly frame: Box,
    readonly size: Size,
    /** Multiplies the size of marks. */
    readonly scale: number,
  ) {
    const { l, r, t, b } = marginsAt(scale);
    this.area = [
      [l, Math.max(l + 1, size.width - r)],
      [t, Math.max(t + 1, size.height - b)],
    ];
  }

  /** The size of a pixel along each axis. */
  get pixel(): Point {
    const [frame, area] = [spansOf(this.frame), spansOf(this.area)];
    return [frame[0] / area[0], frame[1] / area[1]];
  }

  /** Multiplies the length of arrows, which must not fill a small picture. */
  get reach(): number {
    return Math.min(this.scale, Math.max(0.6, Math.min(...spansOf(this.area)) / 420));
  }

  pixels(at: Point): Point {
    const [s, t] = toUnit(this.frame, at);
    const shrink = Math.min(1, FARTHEST / 1e3 / Math.max(Math.abs(s), Math.abs(t)));
    return fromUnit(this.area, [s * shrink, 1 - t * shrink]);
  }

  place(pixels: Point): Point {
    const [s, t] = toUnit(this.area, pixels);
    return fromUnit(this.frame, [s, 1 - t]);
  }

  /** On the screen, at length 1. */
  heading([u, v]: Point): Point {
    return unit([u / this.pixel[0], -v / this.pixel[1]]);
  }

  /** A gradient on the screen, where it meets the contours at a right angle whatever the scales of the axes. */
  gradient([u, v]: Point): Point {
    return [u * this.pixel[0], -v * this.pixel[1]];
  }

  path(lines: readonly (readonly Point[])[], closed = false): string {
    return lines
      .map((line) =>
        pathThrough(
          line.map((at) => this.pixels(at)),
          closed,
        ),
      )
      .join('');
  }
}

/** A single point is repeated, so that a round cap shows it. */
export function pathThrough(pixels: readonly Point[], closed = false): string {
  const finite = pixels.filter(([x, y]) => Number.isFinite(x + y));
  const points = (finite.length === 1 ? [finite[0], finite[0]] : finite).map(
    ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  return points.length > 0 ? `M${points.join(' ')}${closed ? 'Z' : ''}` : '';
}
