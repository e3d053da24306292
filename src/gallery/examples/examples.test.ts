import { describe, expect, test } from 'vitest';
import { CLASSES } from '../../analysis/verdict/verdict.ts';
import { readProblem } from '../../formats/read.ts';
import { check } from '../../library/check.ts';
import { describe as describeProblem } from '../../library/describe.ts';
import { startOf } from '../../model/problem.ts';
import { designCount } from '../../model/questions/location/location.ts';
import { finish } from '../../numerics/clock.ts';
import { fullEffort } from '../../testing/plane.ts';
import { runMethod } from '../../testing/run.ts';
import { documentOfExample, PHENOMENA } from './example.ts';
import { EXAMPLES } from './examples.ts';
import { pictureOf } from './picture.ts';

const letters = (verdict) => CLASSES.filter((name) => verdict[name]).join('');
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

/** Runs an example, perhaps with changes, and gives what the claims are about. */
async function opened(example, changes = {}) {
  const { files, method, options, start, probe } = documentOfExample({ ...example, ...changes });
  const problem = readProblem(files);
  const run = await runMethod(problem, method, options, { start, timeLimit: 10 });
  const at = async (values) =>
    check(problem, Object.fromEntries(problem.variables.map(({ name }, j) => [name, values[j]])));
  return {
    ...run,
    at,
    point: Object.values(run.x ?? {}).map((value) => value + 0),
    path: run.steps.flatMap(({ x }) => (x ? [[...x]] : [])),
    probed: probe && (await check(problem, probe)).verdict,
    classAt: async (...values) => letters((await at(values)).verdict),
    logged: (name) => run.steps.flatMap(({ values }) => values?.[name] ?? []),
    again: (more) => opened(example, more),
    edited: (from, to, more = {}) => {
      expect(files[0].text).toContain(from);
      return opened(example, { files: [{ ...files[0], text: files[0].text.replace(from, to) }], ...more });
    },
  };
}

const ends = (run, status, point) => expect([run.status, run.point]).toEqual([status, near(point)]);
const reaches = (run, status, value) => expect([run.status, run.objective]).toEqual([status, ...near([value])]);
const carried = ({ evidence }) => evidence.routing.carried;
const S = 'SBMACW';

