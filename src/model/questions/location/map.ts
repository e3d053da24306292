import { largestEntry, range, total } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { distance, type Location, type Spot } from './location.ts';

export interface Chart {
  readonly zones: readonly Spot[];
  readonly sites: readonly Spot[];
}

/** Distances to compute, in all, for a map that is fitted to the travel times. */
const EFFORT = 4e5;

/** The question's own points, or else points whose distances are near its travel times. */
export function mapOf(question: Location): Chart {
  const { travel, zonePoints, sitePoints } = question;
  if (zonePoints && sitePoints) return { zones: zonePoints, sites: sitePoints };
  const random = seededRandom(1);
  const size = largestEntry(travel) || 1;
  const scattered = (count: number) => range(count).map((): Spot => [random.uniform(0, size), random.uniform(0, size)]);
  const rounds = Math.ceil(EFFORT / (travel.length * travel[0].length));
  const attempts = range(rounds > 800 ? 8 : 1).map(() => {
    let [zones, sites] = [zonePoints ?? scattered(travel.length), sitePoints ?? scattered(travel[0].length)];
    for (let round = Math.min(rounds, 100); round > 0; round--) {
      sites = sitePoints ?? sites.map((site, j) => placed(site, zones, (i) => travel[i][j]));
      zones = zonePoints ?? zones.map((zone, i) => placed(zone, sites, (j) => travel[i][j]));
    }
    const stress = total(
      zones.map((zone, i) => total(sites.map((site, j) => (distance(zone, site) - travel[i][j]) ** 2))),
    );
    return { zones, sites, stress };
  });
  return attempts.reduce((best, attempt) => (attempt.stress < best.stress ? attempt : best));
}

/** One step of stress majorisation: the mean of where each anchor would have the point. */
function placed(point: Spot, anchors: readonly Spot[], wanted: (k: number) => number): Spot {
  const along = (axis: number) =>
    total(anchors.map((at, k) => at[axis] + (wanted(k) * (point[axis] - at[axis])) / (distance(point, at) || 1)));
  return [along(0) / anchors.length, along(1) / anchors.length];
}

/** The data that change when one site moves. Its travel times become its distances, at the pace of the other sites. */
export function withSiteAt(question: Location, { zones, sites }: Chart, site: number, to: Spot) {
  const others = range(sites.length).filter((j) => j !== site || sites.length === 1);
  const overAll = (term: (i: number, j: number) => number) =>
    total(zones.flatMap((_, i) => others.map((j) => term(i, j))));
  const pace = overAll((i, j) => question.travel[i][j]) / overAll((i, j) => distance(zones[i], sites[j]));
  const short = (value: number) => Number(value.toPrecision(4));
  const extent = Math.max(
    ...[0, 1].flatMap((axis) => [...zones, ...sites].map((at) => Math.abs(at[axis] - zones[0][axis]))),
  );
  const grain = 10 ** Math.floor(Math.log10(extent || 1) - 2);
  const snapped = (at: Spot): Spot =>
    [0, 1].map((axis) => Number((Math.round(at[axis] / grain) * grain).toPrecision(12))) as [number, number];
  const [zonePoints, sitePoints] = [
    question.zonePoints ?? zones.map(snapped),
    (question.sitePoints ?? sites.map(snapped)).with(site, snapped(to)),
  ];
  const timeFrom = (zone: Spot) =>
    short((pace > 0 && pace < Infinity ? Number(pace.toPrecision(3)) : 1) * distance(zone, sitePoints[site]));
  return { travel: question.travel.map((row, i) => row.with(site, timeFrom(zonePoints[i]))), zonePoints, sitePoints };
}

/** The similarity that fits points into a box of pixels, with north up, and its inverse. */
export function fitted(points: readonly Spot[], width: number, height: number, margin: number) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const zoom = Math.min(
    Math.max(1, width - 2 * margin) / (right - left),
    Math.max(1, height - 2 * margin) / (top - bottom),
  );
  const scale = Number.isFinite(zoom) ? zoom : 30;
  const [cx, cy] = [(left + right) / 2, (bottom + top) / 2];
  return {
    pixel: ([x, y]: Spot): [number, number] => [width / 2 + scale * (x - cx), height / 2 - scale * (y - cy)],
    spot: ([x, y]: Spot): Spot => [cx + (x - width / 2) / scale, cy - (y - height / 2) / scale],
  };
}
