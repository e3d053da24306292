import { describe, expect, test } from 'vitest';
import { benchOnShow } from '../../formats/lesson.ts';
import { decodeLink, encodeLink, TRAVEL_LENGTH } from '../../formats/link/link.ts';
import { readProblem } from '../../formats/read.ts';
import { check } from '../../library/check.ts';
import { subsetsOf } from '../../testing/questions.ts';
import { runMethod } from '../../testing/run.ts';
import { mfcq, pieces } from './geometry.ts';
import { documentOfLesson, LESSONS } from './lessons.ts';
import { objectionTo } from './marking.ts';
import { copositivity, eicp, eigenvalues, form, lcp, lemke } from './matrices.ts';
import { limits, trustRegions } from './methods.ts';
import { bigM, bilevel } from './modelling.ts';
import { flying, poorPoints } from './quality.ts';
import { descent, licq, multipliers, withoutS } from './stationarity.ts';

const benchOf = ({ steps }, at) => benchOnShow({ steps, at });
const run = ({ files, method, options, start }) => runMethod(readProblem(files), method, options, { start });
const judged = ({ files, probe }) => check(readProblem(files), probe);
const verdictOf = async (bench) => (await judged(bench)).verdict;

// Each of these is a student's move: it takes the bench to another.
const stay = (bench) => bench;
const at = (x, y) => (bench) => ({ ...bench, probe: { x, y } });
const put = (changes) => (bench) => ({ ...bench, ...changes });
const slide = (values) => (bench) => {
  const [file] = bench.files;
  const text = file.text.replace(
    /^(param (\w+) .*:= )(.*);$/gm,
    (_, head, name, old) => `${head}${values[name] ?? old};`,
  );
  return { ...bench, files: [{ ...file, text }] };
};

async function objection(lesson, step, move) {
  const set = benchOf(lesson, step);
  const bench = move(set);
  const found = bench.probe ? { ofProbe: await judged(bench) } : { ofRun: await run(bench) };
  return objectionTo({ bench, ...found }, lesson.steps[step].task.goal, set);
}

/** For each task with a goal, in order: a right move, then what is said of the bench as given, then wrong moves. */
const PLAYS = new Map([
  [
    pieces,
    [
      [at(2, 0), /not feasible/, [at(0, 2), /x is 0 here.*too low/]],
      [at(0, 0), /not feasible/, [at(1, 0), /No pair has both/]],
      [at(0, 2), /not feasible/, [at(1, 0), /is 4 here.*too high/]],
    ],
  ],
  [
    mfcq,
    [
      [slide({ t: 0.1 }), /linearly dependent/],
      [at(0, 0), /not biactive/],
    ],
  ],
  [
    multipliers,
    [
      [slide({ a: 1 }), /\(−1, 1\) at c, and S asks/, [at(1, 0), /where the probe was put/]],
      [slide({ a: -1 }), /C-stationary, which it should not/, [slide({ a: -1, b: -1 }), /not A-/]],
      [slide({ a: -1, b: 0 }), /S-stationary, which it should not/, [slide({ a: -1 }), /not M-/]],
      [at(0, 0), /not C-.*improves along/, [at(1, 0), /M-stationary, which it should not/]],
    ],
  ],
  [descent, [[at(0, 1), /along \(0, 1\)/]]],
  [withoutS, [[slide({ w: 0.5 }), /No other choice/, [slide({ w: 0.51 }), /not S-/]]]],
  [
    licq,
    [
      [at(1, 0), /independent/, [at(0, 1), /independent/], [at(1, 1), /not feasible/]],
      [slide({ gap: 0.5 }), /are linearly dependent/],
    ],
  ],
  [
    poorPoints,
    [
      [put({ probe: flying() }), /is 5 here.*too low/, [put({ probe: flying('f2_4', 'f6_8') }), /not feasible/]],
      [put({ options: { mode: 'exact' } }), /not proved/],
    ],
  ],
  [
    limits,
    [
      [at(0.2, 0.2), /not S-/],
      [slide({ rho: 2 }), /not S-/, [slide({ rho: 1.99 }), /not S-/]],
    ],
  ],
  [
    trustRegions,
    [[put({ start: { x: 0.5, y: 0 } }), /is 4 here/, [put({ files: benchOf(pieces, 0).files }), /as it was given/]]],
  ],
  [
    bilevel,
    [
      [at(3, 2), /not feasible/, [put({ probe: undefined }), /Place the probe/]],
      [at(2, 1), /not feasible/, [at(3, 2), /is 4 here/]],
    ],
  ],
  [
    bigM,
    [
      [at(0, 1), /too low/, [at(0, 0), /not a local optimum/]],
      [slide({ M: 8 }), /is −6 here/, [slide({ M: 7 }), /is −7 here/]],
      [put({ method: 'global' }), /not proved/],
    ],
  ],
  [
    lemke,
    [
      [() => lcp('2 1; 1 3', [1, 2]), /z\[1\] is 1.4/],
      [() => lcp('-1 0; 0 -1', [-1, 2]), /not an infeasible problem/],
    ],
  ],
  [
    copositivity,
    [[() => form('1 0 -1; 0 1 0; -1 0 1'), /not copositive/, [() => form('1 0 0; 0 1 0; 0 0 1'), /should not/]]],
  ],
  [eigenvalues, [[() => eicp('2 -2; -2 2'), /lambda is 1 here/]]],
]);

