import { describe, expect, it } from 'vitest';
import { verify } from '../../library/verify.ts';
import { bendersLpcc, bendersQpcc } from '../../gallery/generators/benders.ts';
import { seededRandom } from '../../numerics/random.ts';
import { caseText } from '../../testing/cases.ts';
import { expectProved } from '../../testing/exact.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { sentenceOf } from '../steps.ts';
import { randomModel } from '../../testing/random-models.ts';
import { runMethod } from '../../testing/run.ts';

const generated = (generator, options, seed) => problemOf(generator.generate(options, seededRandom(seed)).text);
const clausesOf = ({ certificate }) => certificate.nodes.flatMap((node) => node.clauses ?? []).map((c) => c.piece);
const optimal = (objective) => ({ status: 'optimal', objective });
const valuesOf = ({ steps }, phase) => steps.filter((step) => step.phase === phase).map((step) => step.values);

const VARIANTS = {
  benders: [{}, { simpleCuts: false, delta: 0 }, { recovery: false }, { sparsify: false, recovery: false }],
  'benders-tree': [
    {},
    { preset: 'Base', bigM: 3 },
    { preset: 'Spl', bigMStage: false },
    { preset: 'l1', bigM: 2, strategy: 'most-cuts', weights: 'equal' },
    { sparsifier: 'ancestor', bigMStage: false },
    { bigMStage: false, sparsifyNodes: true },
  ],
  'benders-qp': [
    {},
    { box: 2 },
    { boxStage: false, penalty: 'off' },
    { box: 0.5, penalty: 'ones', rayBranching: false },
    { boxStage: false, penalty: 'trace' },
  ],
};

