import { describe, expect, test } from 'vitest';
import { judgeRoutes } from '../../../analysis/questions/judge-routes.ts';
import { loadEngines } from '../../../engines/linear/load.ts';
import { writeProblem } from '../../../formats/export/write.ts';
import { readProblem } from '../../../formats/read.ts';
import { measure } from '../../../model/evaluate.ts';
import { byTaxi, columnsOf, flowRows, pointOf } from '../../../model/questions/air-taxi/model.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import {
  airTaxi,
  allPaths,
  fewestByEnumeration,
  lasts,
  mostSeated,
  network,
  randomNetwork,
} from '../../../testing/air-taxi.ts';
import { asked, matrixCase } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { sentenceOf } from '../../steps.ts';
import { stateNetwork } from './battery-states.ts';
import { modelProgram } from './by-aircraft.ts';
import { lazyCutsOf, windowCutOf } from './cuts.ts';
import { repairsOf } from './repair.ts';
import { seat } from './seating.ts';

const run = (problem, options = {}, request = {}) => runMethod(problem, 'resource-flow', options, request);
const networks = (count, seed) => range(count).map((k) => randomNetwork(seededRandom(seed + k)));
const EXACT = [
  { mode: 'cuts' },
  { mode: 'cuts', labelling: false, repair: false, strengthen: false },
  { mode: 'states', labelling: false, repair: false },
  { mode: 'levels' },
];

describe('figure 3.2 of the thesis', () => {
  const { problem, network: known, global } = matrixCase('xia-fig3-2');

  test('the labelling carries 2, dropping at node 8 the label that would have carried 4', async () => {
    const { evidence, status, bound, steps } = await run(problem, { mode: 'heuristic' });
    expect([evidence.routing.carried, evidence.routing.routes[0].nodes]).toEqual([
      known.heuristicCarried,
      known.heuristicPath,
    ]);
    expect([status, bound]).toEqual(['stationary', null]);
    expect(steps[0].routing.routes).toEqual([]);
    expect(steps.map(sentenceOf)).toContainEqual(
      expect.stringMatching(/node 8 .* is \(2, 60\).*drops \(0, 100\) and \(1, 70\)/),
    );
  });

  test.each([['auto', {}], ['global', {}], ...EXACT.map((options) => ['resource-flow', options])])(
    '%s %j carries 4',
    async (method, options) => {
      const { evidence, status, objective } = await runMethod(problem, method, options);
      expect([status, objective, evidence.routing.carried]).toEqual(['optimal', global.objective, known.bestCarried]);
      expect(evidence.routing.routes[0]).toMatchObject({ nodes: known.bestPath, battery: [100, 100, 100, 70, 2, 2] });
    },
  );

  test('the cut leaves out the flight that the deficit does not need', async () => {
    const cut = (await run(problem)).steps.find(({ kind }) => kind === 'cut');
    expect(sentenceOf(cut)).toMatch(/carry 5, .* falls to -8\. Cut: no aircraft takes all of 4 → 8, 8 → 12\./);
  });

  test('a general exact method solves the exported LPCC to the same value', async () => {
    const exported = readProblem([{ name: 'model.mod', text: writeProblem(problem, 'mod') }]);
    expect(await runMethod(exported, 'global')).toMatchObject({ status: 'optimal', objective: expect.closeTo(3) });
  });
});

