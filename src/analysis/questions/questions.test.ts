import { expect, test } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { finish, UNLIMITED } from '../../numerics/clock.ts';
import {
  identity,
  leastEntry,
  mapEntries,
  matrixFrom,
  matrixOf,
  quadraticForm,
  times,
  vectorFrom,
} from '../../numerics/dense/matrix.ts';
import { seededRandom } from '../../numerics/random.ts';
import { norm2 } from '../../numerics/vector.ts';
import { problemOf } from '../../testing/models.ts';
import { asked, matrixCase, randomMatrix, randomSymmetric, simplexMinimumByFaces } from '../../testing/questions.ts';
import { judge } from '../judge.ts';
import { classifyPoint } from '../verdict/classify.ts';
import { leastCurvature } from './cone-curvature.ts';
import { isEigenpair } from './eigen-residual.ts';
import { exactMinimum } from './exact-form.ts';
import { simplexMinimum } from './simplex-minimum.ts';
import { complementarySpectrum } from './spectrum.ts';
import { signWitness, unitDiagonal } from './unit-diagonal.ts';

const engines = await loadEngines({ highs: false });
const judged = (problem, claim) => finish(judge(problem, claim, { engines, clock: UNLIMITED }));
const spectrumOf = (data) => finish(complementarySpectrum(asked(data).question, engines));

test.each(['ex1', 'false-ray', 'm1', 'm2', 'm3', 'm4', 'm5', 'm6', 'm7'])(
  'the exact minimum of bras-%s is the known fraction',
  (name) => {
    const { problem, expected } = matrixCase(`bras-${name}`);
    expect(finish(exactMinimum(problem.question.M)).fraction).toBe(expected.minimumExact);
  },
);

test('the search over convex faces, and the unit diagonal, agree with enumeration', () => {
  const random = seededRandom(1);
  for (let k = 0; k < 90; k++) {
    const M = randomSymmetric(random, 2 + (k % 5), -2, 6, k % 3);
    const truth = simplexMinimumByFaces(M);
    expect(finish(simplexMinimum(M)).value).toBeCloseTo(truth, 10);
    const { N, restore } = unitDiagonal(M);
    if (signWitness(M)) expect(quadraticForm(M, signWitness(M))).toBeLessThan(0);
    else if (truth < -1e-9) expect(quadraticForm(M, restore(finish(simplexMinimum(N)).x))).toBeLessThan(0);
    else if (N.length > 0) expect(simplexMinimumByFaces(N)).toBeGreaterThan(-1e-9);
  }
});

test("a method's false word on copositivity does not survive", () => {
  const large = matrixCase('bras-johnson6-2-4-s2').problem;
  for (const problem of [matrixCase('bras-m1').problem, large]) {
    const { findings, point } = judged(problem, { copositive: 'strictly' });
    expect(findings.answer).toBe('not-copositive');
    expect(quadraticForm(problem.question.M, point.x)).toBeLessThan(0);
  }
  for (const name of ['bras-m6', 'bras-johnson6-2-4-s3'])
    expect(judged(matrixCase(name).problem, { copositive: 'strictly' }).findings.answer).toBe('copositive');
  expect(judged(matrixCase('bras-m4').problem, { x: Float64Array.of(0.5, 0, 0.5) }).findings.answer).toBe('undecided');
});

test('a value that is negative only by rounding is no witness, and a tiny true one is', () => {
  const flat = asked({
    class: 'copositivity',
    M: [
      [0.01, -0.03],
      [-0.03, 0.09],
    ],
  });
  expect(judged(flat, { x: Float64Array.of(0.75, 0.25), copositive: 'weakly' }).findings).toMatchObject({
    answer: 'copositive',
    evidence: { exact: true },
  });
  const dented = asked({
    class: 'copositivity',
    M: [
      [1, -1.000000000001],
      [-1.000000000001, 1],
    ],
  });
  expect(judged(dented, { copositive: 'weakly' }).findings.evidence.witness).toEqual({
    x: ['1', '1'],
    value: '-0.000000000002',
  });
});

test.each(['judice-eicp-nine', 'judice-eicp-sym3', 'judice-eicp-nonsym3', 'fernandes-soc3', 'fernandes-soc-apex'])(
  '%s has the listed spectrum',
  (name) => {
    const { problem, expected } = matrixCase(name);
    const { spectrum } = judged(problem, {}).findings.evidence;
    expect(spectrum).toEqual(
      expected.spectrum.map(({ lambda, x }) => ({
        lambda: expect.closeTo(lambda, 7),
        x: x.map((entry) => expect.closeTo(entry, 7)),
      })),
    );
  },
);

test('repeated, close and defective eigenvalues are each found once', () => {
  const lambdas = (A) => [...new Set(spectrumOf({ class: 'EiCP', A }).map(({ lambda }) => Number(lambda.toFixed(9))))];
  expect(
    lambdas([
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
    ]),
  ).toEqual([2]);
  expect(
    lambdas([
      [1, 0, 0],
      [0, 1.0001, 0],
      [0, 0, 1.0002],
    ]),
  ).toEqual([1, 1.0001, 1.0002]);
  expect(
    lambdas([
      [3, -1],
      [1, 1],
    ]),
  ).toEqual([2, 3]);
  // Only a mixture of the first two unit vectors keeps w nonnegative at lambda = 1.
  expect(
    lambdas([
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [2, -1, 5, 0],
      [-1, 2, 0, 5],
    ]),
  ).toContain(1);
});

