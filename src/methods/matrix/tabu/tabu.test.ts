import { expect, test } from 'vitest';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { problemOf } from '../../../testing/models.ts';
import { asked, generated, matrixCase, randomMatrix } from '../../../testing/questions.ts';
import { runMethod } from '../../../testing/run.ts';
import { LcpTableau } from '../../shared/lcp-tableau.ts';
import { enterBasis, lemke } from '../../shared/lemke.ts';
import { TabuPivoting } from './heuristic.ts';

const tools = { clock: UNLIMITED, count: () => undefined };

test.each(matrixCase('alves-ex1').runs)("the paper's Example $example is reproduced pivot by pivot", (run) => {
  const tableau = new LcpTableau(matrixCase('alves-ex1').problem.question);
  const variable = (name) => range(10).find((v) => tableau.nameOf(v) === name);
  enterBasis(tableau, run.basic.map(variable));
  // Ties go by position, so the columns are put in the paper's order: three exchanges through one row swap two.
  run.nonbasic.map(variable).forEach((wanted, j) => {
    const [present, row] = [tableau.nonbasic[j], tableau.basic[0]];
    if (present === wanted) return;
    tableau.pivot(row, wanted);
    tableau.pivot(wanted, present);
    tableau.pivot(present, row);
  });
  expect(Array.from(tableau.nonbasic, (v) => tableau.nameOf(v))).toEqual(run.nonbasic);
  const pivoting = new TabuPivoting(tableau, run.tabuTenure, (z) => z, tools);
  const steps = [...pivoting.run(10)];
  expect(
    steps.map(({ values: { leaving, entering, ...rest } }) => ({ ...rest, leave: leaving, enter: entering })),
  ).toEqual(run.pivots);
  if (run.example === 2) {
    const { z, w } = steps[1].exhibits[0].series;
    const { rows } = steps[1].pivot.tableau;
    expect([z[2], w[1], rows.find(({ name }) => name === 'w2').value]).toEqual([9, 10, expect.closeTo(-6.5, 12)]);
  }
  expect([...pivoting.point]).toEqual([0, expect.closeTo(4.5, 12), 0, 0, 0]);
  expect(
    Object.fromEntries(
      range(10).flatMap((v) => (pivoting.penalties[v] ? [[tableau.nameOf(v), pivoting.penalties[v]]] : [])),
    ),
  ).toEqual(run.finalTabu);
});

test.each(['p1', 'p2', 'mrg', 'lemke', 'all'])('the cases are answered from the start %s', async (start) => {
  for (const name of ['alves-ex1', 'alves-subset-yes', 'alves-subset-no']) {
    const { problem, expected } = matrixCase(name);
    const { status, x, evidence } = await runMethod(problem, 'lcp-tabu', { start });
    expect(status).toBe(expected.status);
    if (x)
      expect([Object.values(x), evidence.w]).toEqual(
        [expected.z, expected.w].map((v) => v.map((entry) => expect.closeTo(entry, 9))),
      );
    else expect(evidence).toMatchObject({ exact: true, sentence: expect.stringContaining('replayed') });
  }
});

test('the heuristic alone never claims that there is no solution', async () => {
  expect(await runMethod(matrixCase('alves-subset-no').problem, 'lcp-tabu', { tree: false })).toMatchObject({
    stop: 'iteration-limit',
    status: 'unknown',
  });
});

test('random LCPs with small limits agree with enumeration on solvability', async () => {
  const random = seededRandom(1);
  const seen = new Set();
  for (let k = 0; k < 48; k++) {
    const n = 2 + (k % 7);
    const problem = asked({
      class: 'LCP',
      M: randomMatrix(random, n, -3, 3),
      q: vectorFrom(n, () => random.integer(-2, 3)),
    });
    const options = { rootPivots: k % 3, childPivots: k % 2, start: ['p1', 'p2', 'mrg', 'lemke'][k % 4] };
    const { status } = await runMethod(problem, 'lcp-tabu', options);
    expect(status).toBe((await runMethod(problem, 'enumerate')).status);
    seen.add(status);
  }
  expect(seen).toEqual(new Set(['feasible', 'infeasible']));
});

