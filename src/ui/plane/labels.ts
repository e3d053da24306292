import {
  between,
  boxAround,
  clipSegment,
  contains,
  distance,
  edgesOf,
  leftOf,
  linesOf,
  mapBox,
  minus,
  plus,
  unit,
  type Box,
  type Point,
} from '../../analysis/plane/geometry.ts';
import type { Scene } from '../../analysis/plane/scene.ts';
import type { Viewport } from './viewport.ts';

// Everything here is in pixels.

export interface Station {
  readonly at: Point;
  readonly heading: Point;
}

/** Half the width and half the height that a label takes. */
export const radiiOf = (text: string, fontSize: number): Point => [0.255 * fontSize * text.length + 2, 0.6 * fontSize];

/** The middle of a label that keeps `gap` clear of `at`, in the given direction. */
export function beside(at: Point, direction: Point, radii: Point, gap: number): Point {
  return plus(at, direction, gap + Math.abs(direction[0]) * radii[0] + Math.abs(direction[1]) * radii[1]);
}

/** Evenly spaced places along the visible parts of some lines. */
export function stationsOn(lines: readonly (readonly Point[])[], area: Box, spacing: number): Station[] {
  const stations: Station[] = [];
  let ahead = spacing / 2;
  for (const [from, to] of lines.flatMap((line) => edgesOf(line, false))) {
    const [a, b] = clipSegment(from, to, area) ?? [from, from];
    const length = distance(a, b);
    for (; ahead < length; ahead += spacing)
      stations.push({ at: between(a, b, ahead / length), heading: unit(minus(b, a)) });
    ahead -= length;
  }
  return stations;
}

/** Each piece's outline in pixels. */
export const outlinesOf = ({ pieces }: Scene, viewport: Viewport): Point[][][] =>
  pieces.map(({ shape }) => linesOf(shape).map((line) => line.map((at) => viewport.pixels(at))));

/** For labels to stay off. */
export const pointsOnPieces = (scene: Scene, viewport: Viewport): Point[] =>
  outlinesOf(scene, viewport).flatMap((lines) => stationsOn(lines, viewport.area, 7).map(({ at }) => at));

export const bothSides = ({ heading }: Station): Point[] => [leftOf(heading), leftOf([-heading[0], -heading[1]])];

/** Gives each label the best of its possible places that is still free. */
export class LabelPlacer {
  private readonly taken: Box[] = [];

  /** Labels stay off the `obstacles` if they can. */
  constructor(
    private readonly area: Box,
    private readonly obstacles: readonly Point[] = [],
  ) {}

  reserve(at: Point, radii: Point): void {
    this.taken.push(boxAround(at, radii));
  }

  /** The lowest cost wins, and each obstacle under the label adds 1. */
  place<Option extends { readonly at: Point; readonly cost: number }>(
    options: readonly Option[],
    radii: Point,
  ): Option | undefined {
    const grown = (box: Box, sign: number) =>
      mapBox(box, ([from, to], k) => [from - sign * radii[k], to + sign * radii[k]]);
    const [inside, blocked] = [grown(this.area, -1), this.taken.map((box) => grown(box, 1))];
    let [best, least]: [Option | undefined, number] = [undefined, Infinity];
    for (const option of options.toSorted((a, b) => a.cost - b.cost)) {
      if (option.cost >= least) break;
      if (!contains(inside, option.at) || blocked.some((box) => contains(box, option.at))) continue;
      let { cost } = option;
      for (const at of this.obstacles)
        if (Math.abs(at[0] - option.at[0]) <= radii[0] && Math.abs(at[1] - option.at[1]) <= radii[1]) cost++;
      if (cost < least) [best, least] = [option, cost];
    }
    if (best) this.reserve(best.at, radii);
    return best;
  }
}
