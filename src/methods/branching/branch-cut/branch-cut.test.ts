import { describe, expect, it } from 'vitest';
import { bilevelLpcc, inverseQp, randomLpcc } from '../../../gallery/generators/branching-lpcc.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { dot } from '../../../numerics/vector.ts';
import { caseText } from '../../../testing/cases.ts';
import { expectProved } from '../../../testing/exact.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { randomModel } from '../../../testing/random-models.ts';
import { runMethod } from '../../../testing/run.ts';

const ROUNDS = 40;
const cube = caseProblem('jara-moroni-2020-ex1');
const OPTIMUM = { status: 'optimal', objective: -9 };
const cutsOf = ({ steps }) => steps.flatMap(({ cut }) => cut ?? []);
const afterCuts = ({ steps }) => steps.find(({ values }) => values?.to !== undefined && values.family).values;
/** The cube's other variables follow from x. */
const lifted = (x) => Float64Array.of(...x, ...x, ...x.map((own) => x[0] + x[1] + x[2] - 4 * own + 6));
const slackAt = ({ coefficients, lower }, x) => dot(coefficients, lifted(x)) - lower;

describe('branch-cut', () => {
  it("reads the cube's simple cuts from its tableau", async () => {
    const result = await expectProved(
      cube,
      'branch-cut',
      { recovery: false, simpleRounds: 1, boundRounds: 0 },
      OPTIMUM,
    );
    const first = cutsOf(result).find(({ pair }) => pair === 0);
    for (const x of [
      [4, 4, 4],
      [0, 4, 4],
      [4, 1, 4],
      [1, 2, 3],
    ]) {
      expect(slackAt(first, x)).toBeCloseTo((4 - x[0]) / 4 + (4 - x[1]) / 2 + (4 - x[2]) / 2 - 1, 6);
    }
    expect(afterCuts(result)).toMatchObject({ from: expect.closeTo(-16), to: expect.closeTo(-172 / 13, 6) });
  });

  it('first bounds each pair of the cube by 3 y + w <= 12', async () => {
    const result = await expectProved(cube, 'branch-cut', { recovery: false, boundRounds: 1 }, OPTIMUM);
    expect(cutsOf(result)).toHaveLength(3);
    for (const cut of cutsOf(result)) {
      const point = lifted([1, 2, 3]);
      expect(12 * slackAt(cut, [1, 2, 3])).toBeCloseTo(12 - 3 * point[3 + cut.pair] - point[6 + cut.pair], 6);
    }
  });

  it('recovers a piece of the cube by one flip', async () => {
    const { steps } = await expectProved(cube, 'branch-cut', { cuts: false }, OPTIMUM);
    const [rounded, flipped] = steps.filter(({ phase }) => phase === 'recovery');
    expect([rounded.piece, rounded.values.gap, flipped.piece, flipped.values.gap]).toEqual([
      'HHH',
      expect.closeTo(6),
      'GHH',
      0,
    ]);
  });

  it("scores the cube's pairs 20, 14 and 14 by strong branching", async () => {
    const { steps } = await expectProved(cube, 'branch-cut', { cuts: false, recovery: false }, OPTIMUM);
    const { table } = steps.find(({ node }) => node?.id === 0);
    expect(table.rows.map((row) => row.at(-1))).toEqual([20, 14, 14].map((score) => expect.closeTo(score)));
    expect(table.marked).toEqual([0]);
  });

  it('settles an unbounded relaxation each of the three ways', async () => {
    const variant = (objective, more = '') =>
      problemOf(caseText('hu-ex5-1.mod').replace('x1 + 2*y1 - y3', objective) + more);
    const { steps } = await expectProved(variant('-y3'), 'branch-cut', {}, { status: 'optimal', objective: 0 });
    expect(steps.find(({ node }) => node).node).toEqual({ id: 0, fate: 'branched' });
    await expectProved(variant('-x2'), 'branch-cut', {}, { status: 'unbounded' });
    await expectProved(variant('-y3', 'more: y3 >= 1;'), 'branch-cut', {}, { status: 'infeasible' });
  });

  it('agrees with enumeration under every rule, cuts off no optimum, and never lowers its bound', async () => {
    const random = seededRandom(19);
    const families = new Set();
    const generated = [
      () => randomLpcc.generate({ pairs: 6, rows: 3, rank: 2 }, random),
      () => bilevelLpcc.generate({ variables: 3, followerRows: 3, rank: 2 }, random),
      () => inverseQp.generate({ pairs: 5, variables: 2 }, random),
    ];
    for (let round = 0; round < ROUNDS; round++) {
      const text = round % 5 < 2 ? generated[round % 3]().text : randomModel(random);
      const problem = problemOf(text);
      const truth = await runMethod(problem, 'enumerate');
      const options = {
        rule: `R${1 + (round % 4)}`,
        cuts: round % 7 > 0,
        recovery: round % 3 === 0,
        disjunctiveRounds: 1,
        simpleRounds: 2,
      };
      const result = await expectProved(problem, 'branch-cut', options, truth, text);
      if (truth.status !== 'optimal') continue;
      const optimum = Float64Array.from(Object.values(truth.x));
      for (const { family, coefficients, lower } of cutsOf(result)) {
        families.add(family);
        // A bound cut holds only for points that beat the incumbent.
        if (family !== 'bound' || !options.recovery)
          expect(dot(coefficients, optimum) - lower, text).toBeGreaterThan(-1e-6);
      }
      const bounds = result.steps
        .flatMap(({ bounds }) => bounds?.bound ?? [])
        .map((bound) => (problem.objective.sense === 'max' ? -bound : bound));
      bounds.forEach((bound, k) => expect(bound, text).toBeGreaterThan((bounds[k - 1] ?? -Infinity) - 1e-5));
    }
    expect([...families].sort()).toEqual(['bound', 'disjunctive', 'simple']);
  });
});