describe.each(Object.entries(VARIANTS))('%s', (method, variants) => {
  const quadratic = method === 'benders-qp';

  it('certifies what enumeration finds, in all three states', async () => {
    const random = seededRandom(21);
    const states = new Set();
    for (let round = 0; round < 100; round++) {
      const text = randomModel(random, { quadratic });
      const problem = problemOf(text);
      const truth = await runMethod(problem, 'enumerate');
      states.add(truth.status);
      await expectProved(problem, method, variants[round % variants.length], truth, text);
    }
    expect([...states].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
  });

  it('has no hidden big-M', async () => {
    const text = 'var x; var y <= 1e9; minimize f: -y; p: 0 <= y complements x >= 0;';
    await expectProved(problemOf(text), method, {}, optimal(-1e9));
  });

  it('returns a bound that verifies when it is stopped', async () => {
    const problem = generated(bendersLpcc, { pairs: 12, leaders: 6, rows: 4 }, 4);
    const options = { iterations: 1, ...(method === 'benders-tree' && { bigMStage: false }) };
    const stopped = await runMethod(problem, method, quadratic ? { ...options, boxStage: false } : options, {
      certificate: true,
    });
    const { objective } = await runMethod(problem, 'global');
    expect(stopped.bound).toBeLessThan(objective);
    expect(stopped.objective).toBeGreaterThan(objective - 1e-6);
    expect(await verify(problem, stopped.certificate)).toMatchObject({ valid: true, claim: 'bound' });
  });

  it('refuses a nonconvex objective', async () => {
    const problem = problemOf('var x; var y; minimize f: -x^2; p: 0 <= y complements x >= 0;');
    await expect(runMethod(problem, method)).rejects.toThrow(/needs a linear/);
  });
});

describe('benders', () => {
  it('needs each of the three minimal cuts of the example of Hu et al.', async () => {
    const result = await expectProved(caseProblem('hu-ex5-1'), 'benders', { simpleCuts: false }, optimal(0));
    const [minimal, cuts] = [['?HH', '??G', '?GH'], clausesOf(result)];
    const contains = (cut, least) => [...least].every((side, i) => side === '?' || side === cut[i]);
    expect(cuts.every((cut) => minimal.some((least) => contains(cut, least)))).toBe(true);
    expect(minimal.every((least) => cuts.some((cut) => contains(cut, least)))).toBe(true);
  });

  it('draws both halves below the cut that they come from', async () => {
    const { steps } = await runMethod(caseProblem('hu-ex5-1'), 'benders');
    const { nodes } = steps.findLast(({ tree }) => tree).tree;
    expect(nodes.map(({ parent, fate, value }) => [parent, fate, value])).toEqual([
      [undefined, 'infeasible', undefined],
      [0, 'open', expect.closeTo(-1)],
      [0, 'dominated', expect.closeTo(0)],
    ]);
  });

  it('puts a waiting half to work once the incumbent is as good as its value', async () => {
    const problem = generated(bendersLpcc, { pairs: 12, leaders: 6, rows: 4 }, 4);
    const { steps } = await runMethod(problem, 'benders', { recovery: false, simpleCuts: false });
    const moved = steps.filter(({ phase }) => phase === 'from waiting');
    expect(moved.length).toBeGreaterThan(0);
    for (const { index, bounds, clause } of moved) {
      const within = ({ piece }) => [...clause.piece].every((side, i) => side === '?' || side === piece[i]);
      const waited = steps.slice(0, index).filter((step) => step.say.includes('waits') && within(step));
      expect(waited.some(({ values }) => values.value >= bounds.incumbent - 1e-6)).toBe(true);
    }
  });

  it('tells the states of that example from those of its relaxation', async () => {
    const text = caseText('hu-ex5-1.mod');
    const aiming = (objective) => problemOf(text.replace('x1 + 2*y1 - y3', objective));
    await expectProved(problemOf(`${text} more: y3 >= 1;`), 'benders', {}, { status: 'infeasible' });
    await expectProved(aiming('-x2'), 'benders', {}, { status: 'unbounded' });
    await expectProved(aiming('-y3'), 'benders', {}, optimal(0));
  });

  it.each([
    ['unbounded-variable', 'unbounded'],
    ['unbounded-cost', 'unbounded'],
    ['infeasible', 'infeasible'],
  ])('proves a generated model of the kind %s', async (kind, status) => {
    await expectProved(generated(bendersLpcc, { kind, pairs: 10, leaders: 5, rows: 4 }, 1), 'benders', {}, { status });
  });

  it('at least halves the master solves by sparsification', async () => {
    const totals = [0, 0];
    for (let seed = 1; seed <= 10; seed++) {
      const problem = generated(bendersLpcc, { pairs: 25, leaders: 10, rows: 8 }, seed);
      for (const [k, options] of [{}, { sparsify: false, iterations: 40 }].entries())
        totals[k] += (await runMethod(problem, 'benders', options)).counts.iterations ?? 0;
    }
    expect(totals[0]).toBeGreaterThan(0);
    expect(2 * totals[0]).toBeLessThanOrEqual(totals[1]);
  });

  it('recovers a feasible piece by an LCP whenever y is in no ordinary row', async () => {
    const problem = generated(bendersLpcc, { kind: 'uncoupled', pairs: 15, leaders: 5, rows: 4 }, 2);
    const pieces = (await runMethod(problem, 'benders')).steps.filter((s) => s.phase === 'recovery' && s.piece);
    expect(pieces.length).toBeGreaterThan(0);
    expect(pieces.every(({ values }) => Number.isFinite(values.value))).toBe(true);
  });
});

describe('benders-tree', () => {
  it('names the stage of every cut that need not hold in the whole model', async () => {
    const { steps } = await runMethod(caseProblem('jara-moroni-2020-ex1'), 'benders-tree', { bigM: 10 });
    const cuts = steps.filter(({ clause }) => clause);
    expect(new Set(cuts.map(({ clause }) => clause.stage))).toEqual(new Set(['outer problem']));
    for (const cut of cuts) expect(sentenceOf(cut)).toMatch(/ in the outer problem\.$/);
  });

  it.each([
    [5, undefined],
    [10, expect.closeTo(-4, 9)],
  ])('corrects the big-M answer with M = %d', async (bigM, first) => {
    const problem = caseProblem('jara-moroni-2020-ex1');
    expect(valuesOf(await expectProved(problem, 'benders-tree', { bigM }, optimal(-9)), 'big-M')[0].value).toEqual(
      first,
    );
    expect((await runMethod(problem, 'benders-tree', { bigM })).objective).toBeCloseTo(-9);
  });
});

describe('benders-qp', () => {
  it('closes the gap of the example of Bai et al. by the penalty, and by the equality bound', async () => {
    const problem = caseProblem('bai-ex2');
    const result = await expectProved(problem, 'benders-qp', {}, optimal(1));
    expect(valuesOf(result, 'relaxation')[0].value).toBeCloseTo(0.5);
    expect(valuesOf(result, 'penalty')[2].largest).toBeCloseTo(2, 3);
    expect(valuesOf(result, 'penalty')[3].value).toBeCloseTo(1, 3);
    const plain = await expectProved(problem, 'benders-qp', { penalty: 'off', box: 0.5 }, optimal(1));
    expect(valuesOf(plain, 'bounds')[0].equalities).toBeCloseTo(1, 8);
    expect(plain.steps.flatMap(({ node }) => node?.fate ?? [])).toEqual(['infeasible']);
  });

  it('branches on the ray of an unbounded relaxation', async () => {
    const problem = problemOf('var y; var w; minimize f: (y - w)^2 - y - w; p: 0 <= y complements w >= 0;');
    const result = await expectProved(problem, 'benders-qp', { penalty: 'off' }, optimal(-0.25));
    expect(valuesOf(result, 'ray branching')).toEqual([
      { pair: 'p' },
      { stage: 'outer problem with y = 0' },
      { stage: 'outer problem with w = 0' },
    ]);
  });

  it('finds a penalty for a singular objective', async () => {
    const problem = problemOf('var y; var w; minimize f: (y - w)^2 - y - w; p: 0 <= y complements w >= 0;');
    const result = await expectProved(problem, 'benders-qp', {}, optimal(-0.25));
    expect(valuesOf(result, 'penalty')[2].largest).toBeCloseTo(4, 2);
  });

  it('climbs from the relaxation by the penalty and the equality bound to the optimum', async () => {
    let gaps = 0;
    for (let seed = 1; seed <= 4; seed++) {
      const problem = generated(bendersQpcc, { pairs: 6, leaders: 2, rows: 2 }, seed);
      const truth = await runMethod(problem, 'enumerate');
      const [ladder] = valuesOf(await expectProved(problem, 'benders-qp', {}, truth), 'bounds');
      if (!ladder) continue;
      const { relaxation, penalised, equalities } = ladder;
      gaps++;
      expect(relaxation).toBeLessThan(penalised);
      expect(penalised).toBeLessThan(equalities + 1e-7);
      expect(equalities).toBeLessThan(truth.objective + 1e-7);
    }
    expect(gaps).toBeGreaterThan(1);
  });

  it.each([
    ['unbounded-relaxation', 'optimal'],
    ['unbounded', 'unbounded'],
    ['infeasible', 'infeasible'],
  ])('proves a generated model of the kind %s', async (kind, status) => {
    const problem = generated(bendersQpcc, { kind, pairs: 5, leaders: 2, rows: 2 }, 1);
    const truth = await runMethod(problem, 'enumerate');
    expect(truth.status).toBe(status);
    await expectProved(problem, 'benders-qp', {}, truth);
  });
});
