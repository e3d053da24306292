import { describe, expect, test } from 'vitest';
import { judgeLocation } from '../../../../analysis/questions/judge-location.ts';
import { designCount } from '../../../../model/questions/location/location.ts';
import { pointOf } from '../../../../model/questions/location/state.ts';
import { finish, UNLIMITED } from '../../../../numerics/clock.ts';
import { range, total } from '../../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../../numerics/random.ts';
import { caseText } from '../../../../testing/cases.ts';
import { asked } from '../../../../testing/questions.ts';
import { runMethod } from '../../../../testing/run.ts';
import { allDesigns, solveMilp } from './baselines.ts';
import { equilibriumOf } from './equilibrium.ts';
import { delay, queueing } from './queue.ts';
import { BILEVEL, SINGLE_LEVEL } from './queues.ts';
import { everyDesign } from './scope.ts';
import { Search } from './search.ts';

const data = JSON.parse(caseText('dan-ccflp-small.json'));
const { expected } = data;
const small = asked(data);
const RELAXATIONS = ['single-level', 'bilevel'];

const milpBound = (question, scope, model, samples = 5) =>
  finish(solveMilp(new Search(question, { clock: UNLIMITED, count() {} }), scope, { model, samples, clock: UNLIMITED }))
    .bound;

/** Whole travel times make ties, and the competitor may be absent or too small to serve everyone. */
function randomInstance(seed) {
  const random = seededRandom(seed);
  const [zones, sites] = [random.integer(1, 4), random.integer(2, 5)];
  const own = random.integer(Math.max(1, sites - 2), seed % 7 === 0 ? sites : sites - 1);
  const far = [4, 10, 1000][seed % 3];
  return {
    class: 'CC-FLP',
    demand: range(zones).map((i) => random.integer(i === 0 ? 1 : 0, 15)),
    travel: range(zones).map(() => range(sites).map(() => random.integer(0, far))),
    leaderSites: range(own).map((j) => j + 1),
    competitorSites: range(sites - own).map((k) => own + k + 1),
    competitorServers: range(sites - own).map(() => random.integer(1, 3)),
    mu: [10, 7.5][seed % 2],
    alpha: random.integer(1, 60),
    budget: random.integer(2, 9),
    fixedCost: random.integer(1, 3),
    serverCost: 1,
  };
}

describe('the equilibrium', () => {
  test('delays are those of the M/M/c queue, and their slopes agree with differences', () => {
    const waits = [delay(0.5, 1), delay(1, 2), delay(2.5, 3), delay(0, 4)].map((w) => w / 10);
    expect(waits).toEqual([0.2, 0.133333, 0.240449, 0.1].map((w) => expect.closeTo(w, 6)));
    for (const c of [1, 2, 9])
      expect(queueing(0.7 * c, c).slope).toBeCloseTo((delay(0.7 * c + 1e-6, c) - delay(0.7 * c - 1e-6, c)) / 2e-6, 5);
  });

  test('every design of the case captures what is listed', () => {
    expect([...allDesigns(small.question)].map(String).sort()).toEqual(
      expected.designs.map((d) => `${d.servers}`).sort(),
    );
    expect(designCount(small.question)).toBe(40);
    for (const { servers, captured } of expected.designs)
      expect(equilibriumOf(small.question, servers).captured).toBeCloseTo(captured, 5);
  });

  test('on random instances it settles, and the judge agrees', () => {
    for (const seed of range(25)) {
      const problem = asked(randomInstance(seed));
      for (const design of allDesigns(problem.question)) {
        const found = equilibriumOf(problem.question, design);
        const { status } = found ? judgeLocation(problem, problem.question, { x: pointOf(design, found.flows) }) : {};
        if (found) expect([found.settled, status], `${seed}: ${design}`).toEqual([true, 'feasible']);
      }
    }
  });
});

describe('the relaxations', () => {
  test.each([SINGLE_LEVEL, BILEVEL])('with any design fixed, the value is at least the true one (%#)', (model) => {
    for (const { servers, captured } of expected.designs) {
      const scope = { servers: servers.map((c) => [c, c]), total: [total(servers), total(servers)], sites: 2 };
      expect(milpBound(small.question, scope, model), `${servers}`).toBeGreaterThan(captured - 1e-5);
    }
  });

  test('CC-FLP1 has the reference values when its longest delay allows for three sites', () => {
    const scope = { ...everyDesign(small.question), sites: 3 };
    expect(milpBound(small.question, scope, SINGLE_LEVEL, 5)).toBeCloseTo(24.5375, 3);
    expect(milpBound(small.question, scope, SINGLE_LEVEL, 20)).toBeCloseTo(23.7544, 3);
  });

  test('the value of the MILP alone is a bound, and never the optimum', async () => {
    const { status, objective, bound } = await runMethod(small, 'mip-ec', { search: 'milp' });
    expect([status, objective]).toEqual(['feasible', expect.closeTo(expected.objective, 6)]);
    expect(bound).toBeGreaterThan(objective + 0.5);
  });
});