const CLAIMS = {
  'm-not-b': (run) => expect(letters(run.probed)).toBe('MACW'),
  'c-not-a': async (run) =>
    expect([letters(run.probed), await run.classAt(1, 0), await run.classAt(0, 1)]).toEqual(['CW', S, S]),
  'a-not-c'({ probed }) {
    expect(letters(probed)).toBe('AW');
    expect([probed.witnesses.A.G.c, probed.witnesses.A.H.c]).toEqual(near([-2, 2]));
  },
  'hidden-s': ({ probed }) => expect([letters(probed), probed.qualifications.LICQ]).toEqual([S, false]),
  async 'b-not-s'(run) {
    ends(run, 'stationary', [0, 0, 0]);
    ends(await run.again({ method: 'global' }), 'optimal', [0, 0, 0]);
    expect(letters(run.probed)).toBe('BMACW');
  },
  'minimum-not-b'(run) {
    expect(letters(run.probed)).toBe('MACW');
    ends(run, 'feasible', [0, 0]);
  },
  'a-and-c': (run) => expect(letters(run.probed)).toBe('ACW'),
  'only-w': (run) => expect(letters(run.probed)).toBe('W'),

  'turning-the-corner'(run) {
    ends(run, 'stationary', [0, 1]);
    expect(run.path.slice(3, 5)).toEqual([near([0.5, 0]), near([0, 0.5])]);
  },
  halving(run) {
    expect(run.path.slice(0, 12)).toEqual(Array.from({ length: 12 }, (_, k) => near([2 / 2 ** k, 0])));
    expect([run.point, letters(run.verdict)]).toEqual([near([0, 0]), 'MACW']);
  },
  'one-subproblem': (run) => expect([run.path[1], run.logged('pieces')[0]]).toEqual([near([0, 2]), 2]),
  async creeping(run) {
    reaches(run, 'feasible', 1);
    expect(run.path.every(([, x2]) => x2 === 0)).toBe(true);
    expect((await run.at([0, 1])).objective).toBe(0);
  },
  'empty-branch': (run) => ends(run, 'stationary', [0, 0.1]),
  async 'locked-variable'(run) {
    reaches(run, 'stationary', -2);
    expect([run.logged('side')[0], run.logged('partner')[0]]).toEqual(['z1', 'w1']);
    expect((await run.again({ options: { improve: false } })).objective).toBe(-1);
  },
  'newton-at-the-corner': (run) =>
    expect(run.path.slice(0, 8)).toEqual(Array.from({ length: 8 }, (_, k) => near([2 ** -k, 2 ** -k]))),
  'many-starts': (run) => expect(run.endPoints.map(({ objective }) => objective)).toEqual(near([2.25, 4])),

  'shrinking-hyperbola'(run) {
    ends(run, 'stationary', [2, 0]);
    expect(run.logged('product').slice(0, 3)).toEqual(near([1, 1 / 4, 1 / 16]));
  },
  'exact-penalty'(run) {
    ends(run, 'stationary', [2, 0]);
    expect(run.logged('residual')[0]).toBeGreaterThan(0.5);
    expect(Math.max(...run.logged('penalty'))).toBeLessThanOrEqual(2);
  },
  'bad-scaling'(run) {
    ends(run, 'stationary', [0, 1]);
    expect(run.path.filter(([x1, x2]) => Math.hypot(100 * x1 - 1, x2 - 1) < 0.1).length).toBeGreaterThan(5);
    expect(run.logged('penalty').at(-1)).toBeGreaterThan(200);
  },
  'unbounded-penalty'(run) {
    ends(run, 'stationary', [0, 0]);
    expect(Math.max(...run.path.flat())).toBeGreaterThan(1000);
    expect(run.logged('penalty').at(-1)).toBeGreaterThan(2);
  },
  async 'down-the-diagonal'(run) {
    expect([run.point, letters(run.verdict), run.objective]).toEqual([near([0, 0]), 'CW', 2]);
    expect((await run.at([0.01, 0])).objective).toBe(1);
  },
  async 'stuck-penalty'(run) {
    ends(run, 'unknown', [1, 1]);
    expect(run.logged('penalty').at(-1)).toBeGreaterThan(1e5);
    expect((await run.at([0, 4])).violation).toBe(0);
  },
  'through-the-interior': (run) => ends(run, 'stationary', [-1, 0, 2]),
  async 'three-branches'(run) {
    const multiplierOf = ({ verdict }) => verdict.witnesses.S.constraints.relaxed;
    ends(run, 'stationary', [Math.sqrt(0.1), Math.sqrt(0.1)]);
    const outer = await run.at([0.5 + Math.sqrt(0.15), 0.5 - Math.sqrt(0.15)]);
    const tighter = await run.edited(':= 0.2', ':= 0.02');
    expect([run, tighter, outer].map(multiplierOf)).toEqual(near([(Math.sqrt(10) - 1) / 2, 4.5, 0.5], 3));
  },
  'pair-as-a-product': (run) => ends(run, 'stationary', [2, 0]),
  'difference-of-convex'(run) {
    reaches(run, 'stationary', -10);
    expect(run.path.slice(1, 3)).toEqual([near([0, 0, 0]), near([0, 0, 0])]);
  },

  async 'big-m'(run) {
    ends(run, 'stationary', [0, 60]);
    ends(await run.again({ method: 'global', options: {} }), 'optimal', [150, 0]);
  },
  async 'relaxation-gap'(run) {
    reaches(run, 'optimal', 3);
    ends(await run.edited('0 <= x1 complements x2 >= 0', 'x1 >= 0; d: x2 >= 0'), 'optimal', [1, 1]);
  },
  'two-of-eight'(run) {
    reaches(run, 'optimal', 0);
    expect([run.logged('total')[0], run.logged('f').length]).toEqual([8, 2]);
  },
  async 'seven-points'(run) {
    reaches(run, 'optimal', -9);
    expect(run.logged('value')[0]).toBeCloseTo(-16);
    expect((await run.again({ method: 'enumerate', options: {} })).logged('f')).toHaveLength(7);
  },
  conflicts(run) {
    reaches(run, 'optimal', 1.5);
    expect([run.logged('from')[0], run.logged('to').at(-1)]).toEqual(near([1.7, 1.5]));
  },
  async 'between-the-arms'(run) {
    expect(run.status).toBe('infeasible');
    ends(await run.edited('0 <= x1 complements x2 >= 0', 'x1 >= 0'), 'optimal', [1, 1]);
  },
  'endless-arm': async (run) => expect([run.status, await run.classAt(0, 1)]).toEqual(['unbounded', S]),
  async 'concave-qp'(run) {
    ends(run, 'optimal', [4, 3]);
    expect([run.objective, await run.classAt(0, 0)]).toEqual([...near([-5]), S]);
  },
  clauses(run) {
    reaches(run, 'optimal', 0);
    expect(run.counts.iterations).toBeLessThan(8);
  },
  'tree-of-clauses'(run) {
    reaches(run, 'optimal', -9);
    expect(run.logged('size').length).toBeGreaterThan(0);
  },
  async 'two-ends'(run) {
    reaches(run, 'optimal', 1);
    expect(await run.at([0.5, 0.5])).toMatchObject({ objective: 0.5, verdict: { feasible: false } });
  },
  async 'freeing-pairs'(run) {
    expect([run.objective, await run.classAt(0.5, 0, 0)]).toEqual([...near([0]), S]);
  },
  'cut-by-cut': (run) =>
    expect([run.status, run.objective, run.counts.cuts, run.counts.nodes]).toEqual(['optimal', ...near([15]), 3, 1]),
  async 'odd-sum'(run) {
    expect(run.status).toBe('infeasible');
    expect((await run.edited('n := 9', 'n := 11')).counts.nodes).toBeGreaterThan(3 * run.counts.nodes);
  },
  'pivot-by-pivot': (run) =>
    expect([run.logged('leaving').at(-1), run.counts.pivots, run.point]).toEqual(['z0', 3, near([1.4, 1.2])]),

  stackelberg: (run) => ends(run, 'stationary', [280 / 3, 80 / 3]),
  async toll(run) {
    expect([run.point, run.objective]).toEqual([near([6, 4, 6, 12]), ...near([24])]);
    expect((await run.edited('toll >= 0, <= 15, := 1', 'toll >= 12, <= 15')).objective).toBeCloseTo(0);
  },
  async braess(run) {
    ends(run, 'feasible', [2, 2, 2, 92]);
    ends(await run.edited('<= 30, := 10', '<= 30, := 23'), 'feasible', [3, 3, 0, 83]);
  },
  contact(run) {
    ends(run, 'optimal', [1, 1, 1, 0]);
    expect([run.verdict.sets.biactive, run.verdict.S]).toEqual([['stop'], true]);
  },
  // The continuous solution is a parabola on each outer quarter, and differences are exact on parabolas.
  obstacle: (run) =>
    ends(
      run,
      'feasible',
      Array.from({ length: 13 }, (_, i) => 16 * Math.max(0, Math.abs(i / 12 - 0.5) - 0.25) ** 2),
    ),
  market: (run) => ends(run, 'feasible', [50, 40, 30, 0, 40, 20, 0]),

  async clinics(run) {
    reaches(run, 'optimal', 23.741117);
    expect(run.evidence.design.servers).toEqual([2, 0, 2]);
    // This budget buys the same 7 servers at one site, and no second site.
    reaches(await run.edited('"budget": 10,\n  "fixedCost": 3', '"budget": 27,\n  "fixedCost": 20'), 'optimal', 21);
  },
  'nine-towns'({ status, counts }) {
    const { question } = readProblem(EXAMPLES.find(({ id }) => id === 'nine-towns').files);
    expect([status, designCount(question), counts.designs < 68]).toEqual(['optimal', 687, true]);
  },
  'whole-tolls'(run) {
    ends(run, 'optimal', [7, 10 / 3, 20 / 3, 37 / 3]);
    const leaves = run.steps.flatMap(({ node }) => (node?.revises ? [node] : []));
    expect(leaves.filter(({ value, trueValue }) => value < 0.8 && trueValue > 1).length).toBeGreaterThan(3);
  },

  async 'one-label'(run) {
    const labelled = await run.again({ options: { mode: 'heuristic' } });
    expect([carried(labelled), carried(run), run.status, run.counts.cuts]).toEqual([2, 4, 'optimal', 1]);
    expect(run.logged('dropped')[run.logged('node').indexOf('node 8')]).toContain('(1, 70)');
  },
  'battery-cuts'(run) {
    expect([run.logged('carried')[0], carried(run), run.status]).toEqual([9, 10, 'optimal']);
    expect([run.counts.cuts > 0, run.counts.repairs > 0]).toEqual([true, true]);
  },
  'air-taxi-fleet': (run) => expect([run.logged('carried')[0], carried(run), run.status]).toEqual([23, 27, 'optimal']),

  'p-matrix': (run) => ends(run, 'feasible', [1.4, 1.2]),
  async 'three-solutions'(run) {
    const checks = await Promise.all([run.at([3, 0]), run.at([0, 3]), run.at([1, 1]), run.at([0, 0])]);
    expect(checks.map(({ verdict }) => verdict.feasible)).toEqual([true, true, true, false]);
  },
  'subset-sum': (run) => expect([run.status, run.logged('violating')[0]]).toEqual(['infeasible', 1]),
  horn: (run) => expect([run.answer, run.evidence.minimum]).toEqual(['copositive', '0']),
  clique: (run) => expect([run.answer, run.evidence.clique.length]).toEqual(['not-copositive', 3]),
  staircase: (run) => expect([run.logged('value')[0], run.objective]).toEqual(near([0.2, 0])),
  async box(run) {
    ends(run, 'optimal', [0, 1]);
    expect([run.objective, await run.classAt(1, 0)]).toEqual([-2, S]);
  },
  'copositive-arc': (run) => expect(run.objective).toBeCloseTo(Math.sqrt(5), 4),
  'nine-eigenvalues': (run) => expect([run.evidence.spectrum.length, run.eigenvalue]).toEqual([9, ...near([10])]),
  lorentz({ evidence: { spectrum, w }, eigenvalue, point }) {
    expect([spectrum.length, eigenvalue]).toEqual([5, ...near([2.966], 3)]);
    expect([w[1] / w[0], w[2] / w[0]]).toEqual(near([-point[1], -point[2]]));
  },
};

describe.each(EXAMPLES)('the example $id', (example) => {
  test('does what its line says', async () => {
    const run = await opened(example);
    expect(['converged', 'stalled']).toContain(run.stop);
    await CLAIMS[example.id](run);
  });

  test('is of the class that it is filed under, and has a picture', () => {
    const problem = readProblem(example.files);
    expect(describeProblem(problem).class).toBe(example.class);
    const svg = finish(pictureOf(problem, { axes: example.view?.axes, path: [startOf(problem)] }, fullEffort));
    expect(svg).toMatch(/<(path|rect) /);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});

test('every claim belongs to one example, and every phenomenon has examples', () => {
  expect(EXAMPLES.map(({ id }) => id)).toEqual(Object.keys(CLAIMS));
  expect(new Set(EXAMPLES.flatMap(({ phenomena }) => phenomena))).toEqual(new Set(PHENOMENA));
});
