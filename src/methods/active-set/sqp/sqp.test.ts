import { describe, expect, it } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import { splitForm } from '../../../model/forms/split.ts';
import { UNLIMITED } from '../../../numerics/clock.ts';
import { identity } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { denseRow, fromDense } from '../../../numerics/sparse.ts';
import { addScaled, distanceInf, dot, filled } from '../../../numerics/vector.ts';
import { allCases } from '../../../testing/cases.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { runMethod } from '../../../testing/run.ts';
import { Elastic } from './elastic.ts';
import { Polygon, raiseWeights } from './polygon.ts';
import { Rows } from './rows.ts';
import { Subproblem } from './subproblem.ts';

/** The convex QP of the latest vertex's piece, with delta fixed. */
function pieceProgram({ elastic, vertices }: Subproblem) {
  const { rows, at } = elastic;
  const { delta, holdsG } = vertices.at(-1);
  const n = at.x.length;
  const rowLower = elastic
    .values(filled(n + 1, 0).fill(delta, n))
    .slice(0, -1)
    .map((value) => -value);
  const isHeld = (i) =>
    i < rows.firstG ? i < rows.firstInequality : i < rows.firstH ? holdsG[i - rows.firstG] : !holdsG[i - rows.firstH];
  return {
    cost: denseRow(at.jacobian, rows.count),
    hessian: fromDense(identity(n)),
    matrix: fromDense(Array.from(rowLower, (_, i) => denseRow(at.jacobian, i))),
    lower: filled(n, -Infinity),
    upper: filled(n, Infinity),
    rowLower,
    rowUpper: rowLower.map((bound, i) => (isHeld(i) ? bound : Infinity)),
  };
}

describe('the QPCC subproblem', () => {
  it('lowers delta, solves the QP of each piece, and promises the fall of Proposition 5.3', async () => {
    const engines = await loadEngines({ highs: true });
    const random = seededRandom(3);
    let switches = 0;
    for (const { model } of allCases().filter(({ name }) => name.startsWith('qpcc-'))) {
      const rows = new Rows(splitForm(problemOf(model)));
      const at = rows.linearise(filled(rows.form.size, 0).map(() => random.uniform(0, 2)));
      const B = identity(rows.form.size);
      const subproblem = new Subproblem(new Elastic(rows, at, B, 1e3), random, {
        clock: UNLIMITED,
        count() {},
      } as never);
      const work = subproblem.solve({ zeta: 0.9, dependent: 'stop' } as never);
      let [delta, checked, done] = [1, 0, false];
      while (!done) {
        ({ done } = work.next());
        expect(subproblem.delta).toBeLessThanOrEqual(delta + 1e-9);
        ({ delta } = subproblem);
        if (subproblem.vertices.length === checked) continue;
        const optimum = engines.solveQp(pieceProgram(subproblem));
        expect(optimum.status === 'optimal' && distanceInf(optimum.x, subproblem.vertices[checked++].s)).toBeCloseTo(
          0,
          5,
        );
      }
      const { vertices } = subproblem;
      if (vertices.length === 0) continue;
      switches += vertices.length - 1;
      const sigma = filled(rows.count, 1);
      raiseWeights(sigma, rows, vertices);
      const { promises } = new Polygon(rows, at, vertices, sigma, B);
      let fall = 0;
      vertices.forEach(({ s }, t) => {
        const segment = t === 0 ? s : addScaled(s, -1, vertices[t - 1].s);
        fall += dot(segment, segment) / 2;
        expect(promises[t + 1]).toBeLessThanOrEqual(-fall + 1e-6);
      });
    }
    expect(switches).toBeGreaterThan(10);
  });
});