describe('the search', () => {
  test.each([['auto'], ['global'], ...RELAXATIONS.map((relaxation) => ['mip-ec', { relaxation }])])(
    '%s %j proves the case with fewer equilibria than it has designs',
    async (method, options) => {
      const { status, objective, evidence, counts } = await runMethod(small, method, options);
      expect([status, objective]).toEqual(['optimal', expect.closeTo(expected.objective, 6)]);
      expect(evidence.design).toMatchObject({
        servers: expected.servers,
        arrivalRates: expected.arrivalRates.map((rate) => expect.closeTo(rate, 5)),
        disutility: expected.disutility.map((cost) => expect.closeTo(cost, 5)),
      });
      expect(counts.equilibria).toBeLessThan(40);
    },
  );

  test.each(RELAXATIONS)('%s: a far site lets the near one have a long queue', async (relaxation) => {
    const twoSites = {
      demand: [10],
      travel: [[0, 100]],
      leaderSites: [1],
      competitorSites: [2],
      competitorServers: [1],
    };
    const problem = asked({ ...data, ...twoSites, alpha: 1, budget: 4 });
    const { status, objective } = await runMethod(problem, 'mip-ec', { relaxation });
    expect([status, objective]).toEqual(['optimal', expect.closeTo(9.99001, 5)]);
  });

  test('random instances agree with every design, under every option, and no bound on the way is false', async () => {
    for (const seed of range(16)) {
      const problem = asked(randomInstance(seed));
      const values = [...allDesigns(problem.question)].map((d) => equilibriumOf(problem.question, d)?.captured ?? -1);
      const truth = Math.max(...values);
      const variants = [
        { q: [0, 1, 15][seed % 3], spendAll: seed % 2 === 0 },
        { localBounds: false, relaxation: RELAXATIONS[seed % 2], spendAll: seed % 4 < 2 },
        { relaxation: 'bilevel', warmStart: 5 },
        { search: ['single-tree', 'enumeration'][seed % 2] },
      ];
      for (const options of variants) {
        const { status, objective, steps, counts } = await runMethod(problem, 'mip-ec', options);
        const about = `${seed} ${JSON.stringify(options)}`;
        expect([status, objective], about).toEqual(
          truth < 0 ? ['infeasible', null] : ['optimal', expect.closeTo(truth, 5)],
        );
        expect(Math.min(...steps.map(({ bounds }) => bounds?.bound ?? Infinity)), about).toBeGreaterThan(truth - 1e-5);
        const leaves = steps.filter(({ node, values }) => node && values?.true !== undefined && values.design);
        expect(new Set(leaves.map(({ values }) => values.design)).size, about).toBe(leaves.length);
        expect(counts.designs ?? 0).toBeLessThanOrEqual(values.length);
      }
    }
  });

  test('bounds at fractional nodes leave fewer integer nodes to evaluate, in smaller trees', async () => {
    const totals = async (localBounds) => {
      const runs = [];
      for (const seed of range(8)) runs.push(await runMethod(asked(randomInstance(seed)), 'mip-ec', { localBounds }));
      return ['integerNodes', 'nodes'].map((name) => total(runs.map(({ counts }) => counts[name] ?? 0)));
    };
    const [bounded, plain] = [await totals(true), await totals(false)];
    bounded.forEach((count, k) => expect(count).toBeLessThan(plain[k]));
  });

  test('the default q evaluates fewer designs than q = 0, which waits for the leaves', async () => {
    const roomy = asked({ ...data, budget: 16 });
    const [early, late] = [await runMethod(roomy, 'mip-ec'), await runMethod(roomy, 'mip-ec', { q: 0 })];
    expect(early.objective).toBeCloseTo(late.objective, 5);
    expect(early.counts.designs).toBeLessThan(late.counts.designs);
  });

  test('the heuristic finds a design and claims no more', async () => {
    const { status, objective } = await runMethod(small, 'mip-ec', { search: 'heuristic' });
    expect(status).toBe('feasible');
    expect(objective).toBeGreaterThan(0.85 * expected.objective);
  });

  test('a run that has no time still returns a design', async () => {
    const { stop, status } = await runMethod(small, 'auto', {}, { timeLimit: 0 });
    expect([stop, status]).toEqual(['time-limit', 'feasible']);
  });
});