describe('against enumeration of the paths', () => {
  const schedules = range(6).map((k) =>
    airTaxi({ trips: 6, aircraft: 1 + (k % 2), battery: 16 + 2 * k, horizon: 55, capacity: 1 }, k),
  );

  test.each(EXACT)('%j agrees on networks and on schedules', async (options) => {
    const seen = { infeasible: 0, cuts: 0 };
    for (const problem of [...networks(12, 0), ...schedules.slice(0, options.mode === 'levels' ? 1 : 3)]) {
      const fewest = fewestByEnumeration(problem.question);
      const { status, objective, counts } = await run(problem, options);
      expect([status, objective]).toEqual(fewest < Infinity ? ['optimal', fewest] : ['infeasible', null]);
      seen.infeasible += Number(status === 'infeasible');
      seen.cuts += counts.cuts ?? 0;
    }
    expect([seen.infeasible > 0, seen.cuts > 0]).toEqual([true, options.mode === 'cuts']);
  });

  test('a lazy cut removes no route that can be flown, and none of its arcs is spare', () => {
    for (const { question } of [...networks(30, 100), ...schedules]) {
      const paths = allPaths(question);
      const flown = paths.filter((path) => lasts(question, path));
      const isTaken = (arcs) => flown.some((path) => arcs.every((a) => path.includes(a)));
      for (const path of paths.slice(0, 25)) {
        const cuts = lazyCutsOf(question, path);
        expect(cuts.length === 0).toBe(lasts(question, path));
        for (const { arcs } of cuts)
          expect([isTaken(arcs), arcs.every((_, k) => isTaken(arcs.toSpliced(k, 1)))]).toEqual([false, true]);
      }
    }
  });

  test('an energy cut is violated by its mixture of routes, and by no route that can be flown', () => {
    let found = 0;
    for (const { question } of networks(30, 200)) {
      const paths = allPaths(question);
      const share = (a) => 0.7 * Number(paths[0].includes(a)) + 0.3 * Number(paths.at(-1).includes(a));
      const cut = windowCutOf(question, share);
      if (!cut) continue;
      const use = (amount) => cut.arcs.reduce((total, a, k) => total + cut.weights[k] * amount(a), 0);
      const uses = paths.filter((path) => lasts(question, path)).map((path) => use((a) => Number(path.includes(a))));
      expect([use(share) > cut.upper, Math.max(...uses) <= cut.upper + 1e-9]).toEqual([true, true]);
      found++;
    }
    expect(found).toBeGreaterThan(5);
  });

  test('the paths through the battery states are the routes that can be flown', () => {
    for (const { question } of [...networks(40, 300), ...schedules]) {
      const flown = allPaths(question).filter((path) => lasts(question, path));
      if (flown.length === 0) continue;
      const { states, moves } = stateNetwork(question, Infinity);
      const paths = allPaths({ nodes: range(states), arcs: moves }).map((path) => path.map((m) => moves[m].arc));
      expect(paths.map(String).sort()).toEqual(flown.map(String).sort());
    }
  });

  test('seating is as good as trying every seat, and as the MILP', async () => {
    const engines = await loadEngines({ highs: false });
    for (const seed of range(3)) {
      const question = { ...airTaxi({ trips: 12, aircraft: 3, horizon: 70 }, seed).question, seats: 1 };
      const routes = seededRandom(seed).shuffled(allPaths(question)).slice(0, 3);
      const plan = seat(question, routes);
      const { binaries } = columnsOf(question);
      const program = modelProgram(question, flowRows(question), binaries);
      program.lower.set(pointOf(question, plan).subarray(0, 3 * question.arcs.length));
      expect(12 - byTaxi(plan)).toBe(mostSeated(question, routes));
      expect(byTaxi(plan)).toBeCloseTo(engines.solveMilp({ ...program, integers: range(binaries) }).objective);
    }
  });
});

describe('on generated instances', () => {
  test('a small battery triggers a cut, and that of the thesis does not', async () => {
    const cutsWith = async (battery) =>
      (await run(airTaxi({ trips: 10, aircraft: 1, battery }, 1), { mode: 'cuts', labelling: false, repair: false }))
        .counts.cuts;
    expect([(await cutsWith(25)) > 0, await cutsWith(140)]).toEqual([true, undefined]);
  });

  test('every labelled or repaired route lasts, and is feasible in the exported LPCC', async () => {
    const seen = new Set();
    for (const seed of range(3)) {
      const problem = airTaxi({ trips: 10, aircraft: 2, battery: 24, capacity: 1, horizon: 80 }, seed);
      const exported = readProblem([{ name: 'model.mod', text: writeProblem(problem, 'mod') }]);
      expect(exported.variables.map(({ name }) => name)).toEqual(problem.variables.map(({ name }) => name));
      const paths = seededRandom(seed).shuffled(
        allPaths(problem.question).filter((path) => !lasts(problem.question, path)),
      );
      const { steps } = await run(problem, { mode: 'heuristic' });
      const first = steps.at(-1).routing.routes;
      const repaired = paths
        .slice(0, 15)
        .flatMap((path) =>
          path.some((a) => first[0].includes(a)) ? [] : (repairsOf(problem.question, [first[0], path]).at(-1) ?? []),
        );
      for (const { routes, repair } of [{ routes: first }, ...repaired]) {
        expect(routes.every((route) => lasts(problem.question, route))).toBe(true);
        expect(measure(exported, pointOf(problem.question, seat(problem.question, routes))).violation).toBeLessThan(
          1e-9,
        );
        seen.add(repair ? 'repaired' : 'labelled');
      }
    }
    expect(seen.size).toBe(2);
  });

  test('cuts and states agree on a model too large for the tableau', async () => {
    const problem = airTaxi({ trips: 14, aircraft: 3, battery: 36, horizon: 110 }, 2);
    const results = [await run(problem, { mode: 'cuts', labelling: false }), await run(problem)];
    expect(results.map(({ status, objective }) => [status, objective])).toEqual(
      range(2).map(() => ['optimal', results[0].objective]),
    );
  });

  test('where the states are too many, the fleet without batteries gives the bound and the repair the plan', async () => {
    // Each flight needs its own power of two, so no two ways onward need the same level.
    const arcs = range(22).flatMap((n) => [
      [n, n + 1, 1, 1000 + 2 ** n / 10_000],
      [n, n + 1, 0, 0],
    ]);
    const total = arcs.reduce((sum, arc) => sum + arc[3], 0);
    const problem = network(arcs, { battery: total / 2, aircraft: 7 });
    await expect(run(problem, { mode: 'states', labelling: false })).rejects.toMatchObject({ kind: 'limit' });
    const { status, objective, steps } = await run(problem, { labelling: false });
    expect([status, objective, steps[0].say]).toEqual(['optimal', 0, expect.stringMatching(/without batteries/)]);
  });

  test('a search that is cut short keeps a true bound and claims nothing', async () => {
    const problem = airTaxi({ trips: 15, aircraft: 1, battery: 24 }, 1);
    const [short, whole] = [await run(problem, { mode: 'cuts', nodeLimit: 1 }), await run(problem)];
    expect(short).toMatchObject({
      stop: 'iteration-limit',
      status: 'stationary',
      evidence: { sentence: expect.stringMatching(/not proved/) },
    });
    expect(short.bound).toBeLessThanOrEqual(whole.objective);
  });
});

