import { expect, test } from 'vitest';
import { mapEntries, quadraticForm } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { asked, generated, matrixCase, randomSymmetric, simplexMinimumByFaces } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { sentenceOf } from '../../steps.ts';

const SMALL = ['ex1', 'false-ray', 'm1', 'm2', 'm3', 'm4', 'm5', 'm6', 'm7'].map((name) => `bras-${name}`);
const run = (problem, options) => runMethod(problem, 'copositivity', options);
const lastRung = ({ steps }, test) => steps.findLast(({ exhibits }) => exhibits?.[0].test === test);

test.each([...SMALL, 'bras-johnson6-2-4-s2', 'bras-johnson6-2-4-s3'])('%s gets its three-way verdict', async (name) => {
  const { problem, expected } = matrixCase(name);
  for (const procedure of SMALL.includes(name) ? ['hybrid', 'enumerative', 'mip'] : ['enumerative']) {
    const { answer, evidence, x } = await run(problem, { procedure });
    expect(answer).toBe(expected.verdict.replace('-not-strictly', ''));
    const value = quadraticForm(problem.question.M, Float64Array.from(Object.values(x)));
    expect(value).toBeCloseTo(expected.minimum, 9);
    if (answer === 'not-copositive')
      expect(quadraticForm(problem.question.M, Float64Array.from(evidence.witness.x, Number))).toBeCloseTo(
        Number(evidence.witness.value),
        9,
      );
    if (expected.cliqueNumber) expect(evidence.clique).toHaveLength(expected.cliqueNumber);
  }
});

test.each(SMALL)('the two LPs and the first ray of %s end as listed', async (name) => {
  const { problem, expected } = matrixCase(name);
  const result = await run(problem, { everyStep: true, shortcuts: 'off', shift: 0 });
  expect(['LP 1', 'LP 2'].map((lp) => lastRung(result, lp).values.feasible === 'yes')).toEqual([
    expected.lp1Feasible,
    expected.lp2Feasible,
  ]);
  const firstEnd = result.steps.find(
    ({ phase, pivot }) => phase === 'Rays' && pivot && (pivot.leaving ?? 'z0') === 'z0',
  );
  expect(firstEnd.pivot.leaving ? 'solution' : 'ray').toBe(expected.lemkeMinusE);
});

test("the tree's and the MIPs' own verdicts agree with enumeration, however the matrix is scaled", async () => {
  const random = seededRandom(1);
  for (let k = 0; k < 45; k++) {
    const plain = randomSymmetric(random, 2 + (k % 5), -2, 2, 2);
    const truth = simplexMinimumByFaces(plain);
    const scales = plain.map(() => (k % 3 === 0 ? 10 ** random.integer(-4, 3) : 1));
    const M = mapEntries(plain, (entry, i, j) => Number((entry * scales[i] * scales[j]).toPrecision(3)));
    const answer = Math.abs(truth) < 1e-9 ? 'copositive' : truth > 0 ? 'strictly-copositive' : 'not-copositive';
    for (const procedure of ['enumerative', 'mip']) {
      const result = await run(asked({ class: 'copositivity', M }), { procedure });
      expect([result.answer, result.steps.findLast(({ exhibits }) => exhibits).exhibits[0].open]).toEqual([
        answer,
        [answer],
      ]);
    }
  }
});

test('the false ray is shown and rejected', async () => {
  const { answer, steps } = await run(matrixCase('bras-false-ray').problem, { procedure: 'rays' });
  expect(answer).toBe('undecided');
  const rejected = steps.filter((step) => sentenceOf(step).includes('rejected'));
  expect(rejected.map(({ x }) => [...x].map((entry) => Math.round(16 * entry)))).toContainEqual([8, 5, 3]);
});

