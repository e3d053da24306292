import { expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';
import { measure } from '../evaluate.ts';
import { variable } from '../expression.ts';
import { nearestPiece } from '../pieces.ts';
import { slackForm } from './slack.ts';

const asProblem = ({ variables, constraints, pairs }) => ({
  variables,
  constraints,
  pairs: pairs.map(({ first, second }) => ({
    name: '',
    G: variable(first),
    H: variable(second),
    lower: 0,
    upper: Infinity,
  })),
});

it.each([
  'p: 0 <= x complements y >= 0;',
  'p: 0 <= x complements x >= 0;',
  'p: 0 <= x complements y >= 0; q: 0 <= x complements 1 - z >= 0;',
  'p: x >= 1 complements y + z <= 0;',
  'p: -1 <= x <= 1 complements y - z;',
  'p: 0 <= x <= 2 complements y;',
  'p: -Infinity <= x <= 1 complements y;',
  'p: x + y = 1 complements z;',
])('the slack form of "%s" has the same feasible points and pieces', (pairs) => {
  const problem = problemOf(`var x; var y; var z <= 1; ${pairs}`);
  const form = slackForm(problem);
  const members = form.pairs.flatMap(({ first, second }) => [first, second]);
  expect(new Set(members).size).toBe(members.length);
  const random = seededRandom(2);
  const outcomes = new Set();
  for (let trial = 0; trial < 300; trial++) {
    const x = Float64Array.from(problem.variables, () => random.integer(-2, 2));
    const feasible = measure(problem, x).violation === 0;
    outcomes.add(feasible);
    const lifted = form.lift(x);
    expect(measure(asProblem(form), lifted).violation === 0).toBe(feasible);
    if (!feasible) continue;
    const piece = nearestPiece(problem, x);
    const zeros = form.zerosOf(piece);
    expect(form.pieceOf(zeros)).toBe(piece);
    form.pairs.forEach(({ first, second }, k) => expect(lifted[zeros[k] ? first : second] + 0).toBe(0));
  }
  expect(outcomes.size).toBe(2);
});