describe.each(LESSONS)('$title', (lesson) => {
  test('each task takes the right answer, and says why others fail', async () => {
    const tasks = [...lesson.steps.keys()].filter((k) => lesson.steps[k].task?.goal);
    expect(PLAYS.get(lesson)).toHaveLength(tasks.length);
    for (const [k, [solution, asGiven, ...mistakes]] of PLAYS.get(lesson).entries()) {
      expect(await objection(lesson, tasks[k], solution)).toBeUndefined();
      for (const [move, reason] of [[stay, asGiven], ...mistakes])
        expect(await objection(lesson, tasks[k], move)).toMatch(reason);
    }
    for (const { task } of lesson.steps.filter(({ task }) => task.choices))
      expect(task.choices.filter(({ right }) => right)).toHaveLength(1);
  });

  test('it travels whole in a link', () => {
    const link = encodeLink(documentOfLesson(lesson));
    expect(decodeLink(link)).toEqual(documentOfLesson(lesson));
    expect(link.length).toBeLessThan(TRAVEL_LENGTH);
  });
});

describe('what the lessons claim', () => {
  const near = (values) => Object.fromEntries(Object.entries(values).map(([key, x]) => [key, expect.closeTo(x, 3)]));
  const signs = (nu, xi) => ({ W: { G: near(nu ? { c: nu } : {}), H: near({ c: xi }) } });

  test('the product breaks MFCQ on both pieces and at the corner', async () => {
    for (const move of [stay, at(0, 2), at(0, 0)])
      expect((await verdictOf(move(benchOf(mfcq, 0)))).qualifications.MFCQ).toBe(false);
  });

  test.each([
    ['C, not M', at(0, 0)(benchOf(multipliers, 3)), { C: true, M: false, witnesses: signs(-8, -2) }],
    [
      'M with descent',
      benchOf(descent, 0),
      { M: true, B: false, witnesses: signs(0, -1), descent: near({ slope: -1 }) },
    ],
    ['the limit of the first run', at(0, 0)(benchOf(trustRegions, 0)), { M: true, B: false }],
    ['B without S', benchOf(withoutS, 0), { B: true, S: false }],
    ['B without LICQ', benchOf(licq, 1), { B: true, S: false }],
    [
      'the open gap',
      slide({ gap: 1 })(benchOf(licq, 1)),
      { B: false, S: false, witnesses: signs(-3, 1), descent: { direction: near({ x: 0.25, z: 1 }) } },
    ],
    ['an outer KKT point', at(0.5 + Math.sqrt(0.21), 0.5 - Math.sqrt(0.21))(benchOf(limits, 0)), { S: true }],
    ['the relaxed limit', benchOf(limits, 1), { C: true, A: false, M: false, witnesses: signs(-2, -2) }],
    ["the follower's worst reply", benchOf(bilevel, 2), { feasible: true, S: true }],
    ['the worse minimiser', at(0, 1)(benchOf(bigM, 0)), { S: true }],
  ])('%s is classified as the text says', async (_, bench, claim) => {
    expect(await verdictOf(bench)).toMatchObject(claim);
  });

  test('Newton steps halve x, and the box turns the corner from (0.5, 0)', async () => {
    const pathOf = async (step) => [
      ...new Set((await run(benchOf(trustRegions, step))).steps.flatMap(({ x }) => (x ? [x.join(' ')] : []))),
    ];
    expect((await pathOf(0)).slice(0, 4)).toEqual(['2 0', '1 0', '0.5 0', '0.25 0']);
    expect(await pathOf(1)).toEqual(['2 0', '1.5 0', '1 0', '0.5 0', '0 0.5', '0 1']);
  });

  test('a small M proves the wrong point optimal, where the local method stays too', async () => {
    expect(await run(benchOf(bigM, 1))).toMatchObject({ status: 'optimal', x: near({ x: 0, y: 3 }) });
    expect((await run(benchOf(bigM, 2))).x).toEqual(near({ x: 0, y: 3 }));
  });

  test('every feasible plan of the air taxi is S-stationary, from the best to the worst', async () => {
    const bench = benchOf(poorPoints, 1);
    const names = Object.keys(bench.probe);
    const plans = subsetsOf(5).map((flown) => ({ ...bench, probe: flying(...flown.map((k) => names[k])) }));
    const feasible = (await Promise.all(plans.map(judged))).filter(({ verdict }) => verdict.feasible);
    for (const { verdict } of feasible) expect(verdict).toMatchObject({ S: true, sets: { biactive: [] } });
    expect(new Set(feasible.map(({ objective }) => objective))).toEqual(new Set([3, 4, 5, 6, 7]));
  });

  test('the labelling carries 2 for want of battery at node 8, and every other mode proves 4', async () => {
    const bench = benchOf(poorPoints, 0);
    const { evidence, verdict, steps } = await run(bench);
    expect([evidence.routing.carried, verdict.S]).toEqual([2, true]);
    const atEight = steps.find(({ values }) => values?.node === 'node 8').values;
    expect(atEight).toMatchObject({ kept: '(2, 60)', dropped: '(0, 100) and (1, 70)' });
    for (const mode of ['exact', 'cuts', 'states', 'levels'])
      expect(await run({ ...bench, options: { mode } })).toMatchObject({
        status: 'optimal',
        objective: 3,
        verdict: { S: true },
      });
  });

  test('the overlapping cones have their three solutions', async () => {
    for (const [a, b] of [
      [3, 0],
      [0, 3],
      [1, 1],
    ])
      expect((await verdictOf({ ...benchOf(lemke, 1), probe: { 'z[1]': a, 'z[2]': b } })).feasible).toBe(true);
  });

  test('the matrices have the answers and the spectra that are named', async () => {
    expect((await run(benchOf(copositivity, 1))).answer).toBe('strictly-copositive');
    expect((await run(benchOf(eigenvalues, 0))).evidence.spectrum).toMatchObject([near({ lambda: 1 })]);
    expect((await run(benchOf(eigenvalues, 1))).evidence.spectrum).toHaveLength(9);
  });
});
