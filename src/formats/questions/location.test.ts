import { expect, test } from 'vitest';
import { caseText } from '../../testing/cases.ts';
import { asked } from '../../testing/questions.ts';
import { readQuestion } from './read.ts';

const text = caseText('dan-ccflp-small.json');

test.each([
  ['[12.0, 9.0', '[12.0, -9.0', 'demand[2] must be a number from 0 to 1e9, not -9'],
  ['[12.0, 9.0, 14.0, 10.0]', '[0, 0, 0, 0]', 'No zone has any demand'],
  ['[4.0, 2.0, 6.0, 5.0]', '[4.0, 2.0, 6.0]', 'Row 2 of travel has 3 times, but row 1 has 4'],
  ['[7.0, 5.0,', '[7.0, "far",', 'travel[3,2] must be a number'],
  ['[1, 2, 3]', '[0, 1, 2]', 'leaderSites[1] must be a column of travel, from 1 to 4, not 0'],
  ['[1, 2, 3]', '[1, 2, 2]', 'Site 2 stands twice'],
  ['"competitorSites": [4]', '"competitorSites": [3]', 'Site 3 is in both'],
  ['"competitorServers": [5]', '"competitorServers": [5, 1]', 'has 2 numbers, but competitorSites has 1'],
  ['"competitorServers": [5]', '"competitorServers": [2.5]', 'must be a whole number'],
  ['"mu": 10', '"mu": 0', 'mu must be a positive number'],
  ['"budget": 10', '"budget": 1e6', 'The limit is 1000'],
])('%s changed to %s is reported where it stands', (from, to, message) => {
  const line = text.slice(0, text.indexOf(from)).split('\n').length;
  expect(() => readQuestion({ name: 'q.json', text: text.replace(from, to) })).toThrow(
    expect.objectContaining({
      kind: 'input',
      message: expect.stringContaining(message),
      place: expect.objectContaining({ line }),
    }),
  );
});

test('without travel times, the distances between the points serve', () => {
  const points = {
    zonePoints: [[0, 0]],
    sitePoints: [
      [3, 4],
      [0, 1],
      [0, 2],
      [0, 0],
    ],
  };
  const { question } = asked({ ...JSON.parse(text), demand: [1], travel: undefined, ...points });
  expect([...question.travel[0]]).toEqual([5, 1, 2, 0]);
});