describe('sqp', () => {
  it('turns the corner of benko-corner within one subproblem', async () => {
    const { steps } = await runMethod(caseProblem('benko-corner'), 'sqp');
    const visited = steps.slice(1, 5).map(({ path, values }) => [...path.at(-1), values.delta]);
    expect(visited).toEqual(
      [
        [0, 0, 0.5],
        [0, 0, 0],
        [0, 0, 0],
        [0, 2, 0],
      ].map((point) => point.map((value) => expect.closeTo(value, 12))),
    );
    expect(steps[3].table.rows.slice(0, 2).map((row) => row[3])).toEqual([expect.closeTo(3), expect.closeTo(-2)]);
    expect(steps[5].values.pieces).toBe(2);
    expect(distanceInf(steps[5].x, Float64Array.of(0, 2))).toBeCloseTo(0, 12);
    expect([...steps[2].guides[0].points[1]]).toEqual([expect.closeTo(0), expect.closeTo(0)]);
  });

  it.each([
    ['liu-relaxation', { x: 0, y: 0, lam: 0 }, 0.5],
    ['leyffer-scale4', { x1: 0, x2: 0 }, 1],
  ])('leaves the C-stationary origin of %s', async (name, start, objective) => {
    expect((await runMethod(caseProblem(name), 'sqp', {}, { start })).objective).toBeCloseTo(objective, 8);
  });

  it('finds no working set for a shared side, unless it may skip dependent rows', async () => {
    const problem = caseProblem('benko-scholtes5');
    expect(await runMethod(problem, 'sqp')).toMatchObject({
      stop: 'failed',
      message: expect.stringContaining('no working set'),
    });
    expect(await runMethod(problem, 'sqp', { dependent: 'skip' })).toMatchObject({
      status: 'stationary',
      objective: expect.closeTo(1, 8),
    });
  });

  it('can end at a strongly M-stationary point of benko-scholtes5 that is not B-stationary, and says so', async () => {
    const problem = caseProblem('benko-scholtes5');
    const start = Object.fromEntries(problem.variables.map(({ name }) => [name, 1]));
    const { verdict, status } = await runMethod(problem, 'sqp', { dependent: 'skip' }, { start });
    expect([verdict.M, verdict.B, status]).toEqual([true, false, 'feasible']);
  });

  it('holds the other side of a biactive pair when the first choice is degenerate', async () => {
    const model = `var x >= 0; var s {1..2}; var l {1..2}; minimize f: x; k: l[1] + l[2] = 1;
      c {i in 1..2}: x + s[i] = i; p {i in 1..2}: 0 <= l[i] complements s[i] >= 0;`;
    const { steps, objective, status } = await runMethod(problemOf(model), 'sqp');
    expect(steps.find(({ phase }) => phase === 'restart').say).toContain('other sides');
    expect([status, objective]).toEqual(['stationary', expect.closeTo(1, 8)]);
  });

  it('passes over a row whose terms cancel', async () => {
    const model = `var a {1..2}; var y; minimize f: (a[2] - 1)^2 + y;
      same {i in 1..2}: a[i] = a[1]; p: 0 <= a[1] complements y >= 0;`;
    expect(await runMethod(problemOf(model), 'sqp')).toMatchObject({
      status: 'stationary',
      objective: expect.closeTo(0, 8),
    });
  });

  it('exits as degenerate at a minimum of the violation', async () => {
    const result = await runMethod(caseProblem('liu-infeasible'), 'sqp', {}, { start: { x: 0, y: 0, lam: 0 } });
    expect(result).toMatchObject({ status: 'locally-infeasible', message: expect.stringContaining('degenerate') });
  });

  it('creeps to the origin of benko-quartic, which is M- but not B-stationary', async () => {
    expect((await runMethod(caseProblem('benko-quartic'), 'sqp')).verdict).toMatchObject({ M: true, B: false });
  });

  it('raises a price that is too low, and starts the subproblem again', async () => {
    const model =
      'var x; var y; minimize f: 500*x + (y - 1)^2; e: x + y = 3; g: y <= 1; p: 0 <= y complements 1 - y >= 0;';
    const { steps, x } = await runMethod(problemOf(model), 'sqp', {}, { start: { x: -5, y: 1 } });
    expect(steps.some(({ phase }) => phase === 'restart')).toBe(true);
    expect(x).toEqual({ x: expect.closeTo(2, 8), y: expect.closeTo(1, 8) });
  });

  it('stops when rounding is all that the line search gains', async () => {
    expect((await runMethod(caseProblem('liu-singular'), 'sqp')).counts.iterations).toBeLessThan(100);
  });
});
