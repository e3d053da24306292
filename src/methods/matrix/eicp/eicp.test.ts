import { expect, test } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import {
  gram,
  mapEntries,
  matrixFrom,
  plusDiagonal,
  timesTransposed,
  total,
  vectorFrom,
} from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { fromDense } from '../../../numerics/sparse.ts';
import { distanceInf, dot, filled } from '../../../numerics/vector.ts';
import { asked, generated, matrixCase, randomMatrix } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { BlockPivoting } from '../shared/block-pivoting.ts';
import { generalSweeps } from './splitting.ts';

const run = (problem, options) => runMethod(problem, 'eicp-admm', { preprocess: false, restarts: 0, ...options });
const isListed = ({ eigenvalue, evidence }) =>
  evidence.spectrum.some(({ lambda }) => Math.abs(lambda - eigenvalue) <= 1e-6 * Math.abs(lambda) + 1e-20);

test.each(['judice-eicp-sym3', 'judice-eicp-nonsym3', 'judice-eicp-nine'])(
  '%s has the listed iterates and count',
  async (name) => {
    const { problem, expected } = matrixCase(name);
    const { steps, counts, eigenvalue } = await run(problem, { mode: 'admm' });
    const iterates = steps.filter(({ phase }) => phase === 'ADMM').map(({ x }) => [...x]);
    expect(iterates.slice(0, 3)).toEqual(
      expected.admm.firstIterates.map(({ x, lambda }) => [...x, lambda].map((entry) => expect.closeTo(entry, 7))),
    );
    expect([counts.iterations, eigenvalue]).toEqual([
      expected.admm.iterations,
      expect.closeTo(expected.admm.lambda, 8),
    ]);
    for (const options of [
      { preprocess: true },
      { mode: 'hybrid', lineSearch: true },
      { mode: 'hybrid', symmetry: false, start: 'vertex', singular: 'levenberg-marquardt' },
    ])
      expect(isListed(await run(problem, options))).toBe(true);
  },
);

test('a smaller penalty is faster on the symmetric case, and preprocessing finds its unit vector', async () => {
  const { problem } = matrixCase('judice-eicp-sym3');
  expect((await run(problem, { rho: 1 })).counts.iterations).toBe(11);
  expect(await run(problem, { preprocess: true })).toMatchObject({ eigenvalue: 4, counts: { iterations: 0 } });
});

test('Algorithm 1 keeps x on the simplex, x orthogonal to sigma, and equation (26)', () => {
  const { A, B } = generated('eicp', { set: '2', order: 12 }).question;
  const sweeps = generalSweeps({ A, B }, filled(12, 1 / 12), 20);
  let previous = sweeps.next().value;
  for (let k = 0; k < 10; k++) {
    const { x, sigma, state } = sweeps.next().value;
    expect([total(x), Math.min(...x) >= 0, dot(x, sigma)]).toEqual([
      expect.closeTo(1, 12),
      true,
      expect.closeTo(0, 10),
    ]);
    const expected = timesTransposed(
      B,
      x.map((entry, i) => -(entry + state.q[i]) - 20 * (state.w[i] - previous.state.w[i])),
    );
    expect(distanceInf(state.p, expected)).toBeLessThan(1e-8);
    previous = { state };
  }
});

test('block pivoting agrees with the QP engine, by factors and by conjugate gradients', async () => {
  const engines = await loadEngines({ highs: false });
  const random = seededRandom(1);
  for (const [n, shift] of [
    [3, 0.1],
    [8, 0.1],
    [20, 1],
    [70, 5000],
  ]) {
    const G = gram(matrixFrom(n, n, random.normal));
    const h = vectorFrom(n, () => (n / 2) * random.normal());
    const hessian = fromDense(mapEntries(plusDiagonal(G, shift), (entry, i, j) => (j <= i ? entry : 0)));
    const simplex = {
      matrix: fromDense([filled(n, 1)]),
      rowLower: filled(1, 1),
      rowUpper: filled(1, 1),
      lower: filled(n, 0),
      upper: filled(n, Infinity),
    };
    expect(
      distanceInf(new BlockPivoting(G).solve(h, shift), engines.solveQp({ ...simplex, cost: h, hessian }).x),
    ).toBeLessThan(1e-6);
  }
});

test.each(['1', '2'])('on Test Problems %s the hybrid needs few Newton steps and fewer iterations', async (set) => {
  const problem = generated('eicp', { set });
  const [plain, hybrid] = [await run(problem, { mode: 'admm' }), await run(problem, { mode: 'hybrid' })];
  expect([plain.status, hybrid.status]).toEqual(['feasible', 'feasible']);
  expect(plain.counts.systems / plain.counts.iterations).toBeLessThan(1.2);
  expect(hybrid.counts.newtonSteps).toBeLessThanOrEqual(8);
  expect(hybrid.counts.iterations).toBeLessThan(plain.counts.iterations);
});

test('a stop by Criterion 2 far from a solution is a stall', async () => {
  expect(await run(matrixCase('judice-eicp-sym3').problem, { stall: 0.5 })).toMatchObject({
    stop: 'stalled',
    status: 'unknown',
    eigenvalue: null,
  });
});

test('random matrices of any scale get an eigenvalue of their spectrum', async () => {
  const random = seededRandom(2);
  for (let k = 0; k < 21; k++) {
    const A = mapEntries(randomMatrix(random, 2 + (k % 5), -9, 9), (entry) => (entry + 0.5) * [1, 1e-8, 1e6][k % 3]);
    expect(isListed(await runMethod(asked({ class: 'EiCP', A }), 'auto')), `matrix ${k}`).toBe(true);
  }
});

test('Algorithm 3 reaches a KKT point and claims no more', async () => {
  const reached = await run(matrixCase('bras-m4').problem);
  expect(Object.values(reached.x)).toEqual([0.5, 0, 0.5].map((entry) => expect.closeTo(entry, 9)));
  expect(await run(matrixCase('bras-m6').problem)).toMatchObject({
    status: 'stationary',
    objective: expect.closeTo(0.2, 9),
    answer: 'undecided',
  });
});

test('preprocessing solves a graph at once, and without it a regular graph has its degree', async () => {
  const problem = generated('johnson', { bits: 8, question: 'eigenvalue' });
  expect(await run(problem, { preprocess: true })).toMatchObject({ eigenvalue: 0, counts: { iterations: 0 } });
  expect(await run(problem, { rho: 0.1 })).toMatchObject({
    eigenvalue: expect.closeTo(15, 9),
    counts: { iterations: 1 },
  });
});

test.each(['5', '6'])('Algorithm 2 solves Test Problems %s', async (set) => {
  const { status, counts } = await run(generated('eicp', { set, order: 20 }), { rho: 70 });
  expect([status, counts.newtonSteps]).toEqual(['feasible', undefined]);
});