test('every listed pair of a random matrix is an eigenpair, and there is always one', () => {
  const random = seededRandom(2);
  for (let k = 0; k < 60; k++) {
    const n = k % 2 ? 3 : 4;
    const B = mapEntries(randomMatrix(random, n, -1, 1), (entry, i, j) => (i === j ? 4 : entry));
    const data = {
      A: randomMatrix(random, n, -2, 2),
      B,
      ...(k % 4 === 0 ? { class: 'EiCP' } : { class: 'SOCEiCP', cones: k % 2 ? [3] : [2, 1, 1] }),
    };
    const all = spectrumOf(data);
    expect(all.length).toBeGreaterThan(0);
    expect(all.every((pair) => isEigenpair(asked(data).question, pair))).toBe(true);
  }
});

test('a point that passes the squared cone rows, or a tiny matrix, by its smallness is no eigenpair', () => {
  const apex = asked({ class: 'SOCEiCP', A: identity(4), cones: [2, 2] });
  expect(judged(apex, { x: Float64Array.of(1, 0, 0, 5e-4, 1) })).toMatchObject({
    status: 'unknown',
    findings: { eigenvalue: null },
  });
  const tiny = asked({
    class: 'EiCP',
    A: [
      [1e-9, -1e-9],
      [-1e-9, 3e-9],
    ],
  });
  expect(judged(tiny, { x: Float64Array.of(0.5, 0.5, 0) }).status).toBe('unknown');
});

test('an LCP is not called unsolvable on a proof that does not replay', () => {
  const nodes = [{ kind: 'farkas', indices: [10], values: [1] }];
  const certificate = { format: 'biactive-certificate', version: 1, claim: 'infeasible', nodes };
  expect(judged(matrixCase('alves-ex1').problem, { infeasible: 'proved', certificate }).status).toBe('unknown');
});

test('on the orthant the least curvature has the sign of the minimum on the simplex', () => {
  const random = seededRandom(3);
  const sign = (value) => (Math.abs(value) < 1e-9 ? 0 : Math.sign(value));
  for (let k = 0; k < 80; k++) {
    const H = randomSymmetric(random, 2 + (k % 4), -2, 2, 2);
    const { bound, least } = finish(leastCurvature(H, { equal: [], nonnegative: identity(H.length) }));
    expect([sign(bound), sign(least.value)]).toEqual(Array(2).fill(sign(simplexMinimumByFaces(H))));
  }
});

test('no sampled direction of a random cone bends less than the least curvature, which is attained', () => {
  const random = seededRandom(4);
  for (let k = 0; k < 40; k++) {
    const H = randomSymmetric(random, 3, -3, 3);
    const nonnegative = matrixFrom(1 + (k % 5), 3, () => random.integer(-1, 2));
    const { bound, least } = finish(leastCurvature(H, { equal: [], nonnegative }));
    const inside = Array.from({ length: 200 }, () => vectorFrom(3, random.normal)).filter(
      (d) => leastEntry(times(nonnegative, d)) >= 0,
    );
    expect(Math.min(...inside.map((d) => quadraticForm(H, d) / norm2(d) ** 2))).toBeGreaterThanOrEqual(bound - 1e-9);
    if (least)
      expect([quadraticForm(H, least.direction), leastEntry(times(nonnegative, least.direction)) > -1e-8]).toEqual([
        expect.closeTo(bound, 9),
        true,
      ]);
  }
  const point = { equal: matrixOf([[1, 1]]), nonnegative: identity(2) };
  expect(
    finish(
      leastCurvature(
        matrixOf([
          [-1, 0],
          [0, -1],
        ]),
        point,
      ),
    ),
  ).toEqual({ bound: Infinity, least: undefined });
});

test("a method's false bound on a small QP does not survive, and a true one is confirmed exactly", () => {
  const horn = asked({ class: 'standard QP', Q: matrixCase('bras-m6').M });
  const box = asked({
    class: 'box QP',
    H: [
      [-4, 0],
      [0, 2],
    ],
    f: [1, -1],
  });
  for (const [problem, x, bound, least] of [
    [horn, Array(5).fill(0.2), 0.2, 0],
    [box, [0, 0.5], -0.25, -1.25],
  ]) {
    const refuted = judged(problem, { x: Float64Array.from(x), bound });
    expect([refuted.status, refuted.bound, refuted.point.measurement.objective]).toEqual([
      'stationary',
      undefined,
      least,
    ]);
  }
  const { status, findings } = judged(horn, { x: Float64Array.of(0.5, 0.5, 0, 0, 0), bound: 0 });
  expect([status, findings.evidence]).toMatchObject(['optimal', { exact: true, minimum: '0' }]);
});

test.each([
  [0.1, 'strict-minimiser'],
  [-0.1, 'not-minimiser'],
])("the verdict's second-order test settles Horn's indefinite form plus %s I on the orthant", (shift, outcome) => {
  const problem = problemOf(`var x {0..4} >= 0; minimize f:
    sum {i in 0..4} (${1 + shift} * x[i]^2 - 2 * x[i] * x[(i + 1) mod 5] + 2 * x[i] * x[(i + 2) mod 5]);`);
  const { secondOrder } = finish(classifyPoint(problem, new Float64Array(5), { engines, depth: 'all' }));
  expect(secondOrder).toMatchObject({ outcome, branches: [{ test: 'curvature' }] });
});
