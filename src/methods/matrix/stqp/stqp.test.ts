import { expect, test } from 'vitest';
import { gram, leastEntry, mapEntries, matrixFrom, times } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { asked, generated, matrixCase, randomSymmetric, simplexMinimumByFaces } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';

const minimumOf = (name) => asked({ class: 'standard QP', Q: matrixCase(name).M });

async function boundsOf(name) {
  const { steps } = await runMethod(minimumOf(name), 'stqp', { margin: '0', phaseOne: 0, phaseTwo: 0 });
  return Object.fromEntries(
    steps.filter(({ phase }) => phase === 'bounds').map(({ values }) => [values.minorant, values.bound]),
  );
}

test('the lower bounds are those of the paper', async () => {
  expect(await boundsOf('bras-m1')).toMatchObject({
    diagonal: expect.closeTo(-0.29, 9),
    'dominance by QP': expect.closeTo(-0.098988, 6),
    'dominance by LP': expect.closeTo(-0.094836, 6),
  });
  expect(await boundsOf('bras-johnson6-2-4-s3')).toMatchObject({
    bordering: expect.closeTo(-0.266667, 6),
    'dominance by QP': expect.closeTo(-0.6, 6),
  });
  for (const name of ['m1', 'm2', 'm3', 'm4', 'm5', 'm6', 'm7', 'johnson6-2-4-s2', 'johnson6-2-4-s3'].map(
    (short) => `bras-${short}`,
  ))
    expect(Math.max(...Object.values(await boundsOf(name))), name).toBeCloseTo(
      matrixCase(name).expected.stqpLowerBound,
      6,
    );
});

test.each([
  ['bras-m6', 0.2],
  ['bras-m7', 1 / 7],
])('from the barycentre of %s each stationary point meets its target, down to 0', async (name, first) => {
  const { steps, objective, bound } = await runMethod(minimumOf(name), 'stqp', {
    starts: 'given',
    newton: name === 'bras-m6',
  });
  const values = steps
    .filter(({ phase }) => phase === 'local starts' || phase === 'staircase')
    .map((step) => step.values.value);
  const targets = steps.filter(({ phase }) => phase === 'target').map((step) => step.values);
  expect([values[0], objective]).toEqual([expect.closeTo(first, 12), expect.closeTo(0, 12)]);
  values.slice(1).forEach((value, k) => expect(value).toBeLessThanOrEqual(values[k] - targets[k].delta + 1e-9));
  // At a solution of the round's LCP no partial derivative lies below the value.
  for (const { x, values: at } of steps.filter(({ phase }) => phase === 'staircase'))
    expect(leastEntry(times(minimumOf(name).question.Q, x))).toBeCloseTo(at.value, 9);
  expect(bound).toBeCloseTo(-targets.at(-1).delta, 12);
});

test.each([
  ['bras-m5', 'all'],
  ['bras-m6', 'all'],
  ['bras-m7', 'all'],
  ['bras-m6', 'diagonal'],
  ['bras-m6', 'none'],
])('Phase 2 alone certifies %s with the rows %s, and must branch', async (name, squares) => {
  const { stop, objective, bound, steps } = await runMethod(minimumOf(name), 'stqp', {
    starts: 'given',
    phaseOne: 0,
    squares,
    maxNorm: squares === 'none',
  });
  expect([stop, objective]).toEqual(['converged', expect.closeTo(0, 9)]);
  expect(bound).toBeGreaterThan(-0.005);
  expect(steps.findLast(({ node }) => node?.id === 0)).toMatchObject({
    phase: 'Phase 2',
    node: { fate: 'branched' },
    values: { gap: expect.closeTo(0, 4) },
  });
});

test('on random matrices of any scale the certificate brackets the true minimum', async () => {
  const random = seededRandom(1);
  for (let k = 0; k < 18; k++) {
    const unit = [1, 1e6, 1][k % 3];
    const Q = mapEntries(randomSymmetric(random, 3 + (k % 8), -9, 9, 8), (entry) => unit * entry);
    const truth = unit * simplexMinimumByFaces(mapEntries(Q, (entry) => entry / unit));
    const { stop, objective, bound, steps, message } = await runMethod(asked({ class: 'standard QP', Q }), 'stqp', {
      starts: 'given',
      newton: false,
      phaseOne: k % 2 ? 0 : 100,
    });
    expect(stop).toBe('converged');
    expect(Math.max(bound, ...steps.map((step) => step.bounds?.bound ?? -Infinity))).toBeLessThanOrEqual(
      truth + 1e-9 * unit,
    );
    // The message gives delta to three digits. It is a thousandth of a value of Q, shifted by at most its range.
    const delta = message ? 1.01 * Number(/δ = (.*)\.$/.exec(message)[1]) : 1e-6;
    expect([objective - bound <= delta, delta <= 1e-3 * 43 * unit]).toEqual([true, true]);
  }
});

test('with both caps at 1 the Johnson matrix comes back uncertified', async () => {
  const result = await runMethod(matrixCase('bras-johnson6-2-4-s3').problem, 'stqp', {
    phaseOne: 1,
    phaseTwo: 1,
    newton: false,
  });
  expect(result).toMatchObject({ stop: 'iteration-limit', answer: 'undecided' });
});

test('copositivity mode settles the sign, even when the minimum is within delta of 0', async () => {
  for (const name of ['bras-m1', 'bras-m3', 'bras-m5']) {
    const { problem, expected } = matrixCase(name);
    expect((await runMethod(problem, 'stqp')).answer).toBe(expected.verdict.replace('-not-strictly', ''));
  }
  const M = mapEntries(matrixCase('bras-m6').problem.question.M, (entry, i, j) =>
    i + j === 7 && i * j === 12 ? -1.0001 : entry,
  );
  const { steps } = await runMethod(asked({ class: 'copositivity', M }), 'stqp', { starts: 'given' });
  expect(steps.findLast(({ x }) => x).objective).toBeLessThan(-4e-5);
});

test('a convex matrix of order 40 is optimal on the bounds alone', async () => {
  const Q = gram(randomSymmetric(seededRandom(2), 40, -3, 3));
  const { method, status, counts } = await runMethod(asked({ class: 'standard QP', Q }), 'auto');
  expect([method, status, counts.nodes]).toEqual(['stqp', 'optimal', undefined]);
});

test('a block matrix has the optimum of its small matrix', async () => {
  const problem = generated('bomze', { first: 10, second: 12, third: 8 }, 3);
  const [firsts, sizes, { Q }] = [[0, 10, 22], [10, 12, 8], problem.question];
  const small = matrixFrom(3, 3, (i, j) => Q[firsts[i]][firsts[j] + 1] + (i === j ? 1 / sizes[i] : 0));
  expect(await runMethod(problem, 'stqp')).toMatchObject({
    stop: 'converged',
    objective: expect.closeTo(simplexMinimumByFaces(small), 6),
  });
});

test("Newton's method gives up at once where the round's LCP is barely unsolvable", async () => {
  const M = [
    [1, -2, -1, 1],
    [-2, 4, 2, -2],
    [-1, 2, 1, 0],
    [1, -2, 0, 1],
  ];
  const { answer, counts } = await runMethod(asked({ class: 'copositivity', M }), 'stqp');
  expect([answer, counts.newtonSteps < 40]).toEqual(['copositive', true]);
});
