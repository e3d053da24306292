import { expect, test } from 'vitest';
import { pointOf } from '../../model/questions/location/state.ts';
import { asked } from '../../testing/questions.ts';
import { judgeLocation } from './judge-location.ts';

// With single servers w = 1 / (10 - arrivals), so 6 and 2 users cost 0 + 8/4 and 1 + 8/8.
const DATA = {
  class: 'CC-FLP',
  budget: 4,
  demand: [8],
  travel: [[0, 1]],
  leaderSites: [1],
  competitorSites: [2],
  competitorServers: [1],
  mu: 10,
  alpha: 8,
  fixedCost: 3,
  serverCost: 1,
};

function judged(servers, flows, claim = {}, changes = {}) {
  const problem = asked({ ...DATA, ...changes });
  return judgeLocation(problem, problem.question, { x: pointOf([servers], [flows]), ...claim });
}

test('an equilibrium is feasible, and optimal only beside a bound that it meets', () => {
  expect(
    [undefined, 7, 6, 5].map((bound) => judged(1, [6, 2], { bound })).map(({ status, bound }) => [status, bound]),
  ).toEqual([
    ['feasible', undefined],
    ['feasible', 7],
    ['optimal', 6],
    ['feasible', undefined],
  ]);
  expect(judged(1, [6, 2]).findings.evidence.design).toMatchObject({ cost: 4, disutility: [expect.closeTo(2, 12)] });
});

test.each([
  ['users who would gain by a change', 1, [6.001, 1.999]],
  ['users at a closed site', 0, [6, 2]],
  ['a design beyond the budget', 2, [8, 0]],
  ['users who are left out', 1, [4, 0]],
  ['a queue that grows for ever', 1, [12, 0], { demand: [12] }],
])('it rejects %s', (_, servers, flows, changes) => {
  expect(judged(servers, flows, { bound: flows[0] }, changes).status).toBe('unknown');
});

test('it decides for itself whether any design is feasible, and names the cause and its place', () => {
  expect(judged(1, [6, 2], { x: undefined, infeasible: 'proved' }).status).toBe('unknown');
  const { status, findings } = judged(1, [10, 10], {}, { demand: [20] });
  expect(status).toBe('infeasible');
  expect(findings.evidence.sentence).toMatch(
    /budget of 4 \(question.json, line 3\).*demand of 20. A budget of 5 would do/,
  );
});