test.each([
  ['johnson', { bits: 6, sigma: 2 }, 3],
  ['hamming', { bits: 6, distance: 2, sigma: 31 }, 32],
  ['hamming', { bits: 6, distance: 4, sigma: 3 }, 4],
  ['johnson', { bits: 8, ones: 4, sigma: 13 }, 14],
  ['c-fat', { c: 1, sigma: 11 }, 12],
])('Step 1 on %s %j follows a complementary path of %i pivots', async (id, options, pivots) => {
  const result = await run(generated(id, options), { procedure: 'rays' });
  expect(lastRung(result, 'Rays').values.pivots).toBe(pivots);
  const path = result.steps.flatMap(({ pivot }) => pivot ?? []);
  const complement = (name) => (name[0] === 'x' ? 'w' : 'x') + name.slice(1);
  expect(path.slice(1).map(({ entering }) => entering)).toEqual(
    path.slice(0, -1).map(({ leaving }) => complement(leaving)),
  );
});

test('Procedure 2 finds mu with no LP, and is inconclusive on a strictly copositive matrix', async () => {
  const hamming = generated('hamming', { bits: 6, distance: 2, sigma: 31 });
  for (const [problem, mu] of [
    [matrixCase('bras-m1').problem, 0.091859],
    [matrixCase('bras-m2').problem, 0.116383],
    [hamming, 1 / 32],
  ]) {
    const result = await run(problem, { procedure: 'lemke' });
    expect([lastRung(result, 'Lemke').values.mu, result.counts.lps, result.counts.milps]).toEqual([
      expect.closeTo(mu, 6),
      undefined,
      undefined,
    ]);
  }
  for (const name of ['bras-m3', 'bras-m4'])
    expect((await run(matrixCase(name).problem, { procedure: 'lemke' })).answer).toBe('undecided');
});

test('the shift turns a ray into a witness', async () => {
  const result = await run(matrixCase('bras-m1').problem, { everyStep: true, shortcuts: 'off' });
  expect(lastRung(result, 'Shift').values.value).toBeLessThan(0);
});

test('a node or time limit never gives "copositive"', async () => {
  const { problem } = matrixCase('bras-johnson6-2-4-s3');
  expect((await run(problem, { procedure: 'enumerative', nodes: 5 })).answer).toBe('undecided');
  expect((await runMethod(problem, 'copositivity', {}, { timeLimit: 1e-9 })).answer).toBe('undecided');
});

test('the convex faces prove a graph matrix copositive without a MIP', async () => {
  const { answer, counts } = await runMethod(generated('johnson', { bits: 7, sigma: 3 }), 'auto');
  expect([answer, counts.milps]).toEqual(['copositive', undefined]);
});

test('the shortcuts find a planted clique, and prove a definite matrix of order 30 without a MIP', async () => {
  const random = seededRandom(2);
  const edges = randomSymmetric(random, 60, 0, 1);
  const M = mapEntries(edges, (edge, i, j) => (i !== j && (edge || (i % 5 === 0 && j % 5 === 0)) ? -1 : 10));
  expect((await runMethod(asked({ class: 'copositivity', M }), 'auto')).evidence.clique).toHaveLength(12);
  const definite = await runMethod(asked({ class: 'copositivity', M: randomSymmetric(random, 30, -3, 3, 30) }), 'auto');
  expect([definite.answer, definite.counts.milps]).toEqual(['strictly-copositive', undefined]);
});

test('the hybrid rejects the false ray too, and goes on to the right answer', async () => {
  const { answer, steps } = await run(matrixCase('bras-false-ray').problem, { shortcuts: 'off' });
  expect([answer, steps.some((step) => sentenceOf(step).includes('rejected'))]).toEqual(['strictly-copositive', true]);
});

test('no test, run by itself, strikes out the true answer', async () => {
  const random = seededRandom(3);
  for (let k = 0; k < 30; k++) {
    const M = randomSymmetric(random, 1 + (k % 4), k % 2 ? 0 : -1, 2);
    const truth = simplexMinimumByFaces(M);
    const answer = Math.abs(truth) < 1e-9 ? 'copositive' : truth > 0 ? 'strictly-copositive' : 'not-copositive';
    const { steps } = await run(asked({ class: 'copositivity', M }), { everyStep: true, shortcuts: 'first' });
    for (const { test, open } of steps.flatMap(({ exhibits }) => exhibits ?? [])) expect(open, test).toContain(answer);
  }
});
