import { describe, expect, it } from 'vitest';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';

const run = (name, options, start) => runMethod(caseProblem(name), 'mpecopt', options, { start });
const lpecs = (steps, phase) => steps.filter((step) => step.kind === 'trust-region' && step.phase === phase);
const branches = (steps, phase) => steps.filter((step) => step.kind === 'piece' && step.phase === phase);
const rounded = (x) => [...Object.values(x)].map((value) => Number(value.toFixed(6)) + 0);

describe('MPECopt', () => {
  it('needs tau = 1e-4 on fang-ex1, and more than one LP to certify a point that is not S', async () => {
    const { steps, x, verdict, stop } = await run('fang-ex1');
    const found = lpecs(steps, 'Phase I').map(({ index, values }) => [
      steps[index - 1].values.tau.toExponential(0),
      values.lpec,
    ]);
    expect(found.slice(-2)).toEqual([
      ['1e-3', 'infeasible'],
      ['1e-4', 'feasible'],
    ]);
    expect([stop, rounded(x), verdict.B, verdict.S]).toEqual(['converged', [0, 0, 0], true, false]);
    const { counts } = await run('fang-ex1', { useStart: true });
    expect([counts.lpecs, counts.milps]).toEqual([1, 1]);
    expect(counts.lps).toBeGreaterThan(1);
  });

  it('sees the other branch of nurkanovic-ex2 only with the full LPEC and a large radius', async () => {
    expect(await run('nurkanovic-ex2', { useStart: true })).toMatchObject({
      stop: 'converged',
      objective: 4,
      counts: { lpecs: 1 },
    });
    expect(await run('nurkanovic-ex2', { useStart: true, radius: 2, lpec: 'reduced' })).toMatchObject({
      stop: 'converged',
      objective: 4,
    });
    const { steps, stop } = await run('nurkanovic-ex2', { useStart: true, radius: 2 });
    expect(branches(steps, 'Phase II').map(({ trial }) => [rounded(trial.x), trial.accepted])).toEqual([
      [[1, 0], true],
      [[0, 1], false],
    ]);
    expect([stop, lpecs(steps, 'Phase II').map(({ values }) => values.radius)]).toEqual(['converged', [2, 2, 0.2]]);
  });

  it('finds d = (rho, 0) at every radius on nurkanovic-ex1, and gives no certificate', async () => {
    const { steps, stop, status, x } = await run('nurkanovic-ex1', { useStart: true });
    expect(lpecs(steps, 'Phase II')).toHaveLength(4);
    for (const { trial, values } of lpecs(steps, 'Phase II')) expect([...trial.x]).toEqual([values.radius, 0]);
    expect([stop, status, rounded(x)]).toEqual(['stalled', 'feasible', [0, 0]]);
    expect(rounded((await run('nurkanovic-ex1')).x)).toEqual([0, 0]);
  });

  it('first picks the empty branch of nurkanovic-ex3, and then the right one', async () => {
    const { steps, x } = await run('nurkanovic-ex3', { phaseOneRadius: 1, early: false });
    expect(branches(steps, 'Phase I').map((step) => [step.piece, step.x && rounded(step.x)])).toEqual([
      ['H', undefined],
      ['G', [0, 0.1]],
    ]);
    expect(rounded(x)).toEqual([0, 0.1]);
  });

  it('leaves the M-stationary origin of kirches-ex1 with one NLP, and certifies with one LPEC', async () => {
    const { steps, x, status } = await run('kirches-ex1', { useStart: true }, { x1: 0, x2: 0 });
    expect(steps.slice(1).map(({ kind }) => kind)).toEqual(['trust-region', 'piece', 'trust-region']);
    expect([status, rounded(x)]).toEqual(['stationary', [0, 1]]);
  });

  it.each([
    { relaxation: 'l1' },
    { relaxation: 'linf' },
    { partition: 'gradient' },
    { early: false },
    { lpec: 'reduced' },
  ])('solves a bilevel program with %o', async (options) => {
    const { stop, status } = await run('judice-caset-stackelberg', options);
    expect([stop, status]).toEqual(['converged', 'stationary']);
  });

  it.each(['reg', 'linf'])('escapes a corner with LPECs solved by %s', async (lpecSolver) => {
    const model =
      'var x; var y; var z; minimize f: -2*x - y; c: z = x + y; d: x <= 1; e: y <= 1; p: 0 <= x complements y >= 0;';
    const { status, counts } = await runMethod(problemOf(model), 'mpecopt', { useStart: true, lpecSolver });
    expect([status, counts.milps]).toEqual(['stationary', undefined]);
  });

  it('shows an unbounded branch by a ray', async () => {
    const problem = problemOf('var x; var y; minimize f: -x; p: 0 <= x complements y >= 0;');
    expect(await runMethod(problem, 'mpecopt')).toMatchObject({ status: 'unbounded', ray: { x: 1, y: 0 } });
  });
});
