import { describe, expect, it } from 'vitest';
import { conflictKnapsack, exclusiveTransport, wirelessFlow } from '../../../gallery/generators/branching-conflicts.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { expectProved } from '../../../testing/exact.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { randomModel } from '../../../testing/random-models.ts';
import { runMethod } from '../../../testing/run.ts';
import { tableauFor } from '../search/open.ts';
import { Search } from '../search/search.ts';
import { bipartiteSets, impliedSets } from './branchings.ts';
import { ConflictGraph } from './graph.ts';
import { SOS1_OPTIONS } from './options.ts';

const ROUNDS = 21;
const instance = (generator, options, seed) => problemOf(generator.generate(options, seededRandom(seed)).text);
const BARE = { boundCuts: 'off', disjunctiveCuts: 'off', heuristic: 'off' };

/** A graph on x1, x2, ..., with ways to speak of its vertices by those numbers. */
function graphOf(edges, positive) {
  const problem = problemOf(
    `var x{1..8}; ${edges.map(([i, j], k) => `e${k}: 0 <= x[${i}] complements x[${j}] >= 0;`).join(' ')}`,
  );
  const graph = new ConflictGraph(new Search(problem, {}, tableauFor(problem)));
  graph.read();
  const vertex = (number) => graph.vertices.findIndex(({ variable }) => variable === number - 1);
  for (const number of positive) graph.values[vertex(number)] = 1;
  return { graph, vertex, numbers: (sets) => sets.map((set) => set.map((i) => graph.vertices[i].variable + 1).sort()) };
}

const between = (first, second) => first.flatMap((i) => second.map((j) => [i, j]));

/** Goes through every choice of every option, in changing company. */
function settingFor(round, random) {
  const chosen = (name) => SOS1_OPTIONS[name].choices.filter((choice) => choice !== 'box');
  const settings = ['branching', 'selection', 'boundCuts', 'disjunctiveCuts', 'heuristic'].map((name) => [
    name,
    random.shuffled(chosen(name))[0],
  ]);
  return {
    ...Object.fromEntries(settings),
    addedConflicts: round % 2 === 0,
    coverCuts: round % 3 > 0,
    presolve: round % 5 > 0,
  };
}

async function nodesOver(problems, options) {
  let nodes = 0;
  for (const { problem, optimum } of problems) {
    const result = await runMethod(problem, 'sos1', { ...BARE, optimumKnown: true, optimum, ...options });
    expect(result.objective).toBeCloseTo(optimum, 4);
    nodes += result.counts.nodes;
  }
  return nodes;
}

async function solved(generator, options, seeds) {
  const all = [];
  for (const seed of seeds) {
    const problem = instance(generator, options, seed);
    const { status, objective } = await runMethod(problem, 'sos1');
    if (status === 'optimal') all.push({ problem, optimum: objective });
  }
  return all;
}

