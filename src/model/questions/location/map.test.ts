import { expect, test } from 'vitest';
import { asked } from '../../../testing/questions.ts';
import { distance } from './location.ts';
import { mapOf, withSiteAt } from './map.ts';

// prettier-ignore
const points = [[0, 0], [9, 1], [4, 7], [2, 3], [8, 8]];
const prices = { mu: 1, alpha: 1, budget: 1, fixedCost: 1, serverCost: 1 };
const owners = { leaderSites: [1], competitorSites: [], competitorServers: [] };
const { question } = asked({
  class: 'CC-FLP',
  demand: [1, 1, 1, 1, 1],
  zonePoints: points,
  sitePoints: points,
  ...prices,
  ...owners,
});

test('travel times that are distances give back a map with those distances', () => {
  const { zones, sites } = mapOf({ ...question, zonePoints: undefined, sitePoints: undefined });
  zones.forEach((zone, i) =>
    sites.forEach((site, j) => expect(Math.abs(distance(zone, site) - question.travel[i][j])).toBeLessThan(0.2)),
  );
});

test('a site that moves gets its distances at the pace of the others, whose times stay', () => {
  const slow = { ...question, travel: question.travel.map((row) => row.map((time) => 3 * time)) };
  const { travel, sitePoints } = withSiteAt(slow, mapOf(slow), 2, [1, 1]);
  expect(sitePoints[2]).toEqual([1, 1]);
  travel.forEach((row, i) => {
    expect(row[2]).toBeCloseTo(3 * distance(question.zonePoints[i], [1, 1]), 1);
    expect(row.with(2, 0)).toEqual(slow.travel[i].with(2, 0));
  });
});
