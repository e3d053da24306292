import { expect, test } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import { projectOnCone } from '../../../model/questions/cones.ts';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { range, times, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { addScaled, distanceInf } from '../../../numerics/vector.ts';
import { asked, generated, matrixCase } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { projectionSlope } from '../shared/eigen-equations.ts';
import { rootBox } from './bounds.ts';
import { columnsFor, liftedStart } from './programs.ts';
import { solveBox } from './tree.ts';

const context = { engines: await loadEngines({ highs: false }), clock: UNLIMITED, count: () => undefined };
const run = (problem, options) => runMethod(problem, 'soc-eicp', options);

test.each(['fernandes-soc3', 'fernandes-soc-apex'])(
  '%s has the listed bounds, and every mode a listed answer',
  async (name) => {
    const { problem, expected, A } = matrixCase(name);
    const at = columnsFor(A.length);
    const { eta, lower, upper } = finish(rootBox(problem.question, context));
    const { bounds } = expected;
    expect([eta, lower[at.lambda], upper[at.lambda], ...upper.slice(at.w, at.lambda)]).toEqual(
      [bounds.eta, bounds.l, bounds.u, ...bounds.U].map((value) => expect.closeTo(value, 5)),
    );
    for (const mode of ['hybrid', 'enumerative', 'newton', ...(name.endsWith('apex') ? ['nlp1'] : [])]) {
      const { eigenvalue } = await run(problem, { mode, perCone: mode === 'enumerative' });
      expect(expected.spectrum.map(({ lambda }) => lambda)).toContainEqual(expect.closeTo(eigenvalue, 7));
    }
  },
);

test("Newton's residuals are the listed ones", async () => {
  const { problem, expected } = matrixCase('fernandes-soc3');
  const { steps, eigenvalue } = await run(problem, { mode: 'newton' });
  const ratios = steps
    .filter(({ phase }) => phase === 'Newton')
    .map(({ values }, k) => values.residual / expected.newton.residuals[k]);
  expect([ratios, eigenvalue]).toEqual([
    Array(6).fill(expect.closeTo(1, 2)),
    expect.closeTo(expected.newton.lambda, 8),
  ]);
});

test('the slope of the projection agrees with finite differences', () => {
  const random = seededRandom(1);
  for (let k = 0; k < 40; k++) {
    const [s, d] = [0, 1].map(() => vectorFrom(1 + (k % 4), random.normal));
    const difference = addScaled(projectOnCone(addScaled(s, 1e-7, d)), -1, projectOnCone(s)).map(
      (entry) => entry / 1e-7,
    );
    expect(distanceInf(difference, times(projectionSlope(s), d))).toBeLessThan(1e-5);
  }
});

test('without Newton some instance branches, and each split keeps a tenth of its interval on both sides', async () => {
  const splits = [];
  for (let seed = 1; seed <= 30 && splits.length === 0; seed++) {
    const { steps } = await run(generated('soc-eicp', { order: 5, cones: 2 }, seed), { mode: 'enumerative', nodes: 6 });
    splits.push(...steps.filter(({ node }) => node?.fate === 'branched'));
  }
  expect(splits.length).toBeGreaterThan(0);
  for (const { values, exhibits } of splits) {
    const [lower, upper] = [exhibits[0].lower[values.index - 1], exhibits[0].upper[values.index - 1]];
    expect(Math.abs((values.split - lower) / (upper - lower) - 0.5)).toBeLessThanOrEqual(0.4);
  }
});

test("a node's point lies in McCormick's envelopes of its own box, and only an LP drops a box", () => {
  const { question } = matrixCase('fernandes-soc3').problem;
  const [whole, at] = [finish(rootBox(question, context)), columnsFor(3)];
  const solved = (lower) =>
    finish(solveBox(question, { ...whole, lower }, liftedStart(question, Float64Array.of(1, 0, 0)), {}, context));
  const { point, lower, upper } = solved(whole.lower.with(1, 0.3));
  for (const [result, a, b] of range(3).flatMap((j) => [
    [at.y + j, j, at.lambda],
    [at.z + j, j, at.w + j],
  ])) {
    const plane = (forA, forB) => forB[b] * point[a] + forA[a] * point[b] - forA[a] * forB[b];
    expect(point[result]).toBeGreaterThan(Math.max(plane(lower, lower), plane(upper, upper)) - 1e-6);
    expect(point[result]).toBeLessThan(Math.min(plane(lower, upper), plane(upper, lower)) + 1e-6);
  }
  expect(solved(whole.lower.with(1, 0.9).with(2, 0.9)).point).toBeUndefined();
});

test('the hybrid solves every generated instance, and one local solve does not', async () => {
  const solved = { hybrid: 0, nlp2: 0 };
  for (const [k, family] of range(16).map((index) => [index, ['RNI', 'RNB', 'RSI', 'RSB'][index % 4]])) {
    const problem = generated('soc-eicp', { family, order: k < 8 ? 5 : 8, cones: 1 + (k % 3), signed: k % 8 < 4 }, k);
    for (const mode of Object.keys(solved))
      solved[mode] += Number((await run(problem, { mode, scatter: 0 })).status === 'feasible');
  }
  expect([solved.hybrid, solved.nlp2 < 16]).toEqual([16, true]);
});

test('cones of size 1 with A negated give minus an eigenvalue on the orthant', async () => {
  const { A, expected, problem } = matrixCase('judice-eicp-nine');
  const { eigenvalue } = await run(
    asked({ class: 'SOCEiCP', A: A.map((row) => row.map((entry) => -entry)), cones: [1, 1, 1] }),
  );
  for (const value of [-eigenvalue, (await run(problem)).eigenvalue])
    expect(expected.spectrum.map(({ lambda }) => lambda)).toContainEqual(expect.closeTo(value, 7));
});

test('further starts solve an instance on which the tree lingers', async () => {
  const { status, counts } = await run(generated('soc-eicp', { family: 'RNB', order: 10, cones: 2 }, 12), {
    nodes: 10,
  });
  expect([status, counts.nodes < 10]).toEqual(['feasible', true]);
});

test('a matrix with large entries has its spectrum scaled', async () => {
  const { A, expected } = matrixCase('fernandes-soc3');
  const { eigenvalue } = await run(
    asked({ class: 'SOCEiCP', A: A.map((row) => row.map((entry) => 2 ** 22 * entry)) }),
    { mode: 'newton' },
  );
  expect(expected.spectrum.map(({ lambda }) => lambda)).toContainEqual(expect.closeTo(eigenvalue / 2 ** 22, 8));
});

test('a start at the apex solution is accepted, and a zero matrix has the eigenvalue 0', async () => {
  const start = { 'x[1]': 0, 'x[2]': 0, 'x[3]': 1, 'x[4]': 0 };
  expect(
    await runMethod(matrixCase('fernandes-soc-apex').problem, 'soc-eicp', { mode: 'newton' }, { start }),
  ).toMatchObject({ status: 'feasible', eigenvalue: 3 });
  expect(
    (
      await run(
        asked({
          class: 'SOCEiCP',
          A: [
            [0, 0],
            [0, 0],
          ],
        }),
      )
    ).eigenvalue,
  ).toBe(0);
});

test('the bounds that the run announces hold every eigenvalue, on the orthant and after scaling too', async () => {
  const { A } = matrixCase('judice-eicp-nine');
  const large = A.map((row) => row.map((entry) => 1e6 * entry));
  for (const question of [
    { class: 'EiCP', A },
    { class: 'SOCEiCP', A: large },
  ]) {
    const { steps, evidence } = await run(asked(question));
    const { least, most } = steps.find(({ phase }) => phase === 'bounds').values;
    expect(evidence.spectrum.filter(({ lambda }) => lambda < least || lambda > most)).toEqual([]);
  }
});
