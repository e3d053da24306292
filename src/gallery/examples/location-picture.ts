import type { Location } from '../../model/questions/location/location.ts';
import { fitted, mapOf } from '../../model/questions/location/map.ts';
import { SIZE, svgOf } from './svg.ts';

/** The map, with each zone joined to its nearest site. */
export function locationPicture(question: Location): string {
  const { demand, travel, leaderSites, competitorSites } = question;
  const { zones, sites } = mapOf(question);
  const { pixel } = fitted([...zones, ...sites], SIZE.width, SIZE.height, 20);
  const colourOf = (j: number) => `var(--piece-${leaderSites.includes(j) ? 1 : 2})`;
  const used = [...leaderSites, ...competitorSites];
  const trips = zones.map((zone, i) => {
    const [[x, y], radius] = [pixel(zone), 14 * Math.sqrt(demand[i] / Math.max(...demand))];
    const nearest = used.reduce((best, j) => (travel[i][j] < travel[i][best] ? j : best));
    return (
      `<circle cx="${x}" cy="${y}" r="${radius}" style="fill:var(--ink);fill-opacity:.1"/>` +
      `<path d="M${x} ${y}L${pixel(sites[nearest])}" style="stroke:${colourOf(nearest)};stroke-width:3;stroke-opacity:.5"/>`
    );
  });
  const marks = used.map((j) => {
    const place = `translate(${pixel(sites[j])}) rotate(${leaderSites.includes(j) ? 0 : 45})`;
    return `<rect x="-5" y="-5" width="10" height="10" transform="${place}" style="fill:${colourOf(j)}"/>`;
  });
  return svgOf([...trips, ...marks]);
}