describe('sos1', () => {
  it('cuts the first example down from 1.7 to 1.6 and then to 1.5', async () => {
    for (const disjunctiveCuts of ['edge', 'box']) {
      const { steps, objective, status } = await runMethod(caseProblem('fischer-ex1'), 'sos1', { disjunctiveCuts });
      const moves = steps
        .filter(({ values }) => values?.to !== undefined)
        .map(({ values }) => [values.from, values.to]);
      expect([moves[0][0], moves.at(-1)[0], moves.at(-1)[1], objective]).toEqual(
        [1.7, 1.6, 1.5, 1.5].map((value) => expect.closeTo(value, 6)),
      );
      const { coefficients, lower } = steps.find(({ cut }) => cut?.family === disjunctiveCuts).cut;
      expect([...coefficients].map((a) => (6 * a) / lower)).toEqual([6, 4, 4].map((a) => expect.closeTo(a, 6)));
      expect(status).toBe('optimal');
    }
  });

  it('finds the bipartite sets and the implied conflicts of the two figures', () => {
    const first = graphOf([...between([1, 5, 6], [2, 3, 4]), [3, 4]], [1, 2, 3, 5]);
    expect(first.numbers(bipartiteSets(first.graph, first.vertex(1)))).toEqual([
      [1, 5, 6],
      [2, 3, 4],
    ]);
    const { graph, vertex, numbers } = graphOf(
      [...between([1, 2], [3, 4, 5]), [6, 3], [6, 4], [7, 4], [7, 5], [8, 5]],
      [],
    );
    expect(numbers(impliedSets(graph, [[1, 2].map(vertex), [3, 4, 5].map(vertex)], vertex(7)))).toEqual([[7, 8], [6]]);
  });

  it('agrees with the reference MIP on the three families under all settings, and certifies every cut', async () => {
    const random = seededRandom(17);
    const families = [
      [conflictKnapsack, { items: 16 }],
      [exclusiveTransport, { sources: 9, sinks: 3, categories: 4 }],
      [wirelessFlow, { slots: 2 }],
    ];
    const seen = new Set();
    for (let round = 0; round < ROUNDS; round++) {
      const problem = instance(...families[round % 3], round);
      if (problem.pairs.length > 250) continue;
      const truth = await runMethod(problem, 'sos1', { reference: true });
      const { steps } = await expectProved(problem, 'sos1', settingFor(round, random), truth, `round ${round}`);
      for (const { kind, values } of steps) if (kind === 'cut') seen.add(values.family);
    }
    expect([...seen]).toEqual(
      expect.arrayContaining(['bound', 'strengthened bound', 'cover', 'edge', 'neighbourhood', 'clique', 'bipartite']),
    );
  });

  it('agrees with enumeration where bounds are infinite, pairs are general and variables are whole', async () => {
    const random = seededRandom(4);
    for (let round = 0; round < ROUNDS; round++) {
      const text = randomModel(random, {
        conflicts: round % 3 > 0,
        integers: round % 2 === 0,
        twoSided: round % 4 === 0,
      });
      const truth = await runMethod(problemOf(text), 'enumerate');
      if (truth.status !== 'unknown')
        await expectProved(problemOf(text), 'sos1', settingFor(round, random), truth, text);
    }
  });

  it('claims no proof under nonzero fixing, and no infeasibility under a wrong known optimum', async () => {
    const problem = caseProblem('fischer-ex1');
    const fixed = await runMethod(problem, 'sos1', { ...BARE, nonzeroFixing: true });
    expect([fixed.objective, fixed.bound]).toEqual([expect.closeTo(1.5, 5), null]);
    expect(await runMethod(problem, 'sos1', { optimumKnown: true, optimum: 1.65 })).toMatchObject({
      status: 'unknown',
    });
  });

  it.each([{ disjunctiveCuts: 'box' }, { ...BARE, nonzeroFixing: true }, { reference: true }])(
    'gets a certificate from a second search under %j',
    async (options) => {
      await expectProved(caseProblem('fischer-ex1'), 'sos1', options, { status: 'optimal', objective: 1.5 });
    },
  );

  it('needs fewest nodes on transport problems with bipartite branching, and most with SOS1 branching', async () => {
    const problems = await solved(exclusiveTransport, { sources: 40, sinks: 5, categories: 7 }, [1, 2, 3, 4]);
    const nodesWith = (branching) => nodesOver(problems, { boundCuts: 'cliques', branching });
    const neighbourhood = await nodesWith('neighbourhood');
    expect(await nodesWith('bipartite')).toBeLessThan(neighbourhood);
    expect(await nodesWith('sos1')).toBeGreaterThan(neighbourhood);
  });

  it('needs far more nodes on knapsacks with SOS1 branching, or without bound cuts', async () => {
    const problems = await solved(conflictKnapsack, { items: 50 }, [1]);
    const base = await nodesOver(problems, { boundCuts: 'cliques' });
    expect(await nodesOver(problems, { boundCuts: 'cliques', branching: 'sos1' })).toBeGreaterThan(5 * base);
    const small = await solved(conflictKnapsack, { items: 30 }, [1, 2]);
    expect(await nodesOver(small, {})).toBeGreaterThan(5 * (await nodesOver(small, { boundCuts: 'cliques' })));
  });
});