test('subset sums are solved in few nodes, with at most one violating pair at the root', async () => {
  const [nodes, pivots] = [[], []];
  for (const [items, share] of [20, 50, 100].flatMap((size) => [25, 50, 75].map((part) => [size, part]))) {
    const { status, counts, steps } = await runMethod(generated('subset-sum', { items, share }, share), 'lcp-tabu', {
      rootPivots: 50,
      childPivots: 30,
    });
    expect(status).toBe('feasible');
    const atRoot = steps.slice(
      0,
      steps.findIndex(({ node }) => node),
    );
    expect(Math.max(...atRoot.map(({ values }) => values?.noCompl ?? 0))).toBeLessThanOrEqual(1);
    nodes.push(counts.nodes ?? 0);
    pivots.push(counts.pivots ?? 0);
  }
  expect(nodes.sort((a, b) => a - b)[4]).toBeLessThanOrEqual(3);
  expect(pivots.sort((a, b) => a - b)[4]).toBeLessThanOrEqual(110);
});

test("Lemke's method solves PROB9 and ends on a ray at once on PROB8, which the repair and the tree then solve", async () => {
  const [eight, nine] = ['prob8', 'prob9'].map((form) => generated('bimatrix', { form }));
  expect(finish(lemke(nine.question, {}, tools)).end).toBe('solution');
  expect(finish(lemke(eight.question, {}, tools))).toMatchObject({ end: 'ray', pivots: 1 });
  const { status, steps } = await runMethod(eight, 'lcp-tabu', { start: 'lemke' });
  expect([status, steps.some(({ phase }) => phase === 'repair')]).toEqual(['feasible', true]);
});

test.each([
  ['sherali-lcp', 'definite'],
  ['sherali-lcp', 'indefinite'],
  ['subset-sum', 'indefinite'],
  ['subset-sum', 'weights'],
])('a planted solution of %s, %s, is matched', async (id, form) => {
  const size = id === 'subset-sum' ? { items: 10 } : { order: 10 };
  expect((await runMethod(generated(id, { form, ...size }), 'lcp-tabu')).status).toBe('feasible');
});

test('global sends an AMPL LCP here, and gets a certificate when there is no solution', async () => {
  const problem = problemOf(
    'var a; var b; s.t. p: 0 <= 1 - a + 0*b complements a >= 0; s.t. r: 0 <= b complements 2*a - 1 - b + a/2 >= 0;',
  );
  expect(await runMethod(problem, 'global')).toMatchObject({ method: 'lcp-tabu', status: 'feasible' });
  const empty = problemOf(`var a; var b; var c; s.t. p: 0 <= 1 - a complements a >= 0;
    s.t. r: 0 <= b complements 3*a - 1 - b >= 0; s.t. t: 0 <= 2 - 3*a - c complements c >= 0;`);
  const { status, certificate } = await runMethod(empty, 'global', {}, { certificate: true });
  expect([status, certificate.nodes[0].kind]).toEqual(['infeasible', 'pair']);
});

test.each(matrixCase('alves-ex1').runs)(
  'the start $start reaches the vertex of Example $example',
  async ({ start, z }) => {
    const { steps } = await runMethod(matrixCase('alves-ex1').problem, 'lcp-tabu', {
      start: start.toLowerCase(),
      tree: false,
    });
    expect([...steps.find(({ kind }) => kind === 'iterate').x]).toEqual(z.map((entry) => expect.closeTo(entry, 9)));
    expect(steps.findLast(({ phase }) => phase === 'tabu').values).toEqual({ noCompl: 0, noFeasib: 0 });
  },
);

test('the tableau of a pivot marks the violating pairs, the free pairs and the negative rows', async () => {
  const { steps } = await runMethod(matrixCase('alves-subset-no').problem, 'lcp-tabu', { rootPivots: 8, tree: false });
  const pivots = steps.filter(({ pivot }) => pivot);
  expect(pivots.some(({ values }) => values.noFeasib > 0)).toBe(true);
  for (const { values, pivot } of pivots) {
    const { rows, columns } = pivot.tableau;
    const marked = (word) => [...rows, ...columns].filter(({ note }) => note?.includes(word)).length;
    expect([marked('violating'), marked('negative')]).toEqual([2 * values.noCompl, values.noFeasib]);
    expect(marked('free')).toBe(2 * (rows.length - new Set(rows.map(({ name }) => name.slice(1))).size));
  }
});
