import type { Problem } from '../../model/problem.ts';
import { distance, mostServers, type Location, type Spot } from '../../model/questions/location/location.ts';
import { locationProblem } from '../../model/questions/location/state.ts';
import { matrixFrom, total, type Matrix } from '../../numerics/dense/matrix.ts';
import { plural } from '../../numerics/format.ts';
import type { Fields, Path } from './fields.ts';

/** Beyond these, rounding errors pass the tolerance of an equilibrium, or a delay takes too long to compute. */
const LARGEST = 1e9;
const SMALLEST = 1e-9;
const MOST_SERVERS = 1000;
const MOST_FLOWS = 40_000;

const amount = (fields: Fields, ...path: Path) =>
  fields.number(path, 'a number from 0 to 1e9', (value) => value >= 0 && value <= LARGEST);

const positive = (fields: Fields, ...path: Path) =>
  fields.number(path, 'a positive number, from 1e-9 to 1e9', (value) => value >= SMALLEST && value <= LARGEST);

const counted = (fields: Fields, path: Path, what: string, most: number) =>
  fields.number(path, `${what} from 1 to ${most}`, (value) => Number.isInteger(value) && value >= 1 && value <= most);

export const readLocation = (fields: Fields): Problem => locationProblem(locationIn(fields), fields.place(['budget']));

export function locationIn(fields: Fields): Location {
  const zones = fields.list(['demand'], 'a list with the users who come from each zone, as in [12, 9]');
  const demand = Float64Array.from(zones, (_, i) => amount(fields, 'demand', i));
  if (total(demand) === 0) throw fields.fault(['demand'], 'No zone has any demand, so there is nobody to serve.');
  const [zonePoints, sitePoints] = [spots(fields, 'zonePoints'), spots(fields, 'sitePoints')];
  if (zonePoints) requireLength(fields, ['zonePoints'], 'point', zones.length, 'demand has');
  const travel =
    fields.at('travel') === undefined && zonePoints && sitePoints?.length
      ? matrixFrom(zones.length, sitePoints.length, (i, j) => distance(zonePoints[i], sitePoints[j]))
      : travelTimes(fields, zones.length);
  const columns = travel[0].length;
  if (zones.length * columns > MOST_FLOWS)
    throw fields.fault(
      ['demand'],
      `${zones.length} zones times ${columns} sites is more than the limit, ${MOST_FLOWS}.`,
    );
  if (sitePoints) requireLength(fields, ['sitePoints'], 'point', columns, 'each row of travel has');
  const leaderSites = sites(fields, 'leaderSites', columns, []);
  if (leaderSites.length === 0) throw fields.fault(['leaderSites'], 'leaderSites is empty: there is no site to open.');
  const competitorSites = sites(fields, 'competitorSites', columns, leaderSites);
  const staff = fields.list(['competitorServers'], 'a list with the servers at each of competitorSites');
  requireLength(fields, ['competitorServers'], 'number', competitorSites.length, 'competitorSites has');
  const question: Location = {
    class: 'CC-FLP',
    demand,
    travel,
    leaderSites,
    competitorSites,
    competitorServers: staff.map((_, k) => counted(fields, ['competitorServers', k], 'a whole number', MOST_SERVERS)),
    mu: positive(fields, 'mu'),
    alpha: positive(fields, 'alpha'),
    budget: amount(fields, 'budget'),
    fixedCost: amount(fields, 'fixedCost'),
    serverCost: positive(fields, 'serverCost'),
    zonePoints,
    sitePoints,
  };
  const most = mostServers(question);
  if (most > MOST_SERVERS)
    throw fields.fault(['budget'], `The budget buys ${most} servers at one site. The limit is ${MOST_SERVERS}.`);
  return question;
}

function requireLength(fields: Fields, path: Path, noun: string, length: number, because: string): void {
  const found = fields.list(path, 'a list').length;
  const name = path.length > 1 ? `Row ${Number(path[1]) + 1} of ${path[0]}` : path[0];
  if (found !== length) throw fields.fault(path, `${name} has ${plural(found, noun)}, but ${because} ${length}.`);
}

function travelTimes(fields: Fields, zones: number): Matrix {
  const rows = fields.list(['travel'], 'a list of rows, one for each zone, with its travel time to each site');
  requireLength(fields, ['travel'], 'row', zones, 'demand has');
  const lengths = rows.map((_, i) => fields.list(['travel', i], 'a list with a travel time for each site').length);
  const width = lengths.toSorted((a, b) => a - b)[zones >> 1];
  if (width === 0) throw fields.fault(['travel'], 'The rows of travel are empty. They need a time for each site.');
  rows.forEach((_, i) => requireLength(fields, ['travel', i], 'time', width, `row ${lengths.indexOf(width) + 1} has`));
  return matrixFrom(zones, width, (i, j) => amount(fields, 'travel', i, j));
}

function sites(fields: Fields, key: string, columns: number, leaderSites: readonly number[]): number[] {
  const found: number[] = [];
  fields.list([key], 'a list of columns of travel, counted from 1').forEach((_, k) => {
    const j = counted(fields, [key, k], 'a column of travel,', columns) - 1;
    if (found.includes(j)) throw fields.fault([key, k], `Site ${j + 1} stands twice in ${key}.`);
    if (leaderSites.includes(j))
      throw fields.fault([key, k], `Site ${j + 1} is in both leaderSites and ${key}. Give each its own column.`);
    found.push(j);
  });
  return found;
}

function spots(fields: Fields, key: string): Spot[] | undefined {
  if (fields.at(key) === undefined) return undefined;
  return fields.list([key], 'a list of points, as in [[0, 0], [3, 4]]').map((_, k) => {
    fields.vector([key, k], { is: 2, because: 'a point has two coordinates' });
    const along = (axis: number) =>
      fields.number([key, k, axis], 'a number from -1e8 to 1e8', (value) => Math.abs(value) <= LARGEST / 10);
    return [along(0), along(1)];
  });
}
