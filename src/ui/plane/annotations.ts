import { distance, plus, unit, type Point } from '../../analysis/plane/geometry.ts';
import { RANKS, type Rank } from '../../analysis/plane/stationary/rank.ts';
import type { Plane } from './context.ts';
import { beside, LabelPlacer, pointsOnPieces, radiiOf } from './labels.ts';
import { badgeWidth } from './marks.tsx';
import { keptInside } from './probe/Handle.tsx';
import { LENGTH, type ProbeState } from './probe/use-probe.ts';
import type { ShownCensus } from './use-census.ts';

/** Where the names of the points go, in pixels. They are placed together because they crowd round the same corners. */
export interface Annotations {
  readonly badges: readonly { readonly at: Point; readonly rank: Rank }[];
  readonly start?: Point;
  /** One for each of the probe's arrows. */
  readonly arrows: readonly (Point | undefined)[];
}

/** On the screen, in the order of preference: down and left first. */
const AROUND: readonly Point[] = (
  [
    [-1, 1],
    [1, 1],
    [-1, -1],
    [1, -1],
    [-1, 0],
    [0, 1],
    [1, 0],
    [0, -1],
  ] as const
).map(unit);

export function annotate(
  { scene, viewport, labels, placeOf }: Plane,
  probe: ProbeState,
  start: Point,
  census?: ShownCensus,
): Annotations {
  const { scale } = viewport;
  const origin = viewport.pixels(probe.at);
  const tips = probe.arrows.map(({ kind, heading }) => plus(origin, heading, LENGTH[kind] * viewport.reach));
  const shafts = probe.arrows.flatMap(({ kind, heading }) =>
    Array.from({ length: 12 }, (_, k) => plus(origin, heading, ((k + 1) / 12) * LENGTH[kind] * viewport.reach)),
  );
  const placer = new LabelPlacer(viewport.area, [...shafts, ...pointsOnPieces(scene, viewport)]);
  for (const { kind, text, at } of labels)
    if (kind === 'piece') placer.reserve(viewport.pixels(at), radiiOf(text, 13 * scale));
  const near = (at: Point, radii: Point, gap: number, order = AROUND) =>
    placer.place(
      [gap, gap + 14].flatMap((room, n) =>
        order.map((side, k) => ({ at: beside(at, side, radii, room * scale), cost: k / 20 + n / 2 })),
      ),
      radii,
    )?.at;

  const places: { at: Point; ranks: Set<Rank> }[] = [];
  for (const { x, rank } of census?.sets ?? []) {
    const at = viewport.pixels(placeOf(x));
    const place = places.find((other) => distance(other.at, at) < 18 * scale);
    if (place) place.ranks.add(rank);
    else places.push({ at, ranks: new Set([rank]) });
  }
  const badges = places.flatMap(({ at, ranks }) => {
    const row = RANKS.filter((rank) => ranks.has(rank));
    const pitch = (Math.max(...row.map(badgeWidth)) + 2) * scale;
    const middle = near(at, [(row.length * pitch) / 2, 9 * scale], 12);
    return middle ? row.map((rank, k) => ({ rank, at: plus(middle, [k - (row.length - 1) / 2, 0], pitch) })) : [];
  });

  const startAt = near(keptInside(viewport, viewport.pixels(start)), radiiOf('start', 13 * scale), 7, [
    AROUND[1],
    ...AROUND,
  ]);
  const arrows = probe.arrows.map(({ label, heading }, k) =>
    near(tips[k], radiiOf(label, 14 * scale), 4, [heading, ...AROUND.toReversed()]),
  );
  return { badges, start: startAt, arrows };
}
