import { expect, test } from 'vitest';
import { measure } from '../model/evaluate.ts';
import { seededRandom } from '../numerics/random.ts';
import { problemOf } from '../testing/models.ts';
import { runMethod } from '../testing/run.ts';
import { writeProblem } from './export/write.ts';
import { readProblem } from './read.ts';
import { withSos1 } from './sos.ts';

test.each([3, 40])('a point is feasible exactly if at most one of %i members of any sign is not zero', (n) => {
  const signs = (j) => [[1], [-1], [1, -1]][j % 3];
  const own = Array.from({ length: n }, (_, j) => ({
    name: `x${j}`,
    lower: Math.min(0, ...signs(j)),
    upper: Math.max(0, ...signs(j)),
    start: 0,
    integer: false,
  }));
  const problem = withSos1({ variables: own, constraints: [], pairs: [] }, [{ members: own.map((_, j) => j) }]);
  expect(problem.pairs).toHaveLength(n === 3 ? 3 : n - 1);
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) {
      const valueOf = (k) => (k === i || k === j ? signs(k).at(-1) : 0);
      const x = Float64Array.from(problem.variables, ({ name }, k) =>
        k < n ? valueOf(k) : Math.abs(valueOf(Number(name.slice(5)))),
      );
      expect(measure(problem, x).violation === 0).toBe(i === j);
    }
  }
});

test('sets that overlap share their edges', () => {
  const problem = withSos1(problemOf('var x {1..4} >= 0;'), [{ members: [0, 1, 2] }, { members: [2, 1, 3, 3] }]);
  expect(problem.pairs.map(({ G, H }) => [G.index, H.index].sort().join(''))).toEqual(['01', '02', '12', '23', '13']);
});

test.each(['lp', 'mps', 'fixed-mps'])(
  'pairs of every kind keep their optimum as the SOS1 sets of %s',
  async (format) => {
    const random = seededRandom(4);
    const affine = () => ['x', 'y', 'z', 'w', '1'].map((name) => `${random.integer(-3, 3)}*${name}`).join(' + ');
    let solved = 0;
    for (let k = 0; k < 8; k++) {
      const problem = problemOf(`var x >= 0, <= 5; var y >= 0, <= 4; var z >= -6, <= 6; var w >= -5, <= 3;
      maximize f: ${affine()}; s.t. r: -9 <= ${affine()} <= 9; s.t. a: 0 <= x complements y >= 0;
      s.t. b: -2 <= ${affine()} <= 3 complements ${affine()}; s.t. c: -Infinity <= w <= 1 complements ${affine()};`);
      const back = readProblem([{ name: 'model', text: writeProblem(problem, format) }]);
      const [first, second] = [await runMethod(problem, 'enumerate'), await runMethod(back, 'enumerate')];
      expect(second.status).toBe(first.status);
      expect(second.objective ?? 0).toBeCloseTo(first.objective ?? 0, 7);
      solved += Number(first.status === 'optimal');
    }
    expect(solved).toBeGreaterThan(4);
  },
);