describe('the traps', () => {
  test('a battery may run down to exactly 0, in every mode', async () => {
    const problem = network(
      [
        [0, 1, 1, 0.1],
        [1, 2, 1, 0.2],
        [0, 2, 0, 0],
      ],
      { battery: 0.3 },
    );
    for (const options of [{ mode: 'heuristic' }, ...EXACT]) expect((await run(problem, options)).objective).toBe(0);
  });

  test('the time of a removed flight recharges, so the flight stays in the cut', () => {
    const { question } = network([
      [0, 1, 1, 6],
      [1, 2, 1, 1],
      [1, 2, 0, -5],
      [2, 3, 1, 6],
    ]);
    expect(lazyCutsOf(question, [0, 1, 3]).map(({ arcs }) => arcs)).toEqual([[1]]);
    const avoidable = network([
      [0, 1, 1, 6],
      [0, 1, 0, 0],
      [1, 2, 1, 1],
      [1, 2, 0, -5],
      [2, 3, 1, 6],
      [2, 3, 0, 0],
    ]).question;
    expect(lazyCutsOf(avoidable, [0, 2, 4]).map(({ arcs }) => arcs)).toEqual([[0, 2, 4]]);
  });

  test('a passenger who fits two flights of a route is carried once', async () => {
    const hubs = [{ at: [0, 0] }, { at: [25, 0] }];
    const problem = asked({
      class: 'resource flow',
      aircraft: 1,
      battery: 140,
      hubs,
      trips: [{ from: [0, 0], to: [25, 0], time: 0 }],
    });
    const { evidence, steps, status } = await run(problem, { mode: 'heuristic' });
    expect(Math.max(...steps[0].routing.labels.map(({ passengers }) => passengers))).toBeGreaterThan(1);
    expect([evidence.routing.carried, status]).toEqual([1, 'stationary']);
  });

  test('the judge flies the routes itself, and refuses a deficit that a tolerance let through', () => {
    const { question } = network([
      [0, 1, 1, 10.0000005],
      [0, 1, 0, 0],
    ]);
    const point = { x: pointOf(question, { routes: [[0]], seated: [0] }), verdict: { feasible: true } };
    expect(judgeRoutes(question, { status: 'optimal', point })).toMatchObject({
      status: 'unknown',
      findings: { evidence: { sentence: expect.stringMatching(/aircraft 1 falls to -5e-7 at node 1/) } },
    });
  });
});

describe('a fleet that cannot be routed', () => {
  const hubs = [
    { at: [0, 0], capacity: 1 },
    { name: 'Pier', at: [25, 0], capacity: 1 },
  ];
  test.each([
    [
      network([
        [0, 1, 0, 1],
        [2, 3, 0, 1],
      ]),
      /No path leads from node 0 to node 3: they get no further than node 1/,
    ],
    [
      network([
        [0, 1, 0, 4],
        [1, 2, 0, 7],
        [1, 2, 0, 9],
      ]),
      /reaches node 1 with 6 at best, and the cheapest way on, 1 → 2, uses 7/,
    ],
    [
      asked({ class: 'resource flow', aircraft: 3, battery: 30, hubs, trips: [] }),
      /room for 2 of the 3 aircraft.*A 0:00 → A 0:05 holds 1, Pier 0:00/,
    ],
    [
      network(
        [
          [0, 1, 0, 1, 1],
          [0, 1, 0, 11, null],
        ],
        { aircraft: 2 },
      ),
      /only on routes that a battery of 10 does not last: 0 → 1 holds 1/,
    ],
  ])('is told why: %#', async (problem, cause) => {
    expect(await run(problem)).toMatchObject({
      status: 'infeasible',
      evidence: { sentence: expect.stringMatching(cause) },
    });
  });
});
